package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.FloatTerms;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A float term as it would be without rounding, written as a Real term. Each square root is a new
 * variable.
 */
public final class RealTwin {
  private final TermFactory terms;
  private final NumberTerms numbers;
  private final Supplier<Term> newRoot;
  private final Map<Term, Term> radicands = new LinkedHashMap<>();
  private final Term twin;
  private boolean branches;

  /**
   * Builds the twin, with {@code newRoot} making the Real variables.
   *
   * @throws IllegalArgumentException if an operation has no counterpart among the reals
   */
  public RealTwin(TermFactory terms, Term result, Supplier<Term> newRoot, Budget budget) {
    this.terms = terms;
    this.newRoot = newRoot;
    numbers = new NumberTerms(terms);
    Map<Term, Term> twins = new HashMap<>();
    for (Term term : TapeRecorder.parts(result, budget)) {
      List<Term> operands = new ArrayList<>();
      TapeRecorder.operands(term).forEach(x -> operands.add(Objects.requireNonNull(twins.get(x))));
      twins.put(term, twinOf(term, operands));
      branches |= term.is(Op.ITE);
    }
    twin = Objects.requireNonNull(twins.get(result));
  }

  Term term() {
    return twin;
  }

  Map<Term, Term> radicands() {
    return radicands;
  }

  /**
   * Formulas that define the roots and say that the result is further than a bound from its twin. A
   * result that is not finite has no particular real value, so it can satisfy them too.
   */
  public List<Term> exceeds(Term result, Rational bound, boolean relative) {
    List<Term> formulas = new ArrayList<>();
    radicands.forEach(
        (root, radicand) -> {
          // A negative radicand in a branch that is not taken must not rule the input out.
          Term square = branches ? numbers.abs(radicand) : radicand;
          formulas.add(terms.make(Op.LEQ, terms.number(Sort.REAL, Rational.ZERO), root));
          formulas.add(terms.eq(terms.make(Op.MUL, root, root), square));
        });
    Term error = numbers.subtract(new FloatTerms(terms).toReal(result), twin);
    Term limit = terms.number(Sort.REAL, bound);
    limit = relative ? terms.make(Op.MUL, limit, numbers.abs(twin)) : limit;
    formulas.add(
        terms.or(terms.make(Op.LT, limit, error), terms.make(Op.LT, error, numbers.negate(limit))));
    return formulas;
  }

  private Term twinOf(Term term, List<Term> x) {
    return switch (term.op()) {
      case VARIABLE, CONSTANT -> leaf(term);
      case NOT, AND, OR, XOR, ITE, ADD, MUL, LT, LEQ, TO_REAL -> terms.make(term.op(), x);
      case FP_TO_REAL, FP_FROM_FP, FP_FROM_REAL -> x.get(0);
      case FP_NEG -> numbers.negate(x.get(0));
      case FP_ABS -> numbers.abs(x.get(0));
      case FP_ADD -> terms.make(Op.ADD, x);
      case FP_MUL -> terms.make(Op.MUL, x);
      case FP_DIV, DIV -> numbers.divide(Op.DIV, x.get(0), x.get(1));
      case FP_FMA -> terms.make(Op.ADD, terms.make(Op.MUL, x.subList(0, 2)), x.get(2));
      case FP_SQRT -> root(x.get(0));
      case FP_MIN -> terms.ite(terms.make(Op.LT, x), x.get(0), x.get(1));
      case FP_MAX -> terms.ite(terms.make(Op.LT, x), x.get(1), x.get(0));
      case FP_LT -> terms.make(Op.LT, x);
      case FP_LEQ -> terms.make(Op.LEQ, x);
      case FP_EQ -> terms.make(Op.EQ, x);
      case FP_FROM_SBV, FP_FROM_UBV -> integer(term);
      default -> {
        if (term.is(Op.EQ) && !term.arg(0).sort().isFloat()) {
          yield x.isEmpty() ? term : terms.make(Op.EQ, x);
        }
        String name = term.is(Op.APPLY) ? term.name() : term.op().symbol();
        throw new IllegalArgumentException("'" + name + "' has no counterpart among the reals");
      }
    };
  }

  private Term leaf(Term term) {
    if (!term.sort().isFloat()) {
      return term;
    }
    return term.isConstant() && TapeRecorder.isPlain(term.value().asFloat())
        ? terms.number(Sort.REAL, term.value().asFloat().toRational())
        : new FloatTerms(terms).toReal(term);
  }

  /** Reads a bit-vector through a format that holds it exactly. */
  private Term integer(Term conversion) {
    Term word = conversion.arg(1);
    int digits = Math.max(2, word.sort().width());
    Sort wide = Sort.floating(new FloatFormat(digits <= 53 ? 11 : 17, digits));
    Term exact = terms.convert(conversion.op(), wide, terms.constant(RoundingMode.RNE), word);
    return new FloatTerms(terms).toReal(exact);
  }

  private Term root(Term radicand) {
    Term root = newRoot.get();
    radicands.put(root, radicand);
    return root;
  }
}
