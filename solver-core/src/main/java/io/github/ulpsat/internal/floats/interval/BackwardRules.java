package io.github.ulpsat.internal.floats.interval;

/**
 * Bounds on an operand of a float operation, from the other operand and from bounds on the
 * unrounded result, which is not NaN. The bounds are plain doubles, pushed outward by an ulp.
 */
final class BackwardRules {
  /** Which operand of which operation is sought. */
  enum Role {
    FACTOR,
    DIVIDEND,
    DIVISOR
  }

  private BackwardRules() {}

  static Interval addend(Interval sum, Interval other) {
    return outward(sum.lo() - other.hi(), sum.hi() - other.lo()).withBothZeros();
  }

  /** Works quadrant by quadrant, so that a sign that cannot be is dropped before the hull. */
  static Interval operand(Role role, Interval result, Interval self, Interval other) {
    Interval found = Interval.EMPTY;
    for (boolean otherNegative : Interval.SIGNS) {
      Interval y = other.side(otherNegative);
      for (boolean resultNegative : Interval.SIGNS) {
        Interval z = result.side(resultNegative);
        if (y.hasNumbers() && z.hasNumbers()) {
          Interval size =
              switch (role) {
                case FACTOR -> outward(z.lo() / y.hi(), z.hi() / y.lo());
                case DIVIDEND -> outward(z.lo() * y.lo(), z.hi() * y.hi());
                case DIVISOR -> outward(y.lo() / z.hi(), y.hi() / z.lo());
              };
          found =
              found.hull(
                  self.intersect(size.side(false).negateIf(resultNegative != otherNegative)));
        }
      }
    }
    return found;
  }

  /** The values of {@code self} whose square lies within the bounds. */
  static Interval base(Interval square, Interval self) {
    Interval z = square.side(false);
    return z.hasNumbers() ? ofAbs(outward(Math.sqrt(z.lo()), Math.sqrt(z.hi())), self) : z;
  }

  static Interval radicand(Interval root) {
    Interval z = root.side(false);
    Interval positive = z.hasNumbers() ? outward(z.lo() * z.lo(), z.hi() * z.hi()).side(false) : z;
    return root.contains(-0.0) ? positive.hull(Interval.point(-0.0)) : positive;
  }

  /** The numbers that round to an integer within the bounds. */
  static Interval unrounded(Interval integral) {
    return outward(integral.lo() - 1, integral.hi() + 1);
  }

  /** The values of {@code self} whose absolute value lies in {@code size}. */
  static Interval ofAbs(Interval size, Interval self) {
    Interval positive = size.side(false);
    return self.intersect(positive).hull(self.intersect(positive.negate())).withNaN(size.nan());
  }

  /** A bound that came out as NaN says nothing. */
  private static Interval outward(double lo, double hi) {
    return Interval.between(
        Double.isNaN(lo) ? -Interval.INFINITY : Math.nextDown(lo),
        Double.isNaN(hi) ? Interval.INFINITY : Math.nextUp(hi));
  }
}
