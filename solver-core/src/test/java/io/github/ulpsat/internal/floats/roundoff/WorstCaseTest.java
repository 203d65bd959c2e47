package io.github.ulpsat.internal.floats.roundoff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.roundoff.RandomKernel.Point;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds bounds against errors that are found by enumeration and by sampling. */
class WorstCaseTest {
  private static final int KERNELS = Integer.getInteger("kernels", 500);

  @Test
  void noErrorInATinyFormatIsAboveTheBound() {
    int bounded = 0;
    for (int seed = 0; seed < KERNELS; seed++) {
      RandomKernel kernel = RandomKernel.tiny(seed);
      List<Point> points = kernel.all();
      for (ErrorScale scale : ErrorScale.values()) {
        bounded += assertBounded(kernel, scale, points) ? 1 : 0;
      }
    }
    assertTrue(bounded > 3 * KERNELS / 2, bounded + " finite bounds");
  }

  @Test
  void noSampledErrorInFloat32OrFloat64IsAboveTheBound() {
    Random random = new Random(1);
    int bounded = 0;
    for (int i = 0; i < KERNELS / 5; i++) {
      FloatFormat format = i % 2 == 0 ? FloatFormat.FLOAT32 : FloatFormat.FLOAT64;
      RandomKernel kernel = new RandomKernel(format, false, random);
      List<Point> points =
          Stream.generate(kernel::draw).limit(30).flatMap(Optional::stream).toList();
      bounded += assertBounded(kernel, ErrorScale.values()[i % 3], points) ? 1 : 0;
    }
    assertTrue(bounded > KERNELS / 10, bounded + " finite bounds");
  }

  @Test
  void bothFiguresReachTheWorstErrorInATinyFormat() {
    for (int seed = 0; seed < KERNELS / 10; seed++) {
      RandomKernel kernel = RandomKernel.tiny(seed);
      List<Point> points = kernel.all();
      Budget budget = Budget.unlimited();
      Computation computation = computation(kernel, ErrorScale.ABSOLUTE, budget);
      if (!points.isEmpty()
          && points.stream().allMatch(Point::isFinite)
          && Stream.of(Mishap.values()).allMatch(m -> computation.suspects(m, 0).isEmpty())) {
        WorstCase search = WorstCase.of(computation, 0, budget).orElseThrow();
        while (search.improve()) {
          assertTrue(search.attained() <= search.bound(), kernel::toString);
        }
        Rational worst = points.stream().map(Point::error).reduce(Rational::max).orElseThrow();
        double error = FloatConversions.toDouble(RoundingMode.RNE, worst);
        assertEquals(error, search.attained(), 1e-12 + error / 1000, kernel::toString);
        assertEquals(error, search.bound(), 1e-12 + error / 1000, kernel::toString);
        assertTrue(kernel.at(search.input().orElseThrow()).isPresent(), kernel::toString);
      }
    }
  }

  @Test
  void noMishapThatHappensIsRuledOut() {
    int ruledOut = 0;
    for (int seed = 0; seed < KERNELS / 2; seed++) {
      RandomKernel kernel = RandomKernel.tiny(seed);
      Budget budget = Budget.unlimited();
      Computation computation = computation(kernel, ErrorScale.ABSOLUTE, budget);
      List<Point> points = kernel.all();
      for (Mishap mishap : Mishap.values()) {
        if (computation.suspects(mishap, 0).isEmpty()) {
          ruledOut++;
          List<Term> happens = List.of(mishap.in(kernel.terms, kernel.result, budget));
          assertFalse(
              points.stream().anyMatch(p -> new Evaluator(p.input(), budget).holds(happens)),
              () -> mishap + " " + kernel);
        }
      }
    }
    assertTrue(ruledOut > KERNELS, ruledOut + " ruled out");
  }

  @Test
  void aSingleInputAtZeroIsTriedWithBothSigns() {
    TermFactory terms = new TermFactory();
    Term x = terms.variable("x", Sort.floating(FloatFormat.FLOAT64));
    Term nearest = terms.constant(RoundingMode.RNE);
    Term divisor = terms.make(Op.FP_ADD, nearest, x, terms.constant(FloatValue.of(3)));
    Term third = terms.make(Op.FP_DIV, nearest, terms.constant(FloatValue.of(1)), divisor);
    List<Term> minusZero = List.of(terms.eq(x, terms.constant(FloatValue.of(-0.0))));
    Budget budget = Budget.unlimited();
    Computation computation = new Computation(terms, third, minusZero, ErrorScale.ABSOLUTE, budget);
    WorstCase search = WorstCase.of(computation, 0, budget).orElseThrow();
    assertFalse(search.improve());
    assertEquals(0x1p-54 / 3, search.bound(), 0x1p-100);
    assertEquals(FloatValue.of(-0.0), search.input().orElseThrow().get(x).asFloat());
  }

  @Test
  void literalsThatOverflowToTheLargestFloatAreSuspected() {
    TermFactory terms = new TermFactory();
    Term large =
        terms.constant(
            FloatConversions.convert(
                FloatFormat.FLOAT32, RoundingMode.RNE, FloatValue.of(0x1p100)));
    Term square = terms.make(Op.FP_MUL, terms.constant(RoundingMode.RTZ), large, large);
    Computation computation =
        new Computation(terms, square, List.of(), ErrorScale.ABSOLUTE, Budget.unlimited());
    assertFalse(computation.suspects(Mishap.OVERFLOW, 0).isEmpty());
  }

  /** The kernels above are sharp enough to miss the error of any one kind of rounding. */
  @Test
  void aBoundThatLeavesARoundingOutIsCaught() {
    Set<Op> open =
        EnumSet.of(
            Op.FP_ADD, Op.FP_MUL, Op.FP_DIV, Op.FP_FMA, Op.FP_SQRT, Op.FP_FROM_FP, Op.FP_FROM_REAL);
    for (int seed = 0; seed < KERNELS && !open.isEmpty(); seed++) {
      RandomKernel kernel = RandomKernel.tiny(seed);
      Computation computation = computation(kernel, ErrorScale.ABSOLUTE, Budget.unlimited());
      if (computation.whole().isPresent()) {
        double bound = computation.errorPieces().bound();
        List<Point> points = kernel.all();
        computation
            .shares(computation.whole().orElseThrow())
            .forEach(
                (term, share) -> {
                  double rest = bound * (1 - share);
                  if (points.stream()
                      .anyMatch(p -> isAbove(kernel, ErrorScale.ABSOLUTE, p, rest))) {
                    open.remove(term.op());
                  }
                });
      }
    }
    assertEquals(Set.of(), open);
  }

  private static Computation computation(RandomKernel kernel, ErrorScale scale, Budget budget) {
    return new Computation(kernel.terms, kernel.result, kernel.assumptions, scale, budget);
  }

  /** Checks the bound after a few cuts, none of which reaches single inputs by design. */
  private static boolean assertBounded(RandomKernel kernel, ErrorScale scale, List<Point> points) {
    Computation computation = computation(kernel, scale, Budget.unlimited());
    if (computation.whole().isEmpty()) {
      assertEquals(List.of(), points, kernel::toString);
      return false;
    }
    Subdivision pieces = computation.errorPieces();
    for (int cuts = 0; cuts < 8; cuts++) {
      pieces.refine(0);
    }
    double bound = pieces.bound();
    for (Point point : bound == Double.POSITIVE_INFINITY ? List.<Point>of() : points) {
      assertTrue(bound >= 0 && point.result().isFinite(), kernel::toString);
      assertFalse(
          isAbove(kernel, scale, point, bound),
          () -> scale + " " + bound + " " + point + " " + kernel);
    }
    return bound < Double.POSITIVE_INFINITY;
  }

  private static boolean isAbove(RandomKernel kernel, ErrorScale scale, Point point, double bound) {
    if (!point.isFinite()) {
      return false;
    }
    FloatFormat format = point.result().format();
    FloatValue size = point.reference().abs();
    Rational unit = Rational.ONE;
    if (scale == ErrorScale.RELATIVE) {
      unit = size.toRational();
    } else if (scale == ErrorScale.ULPS) {
      // A reference that should be a power of two may lie just below it.
      FloatFormat coarse = new FloatFormat(15, 4 * format.significandBits() + 20);
      FloatValue near = FloatConversions.convert(coarse, RoundingMode.RNE, size);
      long binade = Math.max(near.exponent() + coarse.fractionBits(), format.minExponent());
      unit = Rational.dyadic(BigInteger.ONE, (int) binade - format.fractionBits());
    }
    Rational allowed = Rational.exactly(bound).multiply(unit.add(kernel.noise)).add(kernel.noise);
    return point.error().compareTo(allowed) > 0;
  }
}
