package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import org.jspecify.annotations.Nullable;

/**
 * The Int and Real operators on {@link DoubleDouble estimates}. Where an estimate leaves a sign or
 * a rounding in doubt there is no result, null or NaN, and exact arithmetic must decide.
 */
final class Numbers {
  private static final double LEAST_INEXACT_INTEGER = 0x1p53;

  private Numbers() {}

  /** An operator whose operands are all numbers. */
  static @Nullable DoubleDouble apply(Op op, int[] args, DoubleDouble[] estimates) {
    DoubleDouble x = estimates[args[0]];
    return switch (op) {
      case TO_REAL -> x;
      case TO_INT -> {
        double floor = Math.floor(x.below());
        yield Double.isFinite(floor) && floor == Math.floor(x.above())
            ? DoubleDouble.of(floor)
            : null;
      }
      case ADD, MUL -> {
        for (int i = 1; i < args.length; i++) {
          x = op == Op.ADD ? x.add(estimates[args[i]]) : x.multiply(estimates[args[i]]);
        }
        yield x;
      }
      case DIV, INT_DIV, MOD -> divide(op, x, estimates[args[1]], estimates[args[2]]);
      default -> null;
    };
  }

  private static @Nullable DoubleDouble divide(
      Op op, DoubleDouble x, DoubleDouble y, DoubleDouble fallback) {
    if (!y.hasSign()) {
      return null;
    } else if (y.high() == 0) {
      return fallback;
    } else if (op == Op.DIV) {
      return x.divide(y);
    } else if (!isSmall(x) || !isSmall(y)) {
      return null;
    }
    long dividend = (long) x.high();
    long divisor = (long) y.high();
    long rest = Math.floorMod(dividend, Math.abs(divisor));
    long result = op == Op.MOD ? rest : (dividend - rest) / divisor;
    return DoubleDouble.of((double) result);
  }

  /** Whether an integer is known, and so are its neighbours as doubles. */
  static boolean isSmall(DoubleDouble x) {
    return x.isDouble() && Math.abs(x.high()) < LEAST_INEXACT_INTEGER;
  }

  /** The {@link Distance} of a comparison. */
  static double compare(Op op, DoubleDouble x, DoubleDouble y, boolean integers) {
    DoubleDouble gap = x.add(y.negate());
    if (!gap.hasSign()) {
      return Double.NaN;
    }
    boolean truth = gap.high() == 0 ? op != Op.LT : gap.high() < 0 && op != Op.EQ;
    return Distance.ofNumbers(truth, gap.high(), integers);
  }

  static double round(Grid grid, RoundingMode mode, DoubleDouble x) {
    boolean toNearest = mode == RoundingMode.RNE || mode == RoundingMode.RNA;
    if (toNearest && grid.isFloat64() && x.isNearest()) {
      return x.high();
    }
    double below = grid.round(mode, x.below());
    boolean agree = Double.compare(below, grid.round(mode, x.above())) == 0;
    return agree ? below : Double.NaN;
  }
}
