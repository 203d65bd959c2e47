package io.github.ulpsat.internal.script;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.session.Watch;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class BackstopTest {
  private static final long HOUR = Duration.ofHours(1).toNanos();

  @Test
  void passesOnAnOutcomeOrAFault() {
    Outcome outcome = Outcome.incomplete();
    assertSame(outcome, Backstop.run(() -> outcome, new Watch(HOUR)));
    Supplier<Outcome> faulty =
        () -> {
          throw new IllegalStateException();
        };
    assertThrows(IllegalStateException.class, () -> Backstop.run(faulty, new Watch(HOUR)));
  }

  @Test
  void leavesBehindACheckThatNeverReports() {
    Semaphore release = new Semaphore(0);
    Supplier<Outcome> stuck =
        () -> {
          release.acquireUninterruptibly();
          return Outcome.incomplete();
        };
    assertNull(Backstop.run(stuck, new Watch(1)));
    release.release();
  }
}
