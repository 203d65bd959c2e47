package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.math.BigInteger;
import java.util.List;

/**
 * The lemmas about a float that is a real term rounded.
 *
 * @param result the float
 * @param shadow its value, if it is finite
 * @param finite the formula that says so
 * @param exact the real term
 * @param guard the condition under which the float is that term rounded
 */
record RoundedReal(
    TermFactory terms, Term result, Term shadow, Term finite, Term mode, Term exact, Term guard) {

  /** The standard model of rounding. A sum loses nothing to underflow. */
  Term relativeError(boolean sum) {
    Rational unit = errorAt(0);
    Rational underflow = sum ? Rational.ZERO : errorAt(format().minExponent());
    Term relative = terms.make(Op.MUL, real(unit), new NumberTerms(terms).abs(exact));
    return errorBound(largest(), terms.make(Op.ADD, relative, real(underflow)));
  }

  /** Rounding keeps the sign, and a directed mode errs to one side only. */
  Term direction() {
    Term zero = real(Rational.ZERO);
    Term facts = terms.and(order(exact, zero, shadow, zero), order(zero, exact, zero, shadow));
    Term down = terms.make(Op.LEQ, shadow, exact);
    Term up = terms.make(Op.LEQ, exact, shadow);
    Term inward = terms.ite(terms.make(Op.LEQ, zero, exact), down, up);
    Logic logic = new Logic(terms);
    facts = logic.and(facts, logic.implies(modeIs(RoundingMode.RTN), down));
    facts = logic.and(facts, logic.implies(modeIs(RoundingMode.RTP), up));
    facts = logic.and(facts, logic.implies(modeIs(RoundingMode.RTZ), inward));
    return terms.implies(logic.and(guard, finite), facts);
  }

  /**
   * Rounding is monotonic. If the model has it otherwise, relates this to another real that rounds
   * to {@code image} under a condition.
   */
  void addOrder(Term source, Term image, Term condition, Evaluator values, List<Term> lemmas) {
    int before = values.evaluate(exact).asNumber().compareTo(values.evaluate(source).asNumber());
    int after = values.evaluate(shadow).asNumber().compareTo(values.evaluate(image).asNumber());
    if (after != 0 && Integer.signum(after) != Integer.signum(before)) {
      Term premise = terms.and(guard, finite, condition);
      Term both =
          terms.and(order(exact, source, shadow, image), order(source, exact, image, shadow));
      if (values.holds(premise)) {
        lemmas.add(terms.implies(premise, both));
      }
    }
  }

  private Term order(Term a, Term b, Term c, Term d) {
    return terms.implies(terms.make(Op.LEQ, a, b), terms.make(Op.LEQ, c, d));
  }

  private Term modeIs(RoundingMode chosen) {
    Term constant = terms.constant(chosen);
    return mode.isConstant() ? terms.constant(mode.equals(constant)) : terms.eq(mode, constant);
  }

  /** The sharper bound up to the top of the model's binade, if the model violates it. */
  void addAbsoluteError(Evaluator values, List<Term> lemmas) {
    Rational magnitude = values.evaluate(exact).asNumber().abs();
    FloatValue below = FloatConversions.fromRational(format(), RoundingMode.RTZ, magnitude);
    long binade = below.exponent() + format().fractionBits();
    for (long exponent = Math.max(binade - 1, format().minExponent());
        exponent <= binade;
        exponent++) {
      Term lemma = errorBound(power(exponent + 1).min(largest()), real(errorAt(exponent)));
      if (!values.holds(lemma)) {
        lemmas.add(lemma);
        return;
      }
    }
  }

  /** If the model rounds wrongly: exactly where the right float begins, and where it ends. */
  void addThresholds(Evaluator values, List<Term> lemmas) {
    RoundingMode chosen = values.evaluate(mode).asMode();
    FloatValue right = round(chosen, values.evaluate(exact).asNumber());
    if (!right.ieeeEquals(values.evaluate(result).asFloat())) {
      if (!(right.isInfinite() && right.isNegative())) {
        addThreshold(neighbour(right, -1), right, chosen, lemmas);
      }
      if (!(right.isInfinite() && right.isPositive())) {
        addThreshold(right, neighbour(right, 1), chosen, lemmas);
      }
    }
  }

  /** The result is at least the upper of two neighbours just if the real reaches a threshold. */
  private void addThreshold(
      FloatValue below, FloatValue above, RoundingMode chosen, List<Term> lemmas) {
    Rational middle = value(below).add(value(above)).multiply(Rational.of(1, 2));
    FloatValue rounded = round(chosen, middle);
    boolean up = rounded.ieeeEquals(above);
    Rational threshold = isNearest(chosen) ? middle : value(up ? below : above);
    // A tie counts if it rounds up; a float, which rounds to itself, if it is the upper one.
    boolean inclusive = isNearest(chosen) ? up : !up;
    Term reached = terms.make(inclusive ? Op.LEQ : Op.LT, real(threshold), exact);
    if (!isNearest(chosen) && rounded.isFinite() && !(below.isFinite() && above.isFinite())) {
      // This direction never overflows on this side.
      reached = terms.constant(up);
    }
    Term isAbove = terms.make(Op.FP_LEQ, terms.constant(above), result);
    lemmas.add(new Logic(terms).implies(modeIs(chosen), terms.eq(isAbove, reached)));
  }

  /** The next greater or smaller number, counting the two zeros as one. */
  private FloatValue neighbour(FloatValue x, int step) {
    FloatValue start = x.isZero() ? FloatValue.zero(format(), step < 0) : x;
    return FloatValue.fromRank(format(), start.rank().add(BigInteger.valueOf(step)));
  }

  /** Infinity stands where the next binade would begin. */
  private Rational value(FloatValue x) {
    if (x.isFinite()) {
      return x.toRational();
    }
    return power(format().maxExponent() + 1).multiply(Rational.of(x.isNegative() ? -1 : 1));
  }

  private Term errorBound(Rational limit, Term bound) {
    Term error = new NumberTerms(terms).subtract(shadow, exact);
    Term premise = new Logic(terms).and(guard, within(exact, real(limit)));
    return terms.implies(premise, terms.and(finite, within(error, bound)));
  }

  private Term within(Term x, Term bound) {
    Term negated = new NumberTerms(terms).negate(bound);
    return terms.and(terms.make(Op.LEQ, negated, x), terms.make(Op.LEQ, x, bound));
  }

  /** The greatest error among the numbers with a binary exponent. */
  private Rational errorAt(long exponent) {
    boolean nearest = mode.isConstant() && isNearest(mode.value().asMode());
    return power(exponent - format().fractionBits() - (nearest ? 1 : 0));
  }

  private static boolean isNearest(RoundingMode chosen) {
    return chosen == RoundingMode.RNE || chosen == RoundingMode.RNA;
  }

  private FloatValue round(RoundingMode chosen, Rational number) {
    return FloatConversions.fromRational(format(), chosen, number);
  }

  private Rational largest() {
    return FloatValue.largest(format(), false).toRational();
  }

  private static Rational power(long exponent) {
    return Rational.dyadic(BigInteger.ONE, Math.toIntExact(exponent));
  }

  private FloatFormat format() {
    return result.sort().format();
  }

  private Term real(Rational number) {
    return terms.number(Sort.REAL, number);
  }
}
