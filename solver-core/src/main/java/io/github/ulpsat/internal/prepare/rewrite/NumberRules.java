package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * Rules for operators on Int and Real. They gather constants and remove what needs no arithmetic
 * solver; multiplying out is left to those solvers, which can weigh its cost.
 */
final class NumberRules {
  /** Longer constants are left apart, since multiplying them cannot be interrupted. */
  private static final int MAX_GATHERED_BITS = 1 << 12;

  private final Rewriter rewriter;

  NumberRules(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  Term apply(Term term) {
    return switch (term.op()) {
      case ADD, MUL -> gather(term);
      case DIV, INT_DIV, MOD -> term.arg(1).isConstant() ? divideByConstant(term) : term;
      case TO_INT -> term.arg(0).is(Op.TO_REAL) ? term.arg(0).arg(0) : term;
      case LT, LEQ, EQ -> compare(term, term.arg(0), term.arg(1));
      default -> term;
    };
  }

  /** One constant, in front, and none that is neutral. */
  private Term gather(Term term) {
    boolean sum = term.is(Op.ADD);
    Rational neutral = sum ? Rational.ZERO : Rational.ONE;
    Rational constant = neutral;
    List<Term> operands = new ArrayList<>();
    for (Term operand : term.args()) {
      boolean nested = operand.is(term.op()) && operand.arity() == 2 && operand.arg(0).isConstant();
      for (Term part : nested ? operand.args() : List.of(operand)) {
        if (part.isConstant() && constant.bitLength() < MAX_GATHERED_BITS) {
          constant = sum ? constant.add(number(part)) : constant.multiply(number(part));
          rewriter.budget().spend(constant.cost());
        } else {
          operands.add(part);
        }
      }
    }
    if (operands.isEmpty() || (!sum && constant.signum() == 0)) {
      return rewriter.terms().number(term.sort(), constant);
    }
    if (!constant.equals(neutral)) {
      operands.add(0, rewriter.terms().number(term.sort(), constant));
    }
    return operands.size() == 1 ? operands.get(0) : rewriter.terms().make(term.op(), operands);
  }

  private Term divideByConstant(Term term) {
    Rational divisor = number(term.arg(1));
    Term zero = rewriter.terms().number(term.sort(), Rational.ZERO);
    if (divisor.signum() == 0) {
      return term.arg(2);
    }
    if (term.is(Op.DIV) || divisor.abs().equals(Rational.ONE)) {
      Term inverse = rewriter.terms().number(term.sort(), divisor.inverse());
      return term.is(Op.MOD) ? zero : rewriter.make(Op.MUL, inverse, term.arg(0));
    }
    return rewriter.terms().make(term.op(), term.arg(0), term.arg(1), zero);
  }

  private Term compare(Term term, Term left, Term right) {
    if (left.equals(right)) {
      return rewriter.terms().constant(!term.is(Op.LT));
    }
    if (left.is(Op.TO_REAL) && right.is(Op.TO_REAL)) {
      return rewriter.make(term.op(), left.arg(0), right.arg(0));
    }
    if ((left.is(Op.TO_INT) && right.isConstant()) || (right.is(Op.TO_INT) && left.isConstant())) {
      Term atMost = floorsInOrder(left, right);
      return switch (term.op()) {
        case LEQ -> atMost;
        case LT -> rewriter.not(floorsInOrder(right, left));
        default -> rewriter.make(Op.AND, atMost, floorsInOrder(right, left));
      };
    }
    if (left.is(Op.FP_TO_REAL)
        && right.is(Op.FP_TO_REAL)
        && left.arg(0).sort().equals(right.arg(0).sort())) {
      return compareFloats(term, left, right);
    }
    if (left.is(Op.FP_TO_REAL) && right.isConstant()) {
      Term otherwise = rewriter.make(term.op(), left.arg(1), right);
      return ifFinite(left.arg(0), compareFloat(term.op(), left.arg(0), right, false), otherwise);
    }
    if (right.is(Op.FP_TO_REAL) && left.isConstant()) {
      Term otherwise = rewriter.make(term.op(), left, right.arg(1));
      return ifFinite(right.arg(0), compareFloat(term.op(), right.arg(0), left, true), otherwise);
    }
    return term;
  }

  /** That one side is at most the other, where one is a floor and the other a constant. */
  private Term floorsInOrder(Term less, Term greater) {
    TermFactory terms = rewriter.terms();
    return less.isConstant()
        ? rewriter.make(Op.LEQ, terms.number(Sort.REAL, number(less)), greater.arg(0))
        : rewriter.make(
            Op.LT, less.arg(0), terms.number(Sort.REAL, number(greater).add(Rational.ONE)));
  }

  /** Only with a fallback on one side is there still a need for reals. */
  private Term compareFloats(Term term, Term left, Term right) {
    Op op = term.is(Op.EQ) ? Op.FP_EQ : term.is(Op.LT) ? Op.FP_LT : Op.FP_LEQ;
    Term finite = rewriter.make(op, left.arg(0), right.arg(0));
    return ifFinite(
        left.arg(0),
        ifFinite(right.arg(0), finite, rewriter.make(term.op(), left, right.arg(1))),
        rewriter.make(term.op(), left.arg(1), right));
  }

  /** A finite float against a number, which is on the left if {@code flipped}. */
  private Term compareFloat(Op op, Term x, Term constant, boolean flipped) {
    Term below = round(x.sort(), RoundingMode.RTN, constant);
    Term above = round(x.sort(), RoundingMode.RTP, constant);
    Term atMost = rewriter.make(Op.FP_LEQ, x, below);
    Term atLeast = rewriter.make(Op.FP_LEQ, above, x);
    return switch (op) {
      case LEQ -> flipped ? atLeast : atMost;
      case LT -> rewriter.not(flipped ? atMost : atLeast);
      default -> rewriter.make(Op.AND, atMost, atLeast);
    };
  }

  private Term round(Sort sort, RoundingMode mode, Term constant) {
    FloatValue rounded = FloatConversions.fromRational(sort.format(), mode, number(constant));
    return rewriter.terms().constant(rounded);
  }

  private Term ifFinite(Term x, Term then, Term otherwise) {
    return rewriter.make(Op.ITE, isSpecial(rewriter, x), otherwise, then);
  }

  static Term isSpecial(Rewriter rewriter, Term x) {
    return rewriter.make(
        Op.OR, rewriter.make(Op.FP_IS_NAN, x), rewriter.make(Op.FP_IS_INFINITE, x));
  }

  private static Rational number(Term constant) {
    return constant.value().asNumber();
  }
}
