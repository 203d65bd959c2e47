package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Depth-first search over boxes with conflict-directed backjumping: a decision that took no part in
 * refuting its first half need not have its second half explored.
 */
final class BranchAndPrune {
  /** A split on the current path. */
  private static final class Decision {
    private final Branching.Split split;
    private final int mark;
    private boolean onSecond;

    /** Why the first half has no model. */
    private long firstConflict;

    Decision(Branching.Split split, int mark) {
      this.split = split;
      this.mark = mark;
    }
  }

  private final Box box;
  private final Relaxation relaxation;
  private final Branching branching;
  private final BoxSweep sweep;
  private final List<Term> conjuncts;
  private final Deque<Decision> path = new ArrayDeque<>();
  private long boxes;

  BranchAndPrune(Box box, List<Term> conjuncts, SplittableRandom random, Budget budget) {
    this.box = box;
    this.conjuncts = conjuncts;
    sweep = new BoxSweep(box, budget);
    relaxation = new Relaxation(box, budget);
    branching = new Branching(box, relaxation, random, budget);
  }

  long boxes() {
    return boxes;
  }

  Outcome run() {
    boolean feasible = box.assertRoots() && relaxation.tighten();
    while (true) {
      boxes++;
      if (feasible) {
        IntArrayList violated = branching.probe();
        if (violated.isEmpty()) {
          return new Outcome.Sat(branching.model());
        }
        if (sweep.isDue(path.size())) {
          Optional<Model> model = sweep.search();
          if (model.isPresent()) {
            return new Outcome.Sat(model.get());
          }
          feasible = false;
          continue;
        }
        Optional<Branching.Split> split = branching.choose(violated);
        if (split.isEmpty()) {
          return Outcome.incomplete();
        }
        path.push(new Decision(split.get(), box.mark()));
        branching.enter(split.get());
      } else if (!backjump(box.conflict())) {
        return new Outcome.Unsat(conjuncts);
      }
      Decision decision = path.element();
      Interval half = decision.onSecond ? decision.split.second() : decision.split.first();
      if (box.listener != null) {
        box.listener.decide(path.size(), decision.split.node(), half);
      }
      // A half is cut from the node's interval, so it depends on whatever that did.
      long reason = levelBit() | box.reason(decision.split.node());
      feasible =
          box.narrow(decision.split.node(), half, reason)
              && box.propagate()
              && relaxation.tighten();
    }
  }

  /** Returns to the latest decision whose second half matters; false if there is none. */
  private boolean backjump(long lastConflict) {
    long conflict = lastConflict;
    while (!path.isEmpty()) {
      Decision decision = path.element();
      box.backtrack(decision.mark);
      if ((conflict & levelBit()) != 0) {
        if (!decision.onSecond) {
          decision.onSecond = true;
          decision.firstConflict = conflict;
          return true;
        }
        conflict |= decision.firstConflict;
      }
      branching.leave(path.pop().split);
    }
    return false;
  }

  /** Levels 64 apart share a bit, which only makes reasons larger than they need be. */
  private long levelBit() {
    return 1L << (path.size() % Long.SIZE);
  }
}
