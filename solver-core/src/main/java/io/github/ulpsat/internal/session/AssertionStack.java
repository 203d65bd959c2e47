package io.github.ulpsat.internal.session;

import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Assertions and objectives, each with the level at which it was made; an empty level costs
 * nothing.
 */
public final class AssertionStack {
  /** A formula. Only one with a name can appear in a core. */
  public record Assertion(Term formula, @Nullable String name, long level) {}

  private record Goal(Objective objective, long level) {}

  private final List<Assertion> assertions = new ArrayList<>();
  private final List<Goal> goals = new ArrayList<>();
  private long level;

  public void add(Term formula, @Nullable String name) {
    assertions.add(new Assertion(formula, name, level));
  }

  /** Adds an objective. A penalty joins any earlier one that has its label. */
  public void add(Objective objective) {
    goals.add(new Goal(objective, level));
  }

  public void push(int levels) {
    level += levels;
  }

  public void pop(int levels) {
    level -= levels;
    while (!assertions.isEmpty() && assertions.get(assertions.size() - 1).level() > level) {
      assertions.remove(assertions.size() - 1);
    }
    while (!goals.isEmpty() && goals.get(goals.size() - 1).level() > level) {
      goals.remove(goals.size() - 1);
    }
  }

  public void clear() {
    level = 0;
    assertions.clear();
    goals.clear();
  }

  public long level() {
    return level;
  }

  public List<Assertion> assertions() {
    return Collections.unmodifiableList(assertions);
  }

  /** The objectives, most important first. */
  public List<Objective> objectives() {
    List<Objective> objectives = new ArrayList<>();
    Map<String, List<Objective.Soft>> groups = new HashMap<>();
    for (Goal goal : goals) {
      if (goal.objective() instanceof Objective.Penalty penalty) {
        List<Objective.Soft> group = groups.get(penalty.label());
        if (group == null) {
          group = new ArrayList<>();
          groups.put(penalty.label(), group);
          objectives.add(new Objective.Penalty(penalty.label(), group));
        }
        group.addAll(penalty.assertions());
      } else {
        objectives.add(goal.objective());
      }
    }
    return objectives;
  }

  public List<Term> formulas() {
    List<Term> formulas = new ArrayList<>(assertions.size());
    for (Assertion assertion : assertions) {
      formulas.add(assertion.formula());
    }
    return formulas;
  }
}
