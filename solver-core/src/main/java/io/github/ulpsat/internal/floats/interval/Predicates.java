package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.term.Op;

/**
 * Comparisons and classifications. Each rule gives the values of one operand under which an atom
 * can have a given truth; the atom can have that truth just if some are left.
 */
final class Predicates {
  private Predicates() {}

  /** The values of x, the left operand or the right, for which {@code op} can be {@code truth}. */
  static Interval compare(Op op, boolean truth, Scale scale, Interval x, Interval y, boolean left) {
    return switch (op) {
      case EQ -> truth ? x.intersect(y) : y.isPoint() ? without(scale, x, y) : x;
      case FP_EQ -> {
        Interval equal = y.withNaN(false).withBothZeros();
        boolean single = !y.nan() && y.lo() == y.hi();
        yield truth ? x.intersect(equal) : single ? without(scale, x, equal) : x;
      }
      default -> {
        boolean strict = op != Op.FP_LEQ;
        if (truth) {
          yield beyond(scale, x, y, left, strict).withNaN(false);
        }
        yield y.nan() ? x : beyond(scale, x, y, !left, !strict).withNaN(x.nan());
      }
    };
  }

  /** The values of x for which a classification is {@code truth}. */
  static Interval classify(Op op, boolean truth, FloatScale scale, Interval x) {
    Interval found = x.intersect((op == Op.FP_IS_NAN) == truth ? Interval.NAN : Interval.EMPTY);
    Interval[] classes = {
      Interval.point(0), scale.subnormals(), scale.normals(), Interval.point(Interval.INFINITY)
    };
    Op[] names = {Op.FP_IS_ZERO, Op.FP_IS_SUBNORMAL, Op.FP_IS_NORMAL, Op.FP_IS_INFINITE};
    for (boolean negative : Interval.SIGNS) {
      for (int i = 0; i < classes.length; i++) {
        boolean holds = op == names[i] || op == (negative ? Op.FP_IS_NEGATIVE : Op.FP_IS_POSITIVE);
        if (holds == truth) {
          found = found.hull(x.intersect(classes[i].negateIf(negative)));
        }
      }
    }
    return found;
  }

  /** The numbers of x that are less (or greater) than some number of y. */
  private static Interval beyond(
      Scale scale, Interval x, Interval y, boolean less, boolean strict) {
    if (!y.hasNumbers()) {
      return Interval.EMPTY;
    }
    if (strict && x.hasNumbers() && (less ? x.lo() >= y.hi() : x.hi() <= y.lo())) {
      return Interval.EMPTY;
    }
    Interval bound = Interval.point(less ? y.hi() : y.lo()).withBothZeros();
    return x.intersect(
        less
            ? Interval.between(-Interval.INFINITY, strict ? scale.below(bound.lo()) : bound.hi())
            : Interval.between(strict ? scale.above(bound.hi()) : bound.lo(), Interval.INFINITY));
  }

  /** Removes NaN, one number, or both zeros, which shrinks x only at its ends. */
  private static Interval without(Scale scale, Interval x, Interval removed) {
    if (removed.nan()) {
      return x.withNaN(false);
    }
    if (removed.contains(x.withNaN(false))) {
      return Interval.EMPTY.withNaN(x.nan());
    }
    double lo = removed.contains(x.lo()) ? scale.above(removed.hi()) : x.lo();
    double hi = removed.contains(x.hi()) ? scale.below(removed.lo()) : x.hi();
    return Interval.between(lo, hi).withNaN(x.nan());
  }
}
