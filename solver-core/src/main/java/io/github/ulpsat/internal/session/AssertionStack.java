package io.github.ulpsat.internal.session;

import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assertions, each with the level at which it was made; an empty level costs nothing. */
public final class AssertionStack {
  /** A formula. Only one with a name can appear in a core. */
  public record Assertion(Term formula, @Nullable String name, long level) {}

  private final List<Assertion> assertions = new ArrayList<>();
  private long level;

  public void add(Term formula, @Nullable String name) {
    assertions.add(new Assertion(formula, name, level));
  }

  public void push(int levels) {
    level += levels;
  }

  public void pop(int levels) {
    level -= levels;
    while (!assertions.isEmpty() && assertions.get(assertions.size() - 1).level() > level) {
      assertions.remove(assertions.size() - 1);
    }
  }

  public void clear() {
    level = 0;
    assertions.clear();
  }

  public long level() {
    return level;
  }

  public List<Assertion> assertions() {
    return Collections.unmodifiableList(assertions);
  }

  public List<Term> formulas() {
    List<Term> formulas = new ArrayList<>(assertions.size());
    for (Assertion assertion : assertions) {
      formulas.add(assertion.formula());
    }
    return formulas;
  }
}
