package io.github.ulpsat.internal.explain;

import io.github.ulpsat.internal.approximation.events.Narration;
import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.approximation.events.RoundListener;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.script.Setup;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.smtlib.Source;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A run of the refinement loop on a script's first question, put together from its events. */
public final class LoopRecording {
  /** Even a run that used all its time gets this long to be described. */
  private static final long LEAST_NANOS_FOR_DATA = 400_000_000;

  private final Watch whole;
  private final List<Round> rounds = new ArrayList<>();
  private Script script = Script.parse("");
  private Outcome outcome;

  /**
   * Reads the script and solves it, both within the setup's limit for a check. Its total limit also
   * covers {@link #data}.
   */
  public LoopRecording(InputStream in, Setup setup) throws IOException {
    whole = new Watch(setup.totalNanos());
    Watch watch = new Watch(setup.checkNanos());
    RoundListener log = setup.options().get(RoundListener.KEY);
    RoundListener recorder =
        round -> {
          log.finished(round);
          rounds.add(round);
        };
    try {
      script = Script.read(watched(Source.open(in), watch));
      outcome =
          new Session(
                  script.terms(),
                  setup.engines(),
                  setup.options().with(RoundListener.KEY, recorder))
              .check(script.assertions(), false, watch);
    } catch (Stopped whileReading) {
      outcome = new Outcome.Unknown(whileReading.reason());
    }
  }

  /** The rounds in a few lines each, then the answer. */
  public String text() {
    StringBuilder text = new StringBuilder();
    for (Round round : rounds) {
      text.append(Narration.line(round)).append("\n  ");
      text.append(Narration.explanation(round)).append('\n');
    }
    return text.append(answer()).append('\n').toString();
  }

  public String answer() {
    if (outcome instanceof Outcome.Unknown) {
      return "unknown";
    }
    return outcome instanceof Outcome.Unsat ? "unsat" : "sat";
  }

  /** How to see more, if the first round gave the answer; otherwise empty. */
  public String hint() {
    if (rounds.size() != 1 || outcome instanceof Outcome.Unknown) {
      return "";
    }
    Round first = rounds.get(0);
    String shortcut =
        switch (first.finding().kind()) {
          case MODEL_REPAIRED -> "--no-repair, or ";
          case CORE_CONFIRMED, CORE_GAVE_MODEL -> "--no-cores, or ";
          default -> "";
        };
    String engine = first.approximation().equals("smallfloat") ? "" : "--engine smallfloat ";
    return "The first round already gave the answer. To see more rounds, try "
        + shortcut
        + engine
        + "--paper, which starts from e3s3 and takes no shortcuts.";
  }

  /** All that a page shows, as maps, lists, strings and numbers. */
  public Map<String, Object> data() {
    Watch watch = new Watch(Math.max(whole.remainingNanos(), LEAST_NANOS_FOR_DATA));
    Map<String, Object> data = new LoopData(script, rounds, watch).of(outcome);
    data.put("answer", answer());
    data.put("hint", hint());
    return data;
  }

  private static Reader watched(Reader in, Watch watch) {
    return new FilterReader(in) {
      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        watch.charge(0);
        return super.read(target, offset, length);
      }
    };
  }
}
