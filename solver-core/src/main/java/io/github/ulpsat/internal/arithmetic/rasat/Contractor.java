package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.outward.RealInterval;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * RealInterval constraint propagation. Each term must make up what the other terms of its
 * constraint cannot, and each factor what the other factors cannot. Every range carries its
 * reasons.
 */
final class Contractor {
  /** A range must shrink to this share of its width to be worth passing on. */
  private static final double PROGRESS = 0.9;

  private static final int VISITS_PER_CONSTRAINT = 12;

  private final FloatSystem system;
  private final RealInterval[] box;
  private final Reasons[] reasons;
  private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
  private final BitSet queued = new BitSet();

  /** Works in place on a box and the reasons of its ranges. */
  Contractor(FloatSystem system, RealInterval[] box, Reasons[] reasons) {
    this.system = system;
    this.box = box;
    this.reasons = reasons;
  }

  /** Shrinks the box without losing a solution. Returns the reasons if nothing is left of it. */
  @Nullable Reasons contract(BitSet open, Budget budget) {
    for (int c = open.nextSetBit(0); c >= 0; c = open.nextSetBit(c + 1)) {
      enqueue(c);
    }
    for (int left = VISITS_PER_CONSTRAINT * queue.size(); left > 0 && !queue.isEmpty(); left--) {
      int constraint = queue.dequeueInt();
      queued.clear(constraint);
      budget.spend(10 + 6 * system.polynomials[constraint].cost);
      if (open.get(constraint) && !revise(constraint)) {
        return explain(constraint);
      }
    }
    return null;
  }

  /** The premises of a constraint and of the ranges of its variables. */
  Reasons explain(int constraint) {
    Reasons all = system.constraints.get(constraint).reasons();
    for (int variable : system.polynomials[constraint].variables) {
      all = all.and(reasons[variable]);
    }
    return all;
  }

  private void enqueue(int constraint) {
    if (!queued.get(constraint)) {
      queued.set(constraint);
      queue.enqueue(constraint);
    }
  }

  private boolean revise(int constraint) {
    FloatPolynomial polynomial = system.polynomials[constraint];
    RealInterval[] terms = new RealInterval[polynomial.coefficients.length];
    Arrays.setAll(terms, i -> polynomial.term(i, box));
    RealInterval[] later = new RealInterval[terms.length + 1];
    later[terms.length] = RealInterval.ZERO;
    for (int i = terms.length - 1; i >= 0; i--) {
      later[i] = terms[i].add(later[i + 1]);
    }
    if (system.refutes(constraint, later[0])) {
      return false;
    }
    RealInterval owed =
        system.relation(constraint) == Relation.ZERO ? RealInterval.ZERO : RealInterval.NONNEGATIVE;
    for (int i = 0; i < terms.length; i++) {
      RealInterval target = owed.subtract(later[i + 1]);
      boolean binding = target.low() > terms[i].low() || target.high() < terms[i].high();
      if (binding && !narrowFactors(constraint, i, target)) {
        return false;
      }
      owed = owed.subtract(terms[i]);
    }
    return true;
  }

  private boolean narrowFactors(int constraint, int term, RealInterval target) {
    FloatPolynomial polynomial = system.polynomials[constraint];
    int[] factors = polynomial.factors[term];
    int[] exponents = polynomial.exponents[term];
    RealInterval[] later = new RealInterval[factors.length + 1];
    later[factors.length] = RealInterval.ONE;
    for (int j = factors.length - 1; j > 0; j--) {
      later[j] = box[factors[j]].pow(exponents[j]).multiply(later[j + 1]);
    }
    RealInterval earlier = polynomial.coefficients[term];
    for (int j = 0; j < factors.length; j++) {
      RealInterval old = box[factors[j]];
      RealInterval power = old.pow(exponents[j]);
      RealInterval range =
          target.divide(earlier.multiply(later[j + 1]), power).root(exponents[j], old);
      if (!narrow(factors[j], range, constraint)) {
        return false;
      }
      earlier = earlier.multiply(power);
    }
    return true;
  }

  private boolean narrow(int variable, RealInterval proposed, int constraint) {
    RealInterval old = box[variable];
    RealInterval range = system.isInteger(variable) ? proposed.integers() : proposed;
    if (range.isEmpty()) {
      return false;
    }
    if (range.low() > old.low() || range.high() < old.high()) {
      reasons[variable] = explain(constraint);
      box[variable] = range;
      if (!range.isBounded() || range.width() < PROGRESS * old.width()) {
        system.occurrences[variable].forEach(this::enqueue);
      }
    }
    return true;
  }
}
