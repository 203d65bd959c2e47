package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.arithmetic.cad.Supremum;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.List;
import java.util.Optional;

/**
 * Closes the gap between the height that a term has reached and its proved bound, by asking whether
 * it can lie above a pivot. Questions are hardest near the optimum, so each has a limited effort:
 * the gap is narrowed from both sides up to the pivots that were too hard, and then the effort
 * grows. That leaves a good model and a good bound whenever time runs out.
 */
final class Bisection extends Pursuit {
  /** How many pivots on each side may prove too hard before the effort grows. */
  private static final int MAX_FAILURES = 4;

  private static final int GROWTH = 4;

  /** How many small improvements are taken once the gap cannot be split. */
  private static final int MAX_CREEPING = 16;

  private final Objective.Extreme objective;
  private final Prober prober;
  private final Ladder ladder;
  private volatile Height reached;
  private volatile Height bound;
  private long effort = Prober.FIRST_EFFORT;

  /** The last height for which "can it do any better?" was asked on the way. */
  private Height challenged = Height.TOP;

  /** The last effort on which a curved cell gave no limit. */
  private long wastedOnCurves;

  /** Just above the highest irrational limit so far; no pivot could close the gap around that. */
  private Height ceiling = Height.BOTTOM;

  Bisection(Objective.Extreme objective, Prober prober) {
    this.objective = objective;
    this.prober = prober;
    ladder = new Ladder(prober.terms(), objective);
    reached = ladder.worst();
    bound = ladder.best();
  }

  @Override
  Optimum optimum() {
    return new Optimum(objective, ladder.score(reached), ladder.score(bound));
  }

  @Override
  List<Term> optimality() {
    return reached.isExact() ? List.of(ladder.atLeast(reached)) : List.of();
  }

  @Override
  void consider(Outcome solution) {
    best = solution;
    Value value = prober.evaluator(solution.solution().orElseThrow()).evaluate(objective.term());
    reached = reached.max(ladder.height(value, prober.budget()));
  }

  @Override
  Optional<String> run() {
    climb();
    for (int creeping = 0; reached.isBelow(bound); ) {
      narrow();
      if (!reached.isBelow(bound)) {
        break;
      }
      boolean last = pivot(reached, bound).isEmpty();
      Outcome outcome = probe(reached, last ? Prober.ANY_EFFORT : effort * MAX_FAILURES * 2);
      if (Prober.isTooHard(outcome)) {
        effort *= GROWTH;
      } else if (outcome instanceof Outcome.Unknown unknown) {
        return Optional.of(unknown.reason());
      } else if (last
          && reached.isBelow(bound)
          && (++creeping > MAX_CREEPING || !ceiling.isBelow(bound))) {
        return Optional.of("incomplete");
      }
    }
    return Optional.empty();
  }

  /** Looks for models below the pivots that are too hard, and then for bounds above them. */
  private void narrow() {
    Height lowestHard = Height.TOP;
    Height highestHard = Height.BOTTOM;
    for (int failures = 0; failures < MAX_FAILURES; ) {
      boolean beneath = reached.isBelow(lowestHard) && lowestHard.isBelow(bound);
      Optional<Height> pivot = pivot(reached, beneath ? lowestHard : bound);
      if (pivot.isEmpty()) {
        break;
      }
      Outcome outcome = probe(pivot.get(), effort);
      if (outcome instanceof Outcome.Unknown) {
        lowestHard = pivot.get();
        highestHard = highestHard.max(lowestHard);
        failures++;
      } else if (outcome instanceof Outcome.Unsat && failures == 0 && ceiling.isBelow(bound)) {
        challenge();
      }
    }
    for (int failures = 0; failures < MAX_FAILURES; ) {
      Optional<Height> pivot = pivot(reached.max(highestHard), bound);
      if (pivot.isEmpty()) {
        break;
      }
      if (probe(pivot.get(), effort) instanceof Outcome.Unknown) {
        highestHard = pivot.get();
        failures++;
      }
    }
  }

  /** A model is often optimal already, which one question shows sooner than all the halvings. */
  private void challenge() {
    if (reached.isBelow(bound) && !reached.equals(challenged)) {
      challenged = reached;
      probe(reached, effort);
    }
  }

  private Optional<Height> pivot(Height low, Height high) {
    if (low.isBelow(ceiling)) {
      return Optional.of(ceiling).filter(pivot -> pivot.isBelow(high));
    }
    return low.isBelow(high) ? ladder.pivot(low, high, prober.budget()) : Optional.empty();
  }

  private Outcome probe(Height pivot, long work) {
    Outcome outcome = prober.ask(List.of(ladder.above(pivot)), false, work);
    if (outcome instanceof Outcome.Unsat) {
      bound = pivot;
    } else if (outcome.solution().isPresent()) {
      consider(outcome);
      reached = reached.max(ladder.next(pivot));
      climb();
    }
    return outcome;
  }

  /** No number of questions would reach a limit, or show that there is none. A cell does. */
  private void climb() {
    if (!objective.term().sort().isNumeric()) {
      return;
    }
    if (!(best instanceof Outcome.Sat sat)) {
      approachLimit();
      return;
    }
    Cell cell = new Cell(prober, sat.model(), objective, false);
    Cell.Summit summit = cell.climb();
    if (cell.isStraightened() && summit.height().isFinite()) {
      approachLimit();
    }
    if (!summit.height().isBelow(reached)) {
      if (!prober.evaluator(summit.model()).holds(prober.hard())) {
        throw new IllegalStateException("a cell holds a point that is no model");
      }
      consider(new Outcome.Sat(summit.model()));
      reached = summit.height();
    }
  }

  /** Climbs a curved cell. Whether its limit is attained is left to the next question. */
  private void approachLimit() {
    if (!objective.term().sort().equals(Sort.REAL) || wastedOnCurves == effort) {
      return;
    }
    Optional<Supremum> found;
    try {
      Cell cell = new Cell(prober, best.solution().orElseThrow(), objective, true);
      found = prober.budget().attempt(effort, cell::supremum).orElseGet(Optional::empty);
    } catch (LimitExceeded irrationalCoefficient) {
      found = Optional.empty();
    }
    if (found.isEmpty()) {
      wastedOnCurves = effort;
      return;
    }
    Span limit = found.get().span();
    reached = reached.max(limit == null ? Height.TOP : Height.below(limit.low()));
    if (limit != null && !limit.isPoint()) {
      ceiling = ceiling.max(Height.below(limit.high()));
    }
  }
}
