package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The JVM is the reference. */
class JavaMathTest {
  private final Solver solver = Solver.create();
  private final Model model = solver.models().findFirst().orElseThrow();

  /** The places where a cast or a rounding changes its case, their neighbours, and some others. */
  private static List<Double> samples(boolean single) {
    List<Double> samples = new ArrayList<>(List.of(Double.NaN));
    double[] edges = {
      0, 0.5, 1.5, 2.5, 3, 0x1p22 + 0.5, 0x1p23, 0x1p31 - 0.5, 0x1p31, 0x1p52, 0x1p63, 1 / 0.0
    };
    for (double edge : edges) {
      for (double x : new double[] {edge, -edge}) {
        samples.add(x);
        samples.add(single ? Math.nextUp((float) x) : Math.nextUp(x));
        samples.add(single ? Math.nextDown((float) x) : Math.nextDown(x));
      }
    }
    Random random = new Random(1);
    for (int i = 0; i < 15; i++) {
      samples.add(Math.scalb(random.nextGaussian(), random.nextInt(80) - 10));
    }
    return samples;
  }

  private long number(BitVecTerm term, int width) {
    assertEquals(width, term.width());
    return model.signedValue(term).longValueExact();
  }

  @Test
  void doublesBehaveAsInJava() {
    List<Double> samples = samples(false);
    for (double a : samples) {
      FloatTerm x = solver.float64(a);
      assertEquals((int) a, number(JavaMath.toInt(x), 32), "" + a);
      assertEquals((long) a, number(JavaMath.toLong(x), 64), "" + a);
      assertEquals(Math.round(a), number(JavaMath.round(x), 64), "" + a);
      assertEquals(Double.isFinite(a), model.value(x.isFinite()));
      for (double b : samples) {
        FloatTerm y = solver.float64(b);
        String pair = a + ", " + b;
        assertEquals(a % b, model.doubleValue(JavaMath.remainder(x, y)), pair);
        assertEquals(Math.min(a, b), model.doubleValue(JavaMath.min(x, y)), pair);
        assertEquals(Math.max(a, b), model.doubleValue(JavaMath.max(x, y)), pair);
        assertEquals(Double.compare(a, b), number(JavaMath.compare(x, y), 32), pair);
      }
    }
  }

  @Test
  void floatsBehaveAsInJava() {
    List<Float> samples = samples(true).stream().map(Double::floatValue).toList();
    for (float a : samples) {
      FloatTerm x = solver.float32(a);
      assertEquals((int) a, number(JavaMath.toInt(x), 32), "" + a);
      assertEquals((long) a, number(JavaMath.toLong(x), 64), "" + a);
      assertEquals(Math.round(a), number(JavaMath.round(x), 32), "" + a);
      for (float b : samples) {
        FloatTerm y = solver.float32(b);
        String pair = a + ", " + b;
        assertEquals(a % b, model.floatValue(JavaMath.remainder(x, y)), pair);
        assertEquals(Math.min(a, b), model.floatValue(JavaMath.min(x, y)), pair);
        assertEquals(Math.max(a, b), model.floatValue(JavaMath.max(x, y)), pair);
        assertEquals(Float.compare(a, b), number(JavaMath.compare(x, y), 32), pair);
      }
    }
  }

  @Test
  void aCastLeavesTheSolverNoChoice() {
    FloatTerm x = solver.declare("x", Sort.FLOAT32);
    assertEquals(
        Result.UNSAT, solver.check(x.gt(3e9), JavaMath.toInt(x).eq(Integer.MAX_VALUE).not()));
    FloatTerm half = solver.declare("half", Sort.FLOAT16);
    assertEquals(Result.UNSAT, solver.check(half.isFinite(), JavaMath.toInt(half).sgt(65504)));
    assertThrows(IllegalArgumentException.class, () -> JavaMath.round(half));
  }

  @Test
  void theSolverFindsWhereAddingAHalfIsNotRounding() {
    FloatTerm x = solver.declare("x", Sort.FLOAT32);
    solver.add(x.gt(0), x.lt(1), JavaMath.toInt(x.add(0.5)).eq(JavaMath.round(x)).not());
    assertEquals(Result.SAT, solver.check());
    assertEquals(Math.nextDown(0.5f), solver.model().floatValue(x));
  }
}
