package io.github.ulpsat.internal.floats.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever an estimate claims holds of the rational, through cancellation and underflow. */
class DoubleDoubleTest {
  private static final List<Grid> GRIDS =
      List.of(new Grid(FloatFormat.FLOAT32), new Grid(FloatFormat.FLOAT64));

  private record Pair(DoubleDouble estimate, Rational exact) {
    static Pair of(Rational exact) {
      return new Pair(DoubleDouble.of(exact), exact);
    }

    Pair minus(Pair y) {
      return new Pair(estimate.add(y.estimate.negate()), exact.subtract(y.exact));
    }

    Pair times(Pair y) {
      return new Pair(estimate.multiply(y.estimate), exact.multiply(y.exact));
    }

    Pair over(Pair y) {
      return y.estimate.hasSign() && y.estimate.high() != 0
          ? new Pair(estimate.divide(y.estimate), exact.divide(y.exact))
          : this;
    }
  }

  @Test
  void claimsHoldOfTheExactValue() {
    Random random = new Random(0);
    for (int round = 0; round < 600; round++) {
      int spread = round % 4 == 0 ? 1000 : 4;
      List<Pair> pairs = new ArrayList<>();
      pairs.add(Pair.of(Rational.of(random.nextInt(99) - 49, 1 + random.nextInt(9))));
      for (int i = 0; i < 2; i++) {
        double number = Math.scalb(random.nextDouble() - 0.5, random.nextInt(-spread, spread));
        pairs.add(Pair.of(Rational.exactly(number)));
      }
      for (int step = 0; step < 6; step++) {
        Pair x = pairs.get(random.nextInt(pairs.size()));
        Pair y = pairs.get(random.nextInt(pairs.size()));
        Pair result = List.of(x.minus(y), x.times(y), x.over(y)).get(random.nextInt(3));
        check(result);
        // Taking away the leading bits shows whether the error covers the rest.
        check(result.minus(Pair.of(result.exact)));
        check(result.times(y).over(y).minus(result));
        pairs.add(result);
      }
    }
  }

  @Test
  void seesTheRoundingErrorOfAFloat64Quotient() {
    DoubleDouble third = DoubleDouble.of(1).divide(DoubleDouble.of(3));
    DoubleDouble error = third.add(DoubleDouble.of(-1.0 / 3));
    assertTrue(error.hasSign());
    assertEquals(0x1p-54 / 3, error.high(), 0x1p-100);
  }

  private static void check(Pair pair) {
    DoubleDouble estimate = pair.estimate;
    if (estimate.hasSign()) {
      assertEquals(pair.exact.signum(), (int) Math.signum(estimate.high()));
    }
    if (estimate.exact() != null) {
      assertEquals(pair.exact, estimate.exact());
    }
    for (Grid grid : GRIDS) {
      for (RoundingMode mode : List.of(RoundingMode.RNE, RoundingMode.RTZ)) {
        double rounded = Numbers.round(grid, mode, estimate);
        if (!Double.isNaN(rounded)) {
          assertEquals(
              FloatConversions.fromRational(grid.format(), mode, pair.exact).toDouble(), rounded);
        }
      }
    }
  }
}
