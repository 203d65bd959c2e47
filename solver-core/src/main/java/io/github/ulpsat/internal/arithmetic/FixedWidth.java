package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One translation of Int and Real terms to bit-vectors. Each variable is confined to a window of
 * multiples of a unit, which loses solutions unless the window holds all that its bounds allow. A
 * relaxed translation loses none: it leaves open each atom that depends on such a variable.
 */
final class FixedWidth {
  /** The size of the windows: so many bits, of which a Real has some after the point. */
  record Precision(int bits, int fractionBits, boolean relaxed) {}

  private final TermFactory terms;
  private final Logic logic;
  private final WordArithmetic arithmetic;
  private final VariableBounds limits;
  private final Precision precision;
  private final Budget budget;
  private final Map<Term, Term> images = new HashMap<>();
  private final Map<Term, Word> words = new HashMap<>();
  private final Map<Term, Word> variables = new LinkedHashMap<>();

  /** When relaxed: the condition under which a number's word may be wrong. */
  private final Map<Term, Term> doubts = new HashMap<>();

  private boolean confined;

  FixedWidth(TermFactory terms, VariableBounds limits, Precision precision, Budget budget) {
    this.terms = terms;
    this.limits = limits;
    this.precision = precision;
    this.budget = budget;
    logic = new Logic(terms);
    arithmetic = new WordArithmetic(terms, budget);
  }

  Term translate(Term formula) {
    return Terms.fold(formula, images, this::image, budget);
  }

  List<Term> definitions() {
    return arithmetic.definitions();
  }

  /** Whether the translation so far has a model if the formulas do. */
  boolean isComplete() {
    return !confined || precision.relaxed;
  }

  Model decode(Model encoded) {
    Model model = encoded.copy();
    Evaluator values = new Evaluator(encoded, budget);
    variables.forEach(
        (variable, word) -> {
          Value bits = values.evaluate(word.bits());
          Rational integer = Rational.of(word.isSigned() ? bits.asSigned() : bits.asUnsigned());
          model.put(variable, Value.number(variable.sort(), integer.multiply(word.unit())));
        });
    return model;
  }

  /** A number is its own image, and has a word besides. */
  private Term image(Term term, List<Term> args) {
    if (term.sort().isNumeric()) {
      doubts.put(term, doubt(term, args));
      words.put(term, word(term, args));
      return term;
    }
    Term exact;
    if (term.is(Op.FP_FROM_REAL)) {
      exact = arithmetic.toFloat(args.get(0), word(args.get(1)), term.sort());
    } else if (term.is(Op.INT_TO_BV)) {
      exact = arithmetic.toBits(word(args.get(0)), term.sort().width());
    } else if (term.arity() > 0 && term.arg(0).sort().isNumeric()) {
      exact = arithmetic.compare(term.op(), word(args.get(0)), word(args.get(1)));
    } else {
      return terms.rebuild(term, args);
    }
    Term doubt = doubt(term, args);
    return doubt.isFalse() ? exact : logic.ite(doubt, terms.fresh("open", term.sort()), exact);
  }

  private Term doubt(Term term, List<Term> args) {
    List<Term> inherited = new ArrayList<>();
    for (Term operand : args) {
      inherited.add(doubts.getOrDefault(operand, logic.constant(false)));
    }
    Term any = logic.or(inherited);
    if (!term.is(Op.FP_TO_REAL)) {
      return any;
    }
    return logic.and(
        any, converted(args.get(0)).isPresent() ? logic.constant(false) : isSpecial(args.get(0)));
  }

  /** The word that a float was converted from, if it is too short to have been rounded. */
  private static Optional<Word> converted(Term x) {
    if (!x.is(Op.FP_FROM_SBV) && !x.is(Op.FP_FROM_UBV)) {
      return Optional.empty();
    }
    FloatFormat format = x.sort().format();
    boolean exact =
        x.arg(1).sort().width() <= Math.min(format.significandBits(), format.maxExponent());
    return exact ? Optional.of(Word.of(x.arg(1), x.is(Op.FP_FROM_SBV))) : Optional.empty();
  }

  private Word word(Term number) {
    return Objects.requireNonNull(words.get(number));
  }

  private Word word(Term term, List<Term> args) {
    return switch (term.op()) {
      case CONSTANT -> arithmetic.constant(term.value().asNumber());
      case VARIABLE -> window(term);
      case ADD, MUL -> combine(term.op(), args);
      case ITE -> arithmetic.ite(args.get(0), word(args.get(1)), word(args.get(2)));
      case TO_REAL -> word(args.get(0));
      case TO_INT -> arithmetic.floor(word(args.get(0)));
      case BV_TO_INT -> Word.of(args.get(0), false);
      case FP_TO_REAL ->
          converted(args.get(0))
              .orElseGet(
                  () ->
                      arithmetic.ite(
                          isSpecial(args.get(0)),
                          word(args.get(1)),
                          arithmetic.fromFloat(args.get(0))));
      default -> divide(term, word(args.get(0)), word(args.get(1)), word(args.get(2)));
    };
  }

  /** In halves, which keeps the words narrow. */
  private Word combine(Op op, List<Term> operands) {
    if (operands.size() == 1) {
      return word(operands.get(0));
    }
    Word left = combine(op, operands.subList(0, operands.size() / 2));
    Word right = combine(op, operands.subList(operands.size() / 2, operands.size()));
    return op == Op.ADD ? arithmetic.add(left, right) : arithmetic.multiply(left, right);
  }

  private Word divide(Term term, Word x, Word y, Word fallback) {
    Word result;
    if (!term.is(Op.DIV)) {
      WordArithmetic.Division division = arithmetic.divide(x, y);
      result = term.is(Op.MOD) ? division.remainder() : division.quotient();
    } else if (term.arg(1).isConstant() && y.low().signum() != 0) {
      result = arithmetic.scale(x, term.arg(1).value().asNumber().inverse());
    } else {
      result = window(terms.fresh("quotient", Sort.REAL));
      Term exact = arithmetic.compare(Op.EQ, arithmetic.multiply(result, y), x);
      if (precision.relaxed) {
        doubts.put(term, logic.constant(true));
      } else {
        definitions().add(terms.or(arithmetic.isZero(y), exact));
      }
    }
    boolean nonzero = y.low().signum() > 0 || y.high().signum() < 0;
    return nonzero ? result : arithmetic.ite(arithmetic.isZero(y), fallback, result);
  }

  /** The window lies around zero, or else at the bound nearest to zero. */
  private Word window(Term variable) {
    boolean integer = variable.sort().equals(Sort.INT);
    Rational unit = Rational.dyadic(BigInteger.ONE, integer ? 0 : -precision.fractionBits);
    Rational lower = limits.lower(variable);
    Rational upper = limits.upper(variable);
    BigInteger least = lower == null ? null : lower.divide(unit).ceiling();
    BigInteger most = upper == null ? null : upper.divide(unit).floor();
    BigInteger centre = least == null ? BigInteger.ZERO : least.max(BigInteger.ZERO);
    centre = most == null ? centre : centre.min(most);
    BigInteger reach = BigInteger.ONE.shiftLeft(precision.bits);
    BigInteger low = least == null ? reach.negate() : least.subtract(centre).max(reach.negate());
    reach = reach.subtract(BigInteger.ONE);
    BigInteger high = most == null ? reach : most.subtract(centre).min(reach);
    if (!integer || !centre.add(low).equals(least) || !centre.add(high).equals(most)) {
      confined = true;
      doubts.put(variable, logic.constant(precision.relaxed));
      high = precision.relaxed ? low.max(BigInteger.ZERO) : high;
      low = precision.relaxed ? high : low;
    }
    Word word = arithmetic.variable(low.min(high), high);
    if (centre.signum() != 0) {
      word = arithmetic.add(word, arithmetic.constant(Rational.of(centre)));
    }
    word = word.withUnit(unit);
    variables.put(variable, word);
    return word;
  }

  private Term isSpecial(Term x) {
    return terms.or(terms.make(Op.FP_IS_NAN, x), terms.make(Op.FP_IS_INFINITE, x));
  }
}
