package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.arithmetic.algebra.Witness;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Irrational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A quotient of polynomials at the root of a {@link RootSystem}. */
public final class AlgebraicValue implements Irrational {
  private static final int FIRST_PLACES = 32;

  private final RootSystem root;
  private final Polynomial numerator;
  private final Polynomial denominator;
  private boolean classified;
  private @Nullable Rational fraction;

  private AlgebraicValue(RootSystem root, Polynomial numerator, Polynomial denominator) {
    this.root = root;
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Gives the value of polynomials at a witness, whose variables are below a limit. */
  public static Function<Polynomial, Value> at(Witness witness, int limit, Budget budget) {
    RootSystem root = new RootSystem(witness, limit, budget);
    return polynomial -> of(root, witness.withPointsFixed(polynomial, budget), Polynomial.ONE);
  }

  private static Value of(RootSystem root, Polynomial numerator, Polynomial denominator) {
    return numerator.isZero() || (numerator.isConstant() && denominator.isConstant())
        ? Value.number(Sort.REAL, numerator.constant().divide(denominator.leadingCoefficient()))
        : Value.of(new AlgebraicValue(root, numerator, denominator));
  }

  @Override
  public Value plus(Value other, Budget budget) {
    AlgebraicValue y = beside(other, budget);
    if (denominator.equals(y.denominator)) {
      return of(y.root, numerator.add(y.numerator), denominator);
    }
    Polynomial sum =
        numerator.multiply(y.denominator, budget).add(y.numerator.multiply(denominator, budget));
    return of(y.root, sum, denominator.multiply(y.denominator, budget));
  }

  @Override
  public Value times(Value other, Budget budget) {
    AlgebraicValue y = beside(other, budget);
    return of(
        y.root,
        numerator.multiply(y.numerator, budget),
        denominator.multiply(y.denominator, budget));
  }

  /** Another number, over a system in which this one's polynomials keep their meaning. */
  private AlgebraicValue beside(Value other, Budget budget) {
    if (!other.isIrrational()) {
      return new AlgebraicValue(root, Polynomial.of(other.asNumber()), Polynomial.ONE);
    }
    AlgebraicValue y = (AlgebraicValue) other.asIrrational();
    RootSystem joint = root.joinedWith(y.root, budget);
    return new AlgebraicValue(
        joint,
        joint.adopt(y.numerator, y.root, budget),
        joint.adopt(y.denominator, y.root, budget));
  }

  @Override
  public Value inverse(Budget budget) {
    return of(root, denominator, numerator);
  }

  @Override
  public int signum(Budget budget) {
    return root.sign(numerator, budget) * root.sign(denominator, budget);
  }

  @Override
  public Bounds bounds(int places, Budget budget) {
    Rational wanted = Rational.dyadic(BigInteger.ONE, -places);
    Span span = span(budget);
    for (int bits = FIRST_PLACES; span == null || span.width().compareTo(wanted) > 0; bits *= 2) {
      try {
        root.refine(numerator, bits, budget);
        root.refine(denominator, bits, budget);
      } catch (LimitExceeded tooHard) {
        if (span == null) {
          throw tooHard;
        }
        break;
      }
      span = span(budget);
    }
    return new Bounds(span.low(), span.high());
  }

  /** Null while the denominator is not known to be away from zero. */
  private @Nullable Span span(Budget budget) {
    Span below = root.enclose(denominator, budget);
    return below.sign() == 0
        ? null
        : root.enclose(numerator, budget)
            .multiply(Span.between(below.low().inverse(), below.high().inverse()));
  }

  @Override
  public Optional<Rational> fraction() {
    if (!classified) {
      fraction = RootSystem.withinEffort(Budget.unlimited(), this::findFraction).orElse(null);
      classified = true;
    }
    return Optional.ofNullable(fraction);
  }

  /** A rational root of the norm is a whole multiple of one over its leading coefficient. */
  private Optional<Rational> findFraction(Budget budget) {
    Polynomial above = root.remainder(numerator, budget);
    Polynomial below = root.remainder(denominator, budget);
    if (above.isConstant() && below.isConstant()) {
      return Optional.of(above.constant().divide(below.constant()));
    }
    BigInteger scale = root.norm(above, below, budget).leading().abs();
    Rational near = bounds(scale.bitLength() + 2, budget).low();
    Rational guess = Rational.of(near.multiply(Rational.of(scale)).round(), scale);
    return Optional.of(guess).filter(number -> is(Value.number(Sort.REAL, number), budget));
  }

  private boolean is(Value other, Budget budget) {
    AlgebraicValue y = beside(other, budget);
    Polynomial difference =
        numerator
            .multiply(y.denominator, budget)
            .subtract(y.numerator.multiply(denominator, budget));
    return y.root.sign(difference, budget) == 0;
  }

  @Override
  public boolean equals(Object other) {
    if (other instanceof Rational number) {
      return is(Value.number(Sort.REAL, number), Budget.unlimited());
    }
    return other instanceof AlgebraicValue that && is(Value.of(that), Budget.unlimited());
  }

  @Override
  public int hashCode() {
    return fraction().map(Rational::hashCode).orElse(0);
  }

  /** A sketch for debugging. */
  @Override
  public String toString() {
    return "(" + numerator + ") / (" + denominator + ")";
  }
}
