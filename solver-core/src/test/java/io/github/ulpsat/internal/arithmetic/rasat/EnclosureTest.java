package io.github.ulpsat.internal.arithmetic.rasat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.arithmetic.rasat.ChebyshevForm.Kind;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The interval arithmetics and the intermediate value theorem. */
class EnclosureTest {
  private static final int[] XY = {0, 1};
  private final Budget budget = Budget.unlimited();
  private final Random random = new Random(5);

  /** Examples 1 and 2 of the paper. The true range is [-4 sqrt 2, 4]. */
  @Test
  void reproducesThePapersFigures() {
    FloatPolynomial g = new FloatPolynomial(term(1, 3, 0).add(term(-2, 1, 1)), XY);
    RealInterval unscale = RealInterval.around(g.scale.inverse());
    RealInterval[] box = {new RealInterval(0, 2), new RealInterval(1, 3)};
    ChebyshevForm af2 = g.affine(box, Kind.AF2);
    ChebyshevForm chebyshev = g.affine(box, Kind.CHEBYSHEV);
    assertEquals(new RealInterval(-12, 8), g.range(box).multiply(unscale));
    assertEquals(new RealInterval(-9, 6), af2.range().multiply(unscale));
    assertEquals(new RealInterval(-8, 4.5), chebyshev.range().multiply(unscale));
    for (RealInterval range : List.of(g.range(box), af2.range(), chebyshev.range())) {
      assertTrue(range.multiply(unscale).contains(-5.66) && range.multiply(unscale).contains(4));
    }
    assertEquals(0.4, Estimate.likelihood(af2.range()));
    assertEquals(0.36, Estimate.likelihood(chebyshev.range()));
    assertEquals(1, af2.sensitivity(0) * unscale.low());
    assertEquals(3.25, chebyshev.sensitivity(0) * unscale.low());
    assertEquals(2, af2.sensitivity(1) * unscale.low());
    assertEquals(2, chebyshev.sensitivity(1) * unscale.low());
  }

  @Test
  void everyArithmeticEnclosesExactValues() {
    for (int round = 0; round < 1500; round++) {
      Polynomial p = term(1, 0, 5);
      for (int i = random.nextInt(4); i >= 0; i--) {
        Polynomial next = term(random.nextInt(19) - 9, random.nextInt(5), random.nextInt(3));
        p = p.add(next.scale(Rational.of(1, 1 + random.nextInt(7)), budget));
      }
      FloatPolynomial g = new FloatPolynomial(p, XY);
      RealInterval[] box = {interval(), interval()};
      Rational[] point = {member(box[0]), member(box[1])};
      Rational value = p.evaluate(v -> point[v], budget).multiply(g.scale);
      assertContains(g.range(box), value);
      for (Kind kind : Kind.values()) {
        assertContains(g.affine(box, kind).range(), value);
      }
    }
  }

  @Test
  void inverseOperationsLoseNoSolution() {
    for (int round = 0; round < 3000; round++) {
      RealInterval x = interval();
      RealInterval y = random.nextInt(8) == 0 ? RealInterval.NONNEGATIVE : interval();
      Rational a = member(x);
      Rational b = y.isBounded() ? member(y) : member(interval()).abs();
      int exponent = 1 + random.nextInt(5);
      assertContains(RealInterval.around(a.multiply(b)).divide(y, RealInterval.ALL), a);
      assertContains(RealInterval.around(a.pow(exponent)).root(exponent, x), a);
    }
  }

  @Test
  void signChangesNeedAxesOfTheirOwnAndValidInequalities() {
    Polynomial xx = term(1, 2, 0).add(Rational.of(-2));
    Polynomial yy = term(1, 0, 2).add(Rational.of(-3));
    Polynomial otherX = term(1, 2, 0).add(Rational.of(-3));
    assertTrue(proves(xx, yy, 1, term(1, 1, 1)));
    assertFalse(proves(xx, otherX, 0, Polynomial.ONE));
    assertFalse(proves(xx, otherX, 1, Polynomial.ONE));
    assertFalse(proves(xx, yy, 1, term(1, 1, 0).subtract(term(1, 0, 1))));
  }

  /** On the box [1, 2] x [1, 2], with the first equation along x. */
  private boolean proves(Polynomial first, Polynomial second, int axis, Polynomial positive) {
    SignChange proof =
        new SignChange(
            new Rational[] {Rational.ONE, Rational.ONE},
            new Rational[] {Rational.of(2), Rational.of(2)},
            List.of(new SignChange.Crossing(first, 0), new SignChange.Crossing(second, axis)));
    return proof.proves(
        List.of(
            new Constraint(first, Relation.ZERO, Reasons.NONE),
            new Constraint(second, Relation.ZERO, Reasons.NONE),
            new Constraint(positive, Relation.POSITIVE, Reasons.NONE)),
        budget);
  }

  private RealInterval interval() {
    int exponent = random.nextInt(6) == 0 ? random.nextInt(1800) - 1000 : 0;
    double a = random.nextInt(8) == 0 ? 0 : Math.scalb(random.nextGaussian(), exponent);
    double b = random.nextInt(3) == 0 ? a : Math.scalb(random.nextGaussian(), exponent);
    return new RealInterval(Math.min(a, b), Math.max(a, b));
  }

  private Rational member(RealInterval range) {
    Rational low = Rational.exactly(range.low());
    Rational width = Rational.exactly(range.high()).subtract(low);
    return low.add(width.multiply(Rational.of(random.nextInt(5), 4)));
  }

  private static void assertContains(RealInterval range, Rational value) {
    RealInterval tight = RealInterval.around(value);
    assertTrue(range.low() <= tight.low() && tight.high() <= range.high(), range + " " + tight);
  }

  private static Polynomial term(int coefficient, int x, int y) {
    return Polynomial.of(Rational.of(coefficient), Monomial.of(0, x).multiply(Monomial.of(1, y)));
  }
}
