package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;
import java.util.HashMap;
import java.util.Map;

/** Some number between {@code low} and {@code high}, plus a sum of multiples of finite floats. */
record LinearBound(Map<Term, Rational> slopes, Rational low, Rational high) {
  static final LinearBound ZERO = constant(Rational.ZERO);

  static LinearBound constant(Rational number) {
    return between(number, number);
  }

  static LinearBound between(Rational low, Rational high) {
    return new LinearBound(Map.of(), low, high);
  }

  static LinearBound within(Rational radius) {
    return between(radius.negate(), radius);
  }

  static LinearBound of(Term term) {
    return new LinearBound(Map.of(term, Rational.ONE), Rational.ZERO, Rational.ZERO);
  }

  /** This and a multiple of another. */
  LinearBound plus(Rational factor, LinearBound other) {
    Map<Term, Rational> sum = new HashMap<>(slopes);
    other.slopes.forEach((term, slope) -> sum.merge(term, factor.multiply(slope), Rational::add));
    Rational one = factor.multiply(other.low);
    Rational two = factor.multiply(other.high);
    return new LinearBound(sum, low.add(one.min(two)), high.add(one.max(two)));
  }

  LinearBound plus(LinearBound other) {
    return plus(Rational.ONE, other);
  }

  Rational middle() {
    return low.add(radius());
  }

  Rational radius() {
    return high.subtract(low).multiply(Rational.of(1, 2));
  }
}
