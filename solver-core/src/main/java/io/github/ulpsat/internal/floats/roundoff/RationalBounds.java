package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * The values of Real terms and formulas under a model, where some variables are square roots. Each
 * value lies between two rationals, which are equal unless a root is irrational or a number has
 * grown very long. A truth is 0 or 1. This works on terms, and shares nothing with the tape.
 */
final class RationalBounds {
  /** The ends of a closed interval. */
  record Ends(Rational low, Rational high) {
    static Ends at(Rational point) {
      return new Ends(point, point);
    }

    Ends negate() {
      return new Ends(high.negate(), low.negate());
    }

    Ends add(Ends other) {
      return new Ends(low.add(other.low), high.add(other.high));
    }

    Ends multiply(Ends other) {
      Rational a = low.multiply(other.low);
      if (low.equals(high) && other.low.equals(other.high)) {
        return at(a);
      }
      Rational b = low.multiply(other.high);
      Rational c = high.multiply(other.low);
      Rational d = high.multiply(other.high);
      return new Ends(a.min(b).min(c).min(d), a.max(b).max(c).max(d));
    }

    Ends hull(Ends other) {
      return new Ends(low.min(other.low), high.max(other.high));
    }

    Ends abs() {
      return new Ends(low.max(high.negate()).max(Rational.ZERO), high.max(low.negate()));
    }

    Optional<Ends> inverse() {
      return abs().low.signum() == 0
          ? Optional.empty()
          : Optional.of(new Ends(high.inverse(), low.inverse()));
    }
  }

  private static final FloatFormat WORKING = new FloatFormat(20, 640);
  private static final int MAX_BITS = 1 << 12;
  private static final Ends OPEN = new Ends(Rational.ZERO, Rational.ONE);

  private final Evaluator evaluator;
  private final Budget budget;
  private final Map<Term, Optional<Ends>> values = new HashMap<>();
  private final Set<Term> rooted = new HashSet<>();

  RationalBounds(Model model, Map<Term, Term> radicands, Budget budget) {
    this.budget = budget;
    evaluator = new Evaluator(model, budget);
    radicands.forEach(
        (root, radicand) -> {
          values.put(root, of(radicand).filter(x -> x.low().signum() >= 0).flatMap(this::root));
          rooted.add(root);
        });
  }

  /** Empty for a term that has no defined number or truth, or none that can be shown. */
  Optional<Ends> of(Term term) {
    return Terms.fold(term, values, this::apply, budget);
  }

  boolean proves(Term formula) {
    return of(formula).filter(truth -> truth.low().signum() > 0).isPresent();
  }

  boolean refutes(Term formula) {
    return of(formula).filter(truth -> truth.high().signum() == 0).isPresent();
  }

  private Optional<Ends> apply(Term term, List<Optional<Ends>> operands) {
    if (!Collections.disjoint(rooted, term.args())) {
      rooted.add(term);
    }
    List<Ends> x = operands.stream().flatMap(Optional::stream).toList();
    for (Ends operand : x) {
      budget.spend(30 + operand.low().cost());
    }
    boolean numbers = term.arity() > 0 && term.arg(0).sort().isNumeric();
    boolean defined = x.size() == operands.size();
    return switch (term.op()) {
      case ADD -> defined ? x.stream().reduce(Ends::add).flatMap(this::trim) : Optional.empty();
      case MUL ->
          defined ? x.stream().reduce(Ends::multiply).flatMap(this::trim) : Optional.empty();
      case DIV ->
          operands.get(1).flatMap(Ends::inverse).flatMap(y -> operands.get(0).map(y::multiply));
      case ITE -> {
        Ends condition = operands.get(0).orElse(OPEN);
        yield condition.low().equals(condition.high())
            ? operands.get(condition.low().signum() > 0 ? 1 : 2)
            : operands.get(1).flatMap(then -> operands.get(2).map(then::hull));
      }
      case NOT -> operands.get(0).map(truth -> Ends.at(Rational.ONE).add(truth.negate()));
      case AND, OR -> Optional.of(junction(term.is(Op.AND), operands));
      case LT, LEQ, EQ ->
          numbers && defined
              ? Optional.of(compare(term.op(), x.get(1).add(x.get(0).negate())))
              : exactly(term);
      case FP_TO_REAL -> operands.get(0);
      default -> exactly(term);
    };
  }

  private Optional<Ends> exactly(Term term) {
    Sort sort = term.sort();
    if (rooted.contains(term) || !(sort.isBool() || sort.isNumeric() || sort.isFloat())) {
      return Optional.empty();
    }
    Value value = evaluator.evaluate(term);
    if (sort.isFloat()) {
      return Optional.of(value.asFloat())
          .filter(FloatValue::isFinite)
          .map(number -> Ends.at(number.toRational()));
    }
    return Optional.of(Ends.at(sort.isBool() ? number(value.asBoolean()) : value.asNumber()));
  }

  private static Ends junction(boolean all, List<Optional<Ends>> truths) {
    BinaryOperator<Rational> join = all ? Rational::min : Rational::max;
    Ends result = Ends.at(number(all));
    for (Optional<Ends> truth : truths) {
      Ends next = truth.orElse(OPEN);
      result =
          new Ends(join.apply(result.low(), next.low()), join.apply(result.high(), next.high()));
    }
    return result;
  }

  private static Ends compare(Op op, Ends gap) {
    int low = gap.low().signum();
    int high = gap.high().signum();
    return switch (op) {
      case LT -> new Ends(number(low > 0), number(high > 0));
      case LEQ -> new Ends(number(low >= 0), number(high >= 0));
      default -> new Ends(number(low == 0 && high == 0), number(low <= 0 && high >= 0));
    };
  }

  private static Rational number(boolean truth) {
    return truth ? Rational.ONE : Rational.ZERO;
  }

  private Optional<Ends> root(Ends square) {
    budget.spend(3000);
    return ends(
        FloatArithmetic.sqrt(RoundingMode.RTN, round(RoundingMode.RTN, square.low())),
        FloatArithmetic.sqrt(RoundingMode.RTP, round(RoundingMode.RTP, square.high())));
  }

  private Optional<Ends> trim(Ends x) {
    return Math.max(x.low().bitLength(), x.high().bitLength()) <= MAX_BITS
        ? Optional.of(x)
        : ends(round(RoundingMode.RTN, x.low()), round(RoundingMode.RTP, x.high()));
  }

  private static FloatValue round(RoundingMode mode, Rational x) {
    return FloatConversions.fromRational(WORKING, mode, x);
  }

  private static Optional<Ends> ends(FloatValue low, FloatValue high) {
    return TapeRecorder.isPlain(low) && TapeRecorder.isPlain(high)
        ? Optional.of(new Ends(low.toRational(), high.toRational()))
        : Optional.empty();
  }
}
