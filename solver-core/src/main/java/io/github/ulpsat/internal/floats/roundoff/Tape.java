package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.floats.roundoff.TapeStep.Literal;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A straight-line program over the reals, in which rounding is an operation of its own. Each step
 * is made once, after its operands, and is known by its place.
 *
 * <p>The tape speaks of finite numbers only. Whatever may be NaN, infinite or unspecified is
 * <em>wild</em>: nothing is known of it. So the simplifications here need hold only for reals, as
 * long as none of them drops an operand that may be wild.
 */
final class Tape {
  /** The digits of a number that need not be a binary fraction. */
  static final int ENDLESS = 1 << 24;

  private static final int MAX_FOLDED_BITS = 1 << 12;

  private final List<TapeStep> steps = new ArrayList<>();
  private final IntArrayList digits = new IntArrayList();
  private final Map<List<Object>, Integer> places = new HashMap<>();
  private final List<InputAxis> axes = new ArrayList<>();

  int size() {
    return steps.size();
  }

  TapeStep step(int place) {
    return steps.get(place);
  }

  List<InputAxis> axes() {
    return axes;
  }

  /** A bound on the significant bits of a step's actual value. */
  int digits(int place) {
    return digits.getInt(place);
  }

  boolean has(Kind kind) {
    return steps.stream().anyMatch(step -> step.is(kind));
  }

  int input(InputAxis axis) {
    int before = size();
    int place = make(Kind.INPUT, -1, -1, -1, axes.size(), axis.identity(), axis.digits());
    if (size() > before) {
      axes.add(axis);
    }
    return place;
  }

  int literal(Rational value) {
    return literal(value, value);
  }

  int literal(Rational actual, Rational ideal) {
    BigInteger top = actual.numerator().abs();
    int bits =
        actual.denominator().bitCount() == 1
            ? Math.max(1, top.bitLength() - top.getLowestSetBit())
            : ENDLESS;
    return make(Kind.LITERAL, -1, -1, -1, new Literal(actual, ideal), List.of(actual, ideal), bits);
  }

  int negate(int a) {
    if (step(a).is(Kind.LITERAL)) {
      return literal(step(a).literal().actual().negate(), step(a).literal().ideal().negate());
    }
    return step(a).is(Kind.NEGATE) ? step(a).a() : make(Kind.NEGATE, a, -1, digits(a));
  }

  int add(int a, int b) {
    if (isExactly(a, Rational.ZERO) || isExactly(b, Rational.ZERO)) {
      return isExactly(a, Rational.ZERO) ? b : a;
    }
    if (isFoldable(a) && isFoldable(b)) {
      return fold(a, b, Rational::add);
    }
    return a == b
        ? multiply(literal(Rational.of(2)), a)
        : make(Kind.ADD, Math.min(a, b), Math.max(a, b), ENDLESS);
  }

  int subtract(int a, int b) {
    return add(a, negate(b));
  }

  int multiply(int a, int b) {
    if (isFoldable(a) && isFoldable(b)) {
      return fold(a, b, Rational::multiply);
    }
    if (isExactly(a, Rational.ONE) || isExactly(b, Rational.ONE)) {
      return isExactly(a, Rational.ONE) ? b : a;
    }
    if (isExactly(a, Rational.of(-1)) || isExactly(b, Rational.of(-1))) {
      return negate(isExactly(a, Rational.of(-1)) ? b : a);
    }
    int bits = digits(a) + digits(b) - (Math.min(digits(a), digits(b)) == 1 ? 1 : 0);
    return make(Kind.MULTIPLY, Math.min(a, b), Math.max(a, b), Math.min(bits, ENDLESS));
  }

  int divide(int a, int b) {
    boolean invertible =
        isFoldable(b)
            && step(b).literal().actual().signum() != 0
            && step(b).literal().ideal().signum() != 0;
    if (invertible && (digits(b) == 1 || isFoldable(a))) {
      return multiply(a, fold(literal(Rational.ONE), b, Rational::divide));
    }
    return make(Kind.DIVIDE, a, b, ENDLESS);
  }

  int sqrt(int a) {
    return make(Kind.SQRT, a, -1, ENDLESS);
  }

  int abs(int a) {
    return make(Kind.ABS, a, -1, digits(a));
  }

  int min(int a, int b) {
    return make(Kind.MIN, Math.min(a, b), Math.max(a, b), Math.max(digits(a), digits(b)));
  }

  int max(int a, int b) {
    return negate(min(negate(a), negate(b)));
  }

  /**
   * A choice that spells out min, max or abs becomes that operation, which has no jump. Formulas
   * that share a place may differ on NaN, so choices are the same only if their {@code formula} is.
   */
  int choose(Term formula, int condition, int a, int b) {
    TapeStep test = step(condition);
    if (test.is(Kind.NOT)) {
      return choose(formula, test.a(), b, a);
    }
    if (test.is(Kind.POSITIVE)) {
      int difference = test.a();
      if (areOpposite(a, b) && (difference == a || difference == b)) {
        return difference == a ? abs(a) : negate(abs(a));
      }
      if (isDifference(difference, a, b) || isDifference(difference, b, a)) {
        return isDifference(difference, a, b) ? max(a, b) : min(a, b);
      }
    }
    return make(Kind.CHOOSE, a, b, condition, null, formula, Math.max(digits(a), digits(b)));
  }

  int round(Quantizer quantizer, int a) {
    if (isFoldable(a)) {
      Optional<Rational> rounded = quantizer.round(step(a).literal().actual());
      if (rounded.isPresent()) {
        return literal(rounded.get(), step(a).literal().ideal());
      }
    }
    return make(Kind.ROUND, a, -1, -1, quantizer, quantizer.identity(), quantizer.digits());
  }

  int less(int a, int b) {
    return make(Kind.POSITIVE, subtract(b, a), -1, 1);
  }

  int atMost(int a, int b) {
    return not(less(b, a));
  }

  int special(int a) {
    return make(Kind.SPECIAL, a, -1, 1);
  }

  int unknown(Term formula) {
    return make(Kind.UNKNOWN, -1, -1, -1, null, formula, 1);
  }

  int truth(boolean holds) {
    return less(literal(Rational.ZERO), literal(holds ? Rational.ONE : Rational.of(-1)));
  }

  int not(int a) {
    return step(a).is(Kind.NOT) ? step(a).a() : make(Kind.NOT, a, -1, 1);
  }

  int and(int a, int b) {
    return a == b ? a : make(Kind.AND, Math.min(a, b), Math.max(a, b), 1);
  }

  int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  private boolean isDifference(int difference, int a, int b) {
    TapeStep sum = step(difference);
    return (difference == a && isExactly(b, Rational.ZERO))
        || (areOpposite(difference, b) && isExactly(a, Rational.ZERO))
        || (sum.is(Kind.ADD) && sum.a() == a && areOpposite(sum.b(), b))
        || (sum.is(Kind.ADD) && sum.b() == a && areOpposite(sum.a(), b));
  }

  private boolean areOpposite(int a, int b) {
    if (step(a).is(Kind.LITERAL) && step(b).is(Kind.LITERAL)) {
      return negate(a) == b;
    }
    TapeStep later = step(Math.max(a, b));
    return later.is(Kind.NEGATE) && later.a() == Math.min(a, b);
  }

  private boolean isExactly(int place, Rational value) {
    TapeStep step = step(place);
    return step.is(Kind.LITERAL)
        && step.literal().actual().equals(value)
        && step.literal().ideal().equals(value);
  }

  private boolean isFoldable(int place) {
    TapeStep step = step(place);
    return step.is(Kind.LITERAL)
        && step.literal().actual().bitLength() < MAX_FOLDED_BITS
        && step.literal().ideal().bitLength() < MAX_FOLDED_BITS;
  }

  private int fold(int a, int b, BinaryOperator<Rational> operation) {
    Literal x = step(a).literal();
    Literal y = step(b).literal();
    return literal(operation.apply(x.actual(), y.actual()), operation.apply(x.ideal(), y.ideal()));
  }

  private int make(Kind kind, int a, int b, int bits) {
    return make(kind, a, b, -1, null, "", bits);
  }

  private int make(
      Kind kind, int a, int b, int condition, @Nullable Object detail, Object identity, int bits) {
    Integer known = places.putIfAbsent(List.of(kind, a, b, condition, identity), size());
    if (known != null) {
      return known;
    }
    steps.add(new TapeStep(kind, a, b, condition, detail));
    digits.add(bits);
    return size() - 1;
  }
}
