package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A conjunction on a tape, and how far each box of inputs is from being refuted. */
final class Refutation {
  /** The logarithm of the excess of a comparison of which nothing is known. */
  private static final double WILD = 100;

  private static final double MAX_LOGARITHM = 700;

  private final Tape tape;
  private final Appraisal appraisal;
  private final SquareRoots roots;
  private final Map<Term, Rational> meant;
  private final IntList formulas;
  private final IntList goals = new IntArrayList();
  private final RealInterval @Nullable [] box;

  /** For each formula, the logarithm of how far it is from being shown false, and true. */
  private final double[] toFalse;

  private final double[] toTrue;
  private final double firstExcess;

  /** If {@code plain}, only what a certificate's checker knows is used. */
  Refutation(
      TermFactory terms, List<Term> conjuncts, List<Term> subterms, boolean plain, Budget budget) {
    roots = SquareRoots.in(TapeRecorder.flatten(terms, conjuncts, budget), budget);
    meant = MeantConstants.guess(subterms, budget);
    TapeRecorder recorder = new TapeRecorder(meant, budget);
    recorder.define(roots);
    Premises premises = new Premises(recorder, roots.rest());
    formulas = premises.formulas();
    tape = recorder.tape();
    toFalse = new double[tape.size()];
    toTrue = new double[tape.size()];
    appraisal = new Appraisal(tape, budget);
    box = premises.settle(appraisal, !plain).orElse(null);
    for (int formula : box == null ? IntList.of() : formulas) {
      if (!StepRanges.isTrue(appraisal.actual(formula))) {
        goals.add(formula);
      }
    }
    firstExcess = box == null ? 0 : logExcess();
  }

  Tape tape() {
    return tape;
  }

  SquareRoots roots() {
    return roots;
  }

  RoundoffProof proof(SplitTree tree) {
    return new RoundoffProof(meant, roots.radicands(), tree);
  }

  IntList formulas() {
    return formulas;
  }

  /** The conjuncts that do not simply hold in the first box. */
  IntList goals() {
    return goals;
  }

  /** The first box; empty if the bounds on the inputs contradict each other. */
  Optional<RealInterval[]> box() {
    return Optional.ofNullable(box);
  }

  boolean hasTwins() {
    return appraisal.hasTwins();
  }

  /** {@link Subdivision#NOTHING} if the box is refuted; otherwise positive, and less is nearer. */
  double excess(RealInterval[] piece) {
    if (!appraisal.appraise(piece)) {
      return Subdivision.NOTHING;
    }
    for (int i = 0; i < goals.size(); i++) {
      if (StepRanges.isFalse(appraisal.actual(goals.getInt(i)))) {
        return Subdivision.NOTHING;
      }
    }
    double logarithm = logExcess() - firstExcess;
    return StrictMath.exp(Math.max(-MAX_LOGARITHM, Math.min(logarithm, MAX_LOGARITHM)));
  }

  /**
   * Where either of two things would do, their excesses multiply; if both must, the worse counts.
   */
  private double logExcess() {
    for (int place = 0; place < tape.size(); place++) {
      TapeStep step = tape.step(place);
      int a = step.a();
      if (step.is(Kind.POSITIVE)) {
        toFalse[place] = logarithm(appraisal.actual(a).high());
        toTrue[place] = logarithm(-appraisal.actual(a).low());
      } else if (step.is(Kind.SPECIAL)) {
        toFalse[place] = WILD;
      } else if (step.is(Kind.NOT)) {
        toFalse[place] = toTrue[a];
        toTrue[place] = toFalse[a];
      } else if (step.is(Kind.AND)) {
        toFalse[place] = toFalse[a] + toFalse[step.b()];
        toTrue[place] = Math.max(toTrue[a], toTrue[step.b()]);
      } else {
        continue;
      }
      toFalse[place] =
          StepRanges.isFalse(appraisal.actual(place)) ? Subdivision.NOTHING : toFalse[place];
      toTrue[place] =
          StepRanges.isTrue(appraisal.actual(place)) ? Subdivision.NOTHING : toTrue[place];
    }
    double sum = 0;
    for (int i = 0; i < goals.size(); i++) {
      sum += toFalse[goals.getInt(i)];
    }
    return sum;
  }

  private static double logarithm(double excess) {
    return excess == Double.POSITIVE_INFINITY
        ? WILD
        : StrictMath.log(Math.max(excess, Double.MIN_NORMAL));
  }
}
