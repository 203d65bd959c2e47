package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads terms onto a tape. A number that it cannot look into becomes an input. */
final class TapeRecorder {
  private final Tape tape = new Tape();
  private final Map<Term, Integer> places = new HashMap<>();
  private final Map<Integer, Term> origins = new HashMap<>();
  private final Map<Term, Rational> meant;
  private final Budget budget;

  /** {@code meant} gives the ideal of those float constants that are not their own. */
  TapeRecorder(Map<Term, Rational> meant, Budget budget) {
    this.meant = meant;
    this.budget = budget;
  }

  /** The formulas with their conjunctions opened. */
  static List<Term> flatten(TermFactory terms, List<Term> formulas, Budget budget) {
    List<Term> flat = new ArrayList<>();
    TermSet seen = new TermSet();
    for (Deque<Term> open = new ArrayDeque<>(formulas); !open.isEmpty(); ) {
      budget.spend(2);
      Term formula = open.poll();
      if (!seen.add(formula)) {
        continue;
      }
      if (formula.is(Op.AND)) {
        open.addAll(formula.args());
      } else if (formula.is(Op.NOT) && formula.arg(0).is(Op.OR)) {
        formula.arg(0).args().forEach(arg -> open.add(terms.not(arg)));
      } else {
        flat.add(formula);
      }
    }
    return flat;
  }

  /** Whether a float constant is a number of a size that exact arithmetic takes lightly. */
  static boolean isPlain(FloatValue value) {
    return value.isZero() || (value.isFinite() && Math.abs(value.exponent()) < 1 << 16);
  }

  Tape tape() {
    return tape;
  }

  /** The first term that a step stands for, if any does. */
  Optional<Term> origin(int place) {
    return Optional.ofNullable(origins.get(place));
  }

  void define(SquareRoots roots) {
    roots.radicands().forEach((root, radicand) -> places.put(root, tape.sqrt(record(radicand))));
  }

  /** The place of a number or a formula. */
  int record(Term root) {
    if (!places.containsKey(root)) {
      for (Term term : parts(root, budget)) {
        if (!places.containsKey(term)) {
          budget.spend(100);
          int place = term.sort().isBool() ? formula(term) : number(term);
          places.put(term, place);
          origins.putIfAbsent(place, term);
        }
      }
    }
    return place(root);
  }

  /** A term and all that is read below it, operands first. */
  static List<Term> parts(Term root, Budget budget) {
    List<Term> order = Terms.postOrder(List.of(root), budget);
    Set<Term> needed = new HashSet<>(Set.of(root));
    for (int i = order.size() - 1; i >= 0; i--) {
      if (needed.contains(order.get(i))) {
        needed.addAll(operands(order.get(i)));
      }
    }
    order.retainAll(needed);
    return order;
  }

  /** The operands that are read; modes and fallbacks are not. */
  static List<Term> operands(Term term) {
    return switch (term.op()) {
      case NOT, AND, OR, XOR, ITE, ADD, MUL, LT, LEQ, TO_REAL, FP_ABS, FP_NEG -> term.args();
      case FP_EQ, FP_LT, FP_LEQ, FP_IS_NORMAL, FP_IS_SUBNORMAL, FP_IS_ZERO -> term.args();
      case FP_IS_INFINITE, FP_IS_NAN, FP_IS_NEGATIVE, FP_IS_POSITIVE -> term.args();
      case EQ -> isReadable(term) ? term.args() : List.of();
      case FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_FROM_FP, FP_FROM_REAL ->
          term.args().subList(1, term.arity());
      case FP_MIN, FP_MAX, FP_TO_REAL, DIV -> term.args().subList(0, term.arity() - 1);
      default -> List.of();
    };
  }

  /** An equation of two variables decides no box, and congruence brings many. */
  private static boolean isReadable(Term equation) {
    Sort sort = equation.arg(0).sort();
    return (sort.isFloat() || sort.isNumeric() || sort.isBool())
        && !(equation.arg(0).isVariable() && equation.arg(1).isVariable());
  }

  private int place(Term term) {
    return Objects.requireNonNull(places.get(term));
  }

  private int[] placesOf(Term term) {
    return operands(term).stream().mapToInt(this::place).toArray();
  }

  private int number(Term term) {
    int[] x = placesOf(term);
    return switch (term.op()) {
      case CONSTANT -> constant(term);
      case ITE -> tape.choose(term.arg(0), x[0], x[1], x[2]);
      case TO_REAL, FP_TO_REAL -> x[0];
      case ADD -> Arrays.stream(x).reduce(tape::add).orElseThrow();
      case MUL -> Arrays.stream(x).reduce(tape::multiply).orElseThrow();
      case DIV -> tape.divide(x[0], x[1]);
      case FP_NEG -> tape.negate(x[0]);
      case FP_ABS -> tape.abs(x[0]);
      case FP_MIN -> tape.min(x[0], x[1]);
      case FP_MAX -> tape.max(x[0], x[1]);
      case FP_ADD -> rounded(term, tape.add(x[0], x[1]));
      case FP_MUL -> rounded(term, tape.multiply(x[0], x[1]));
      case FP_DIV -> rounded(term, tape.divide(x[0], x[1]));
      case FP_FMA -> rounded(term, tape.add(tape.multiply(x[0], x[1]), x[2]));
      case FP_SQRT -> rounded(term, tape.sqrt(x[0]));
      case FP_FROM_REAL -> rounded(term, x[0]);
      case FP_FROM_FP ->
          term.sort().format().includes(term.arg(1).sort().format()) ? x[0] : rounded(term, x[0]);
      case FP_FROM_SBV, FP_FROM_UBV -> rounded(term, integer(term.arg(1), term.is(Op.FP_FROM_SBV)));
      default -> tape.input(new InputAxis(term, false));
    };
  }

  private int integer(Term word, boolean signed) {
    if (!word.isConstant()) {
      return tape.input(new InputAxis(word, signed));
    }
    return tape.literal(Rational.of(signed ? word.value().asSigned() : word.value().asUnsigned()));
  }

  private int constant(Term term) {
    if (!term.sort().isFloat()) {
      return tape.literal(term.value().asNumber());
    }
    if (!isPlain(term.value().asFloat())) {
      return tape.input(new InputAxis(term, false));
    }
    Rational value = term.value().asFloat().toRational();
    return tape.literal(value, meant.getOrDefault(term, value));
  }

  private int rounded(Term term, int exact) {
    return tape.round(new Quantizer(term.sort().format(), term.arg(0)), exact);
  }

  private int formula(Term term) {
    int[] x = placesOf(term);
    return switch (term.op()) {
      case CONSTANT -> tape.truth(term.isTrue());
      case VARIABLE -> tape.less(zero(), tape.input(new InputAxis(term, false)));
      case NOT -> tape.not(x[0]);
      case AND -> Arrays.stream(x).reduce(tape::and).orElseThrow();
      case OR -> Arrays.stream(x).reduce(tape::or).orElseThrow();
      case XOR -> branch(x[0], tape.not(x[1]), x[1]);
      case ITE -> branch(x[0], x[1], x[2]);
      case LT, FP_LT -> tape.less(x[0], x[1]);
      case LEQ, FP_LEQ -> tape.atMost(x[0], x[1]);
      case FP_EQ -> level(x[0], x[1]);
      case EQ -> x.length == 0 ? tape.unknown(term) : equation(term, x[0], x[1]);
      case FP_IS_NAN, FP_IS_INFINITE -> tape.and(tape.special(x[0]), tape.unknown(term));
      case FP_IS_ZERO -> level(x[0], zero());
      case FP_IS_NEGATIVE -> sign(term, tape.negate(x[0]));
      case FP_IS_POSITIVE -> sign(term, x[0]);
      case FP_IS_NORMAL, FP_IS_SUBNORMAL -> size(term, tape.abs(x[0]));
      default -> tape.unknown(term);
    };
  }

  /** Floats of equal value may still be the two zeros. */
  private int equation(Term term, int a, int b) {
    Sort sort = term.arg(0).sort();
    if (sort.isBool()) {
      return branch(a, b, tape.not(b));
    }
    return sort.isFloat()
        ? tape.and(level(a, b), tape.or(tape.not(level(a, zero())), tape.unknown(term)))
        : level(a, b);
  }

  private int sign(Term term, int a) {
    return tape.and(tape.atMost(zero(), a), tape.or(tape.less(zero(), a), tape.unknown(term)));
  }

  private int size(Term term, int magnitude) {
    long exponent = term.arg(0).sort().format().minExponent();
    if (exponent < -(1 << 16)) {
      return tape.unknown(term);
    }
    int small = tape.less(magnitude, tape.literal(Rational.dyadic(BigInteger.ONE, (int) exponent)));
    return term.is(Op.FP_IS_NORMAL)
        ? tape.not(small)
        : tape.and(small, tape.less(zero(), magnitude));
  }

  private int level(int a, int b) {
    return tape.and(tape.atMost(a, b), tape.atMost(b, a));
  }

  private int branch(int condition, int then, int otherwise) {
    return tape.or(tape.and(condition, then), tape.and(tape.not(condition), otherwise));
  }

  private int zero() {
    return tape.literal(Rational.ZERO);
  }
}
