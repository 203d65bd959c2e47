package io.github.ulpsat.internal.term;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TermTableTest {
  private static final int MANY = 20_000;

  private final TermFactory terms = new TermFactory();
  private final Term x = terms.variable("x", Sort.bitVec(32));

  private Term sum(int n) {
    return terms.make(Op.BV_ADD, x, terms.bitVec(32, n));
  }

  @Test
  void aTermThatIsKeptStaysTheOnlyOneOfItsKind() {
    List<Term> kept = new ArrayList<>();
    Term alias = terms.alias(x, "alias");
    for (int n = 0; n < 3 * MANY; n++) {
      Term sum = sum(n);
      if (n % 7 == 0) {
        kept.add(sum);
        assertSame(kept.get(n / 14), sum(n / 14 * 7));
      }
      terms.release();
    }
    System.gc();
    for (int n = 0; n < 3 * MANY; n++) {
      Term sum = sum(n);
      if (n % 7 == 0) {
        assertSame(kept.get(n / 7), sum);
      }
      terms.release();
    }
    assertSame(alias, terms.alias(x, "alias"));
  }

  @Test
  void whatNobodyKeepsIsFreed() {
    WeakReference<Term> term = new WeakReference<>(sum(-1));
    WeakReference<Symbol> alias = new WeakReference<>(terms.alias(sum(-1), "alias").function());
    for (int n = 0; n < MANY; n++) {
      sum(n);
    }
    terms.release();
    System.gc();
    assertNull(term.get());
    assertNull(alias.get());
  }
}
