package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What can make a computation on finite inputs leave the finite floats. */
public enum Mishap {
  OVERFLOW,
  NAN,
  DIVISION_BY_ZERO;

  /** A formula that says this happens in an operation whose branch is taken. */
  public Term in(TermFactory terms, Term result, Budget budget) {
    List<Term> parts = TapeRecorder.parts(result, budget);
    Map<Term, List<Term>> ways = new HashMap<>();
    List<Term> cases = new ArrayList<>();
    for (int i = parts.size() - 1; i >= 0; i--) {
      Term term = parts.get(i);
      Term reached = terms.or(ways.getOrDefault(term, List.of(terms.constant(true))));
      List<Term> operands = TapeRecorder.operands(term);
      for (int k = 0; k < operands.size(); k++) {
        Term way = reached;
        if (term.is(Op.ITE) && k > 0) {
          way = terms.and(reached, k == 1 ? term.arg(0) : terms.not(term.arg(0)));
        }
        ways.computeIfAbsent(operands.get(k), t -> new ArrayList<>()).add(way);
      }
      if (term.sort().isFloat() && term.arity() > 1 && term.arg(0).sort().equals(Sort.MODE)) {
        cases.add(terms.and(reached, at(terms, term)));
      }
    }
    return terms.or(cases);
  }

  /** False only if this cannot first arise in a step whose value lies in a range. */
  boolean mayBeIn(TapeStep step, RealInterval range, Appraisal appraisal) {
    RealInterval a = step.a() < 0 ? range : appraisal.actual(step.a());
    RealInterval b = step.b() < 0 ? a : appraisal.actual(step.b());
    boolean wild = !a.isFinite() || !b.isFinite();
    return switch (this) {
      case OVERFLOW -> step.is(Kind.ROUND) && step.quantizer().mayOverflow(a);
      case DIVISION_BY_ZERO -> step.is(Kind.DIVIDE) && b.contains(0);
      case NAN ->
          switch (step.kind()) {
            case INPUT, ADD, MULTIPLY -> wild;
            case DIVIDE -> wild || (a.contains(0) && b.contains(0));
            case SQRT -> a.low() < 0;
            default -> false;
          };
    };
  }

  /** Formulas that say a float is neither NaN nor infinite. */
  static List<Term> finite(TermFactory terms, Term x) {
    return List.of(
        terms.not(terms.make(Op.FP_IS_NAN, x)), terms.not(terms.make(Op.FP_IS_INFINITE, x)));
  }

  private Term at(TermFactory terms, Term operation) {
    if (this == NAN) {
      return terms.make(Op.FP_IS_NAN, operation);
    }
    List<Term> all = new ArrayList<>();
    for (Term operand : operation.args()) {
      all.addAll(operand.sort().isFloat() ? finite(terms, operand) : List.of());
    }
    Term byZero =
        operation.is(Op.FP_DIV)
            ? terms.make(Op.FP_IS_ZERO, operation.arg(2))
            : terms.constant(false);
    all.add(this == DIVISION_BY_ZERO ? byZero : terms.not(byZero));
    if (this == OVERFLOW) {
      all.add(exceeds(terms, operation));
    }
    return terms.and(all);
  }

  /** Directed rounding may overflow to the largest float, which only a wider range shows. */
  private static Term exceeds(TermFactory terms, Term operation) {
    Term mode = operation.arg(0);
    if (mode.equals(terms.constant(RoundingMode.RNE))
        || mode.equals(terms.constant(RoundingMode.RNA))) {
      return terms.make(Op.FP_IS_INFINITE, operation);
    }
    FloatFormat format = operation.sort().format();
    Sort wide = Sort.floating(new FloatFormat(format.exponentBits() + 1, format.significandBits()));
    UnaryOperator<Term> widen =
        x -> x.sort().isFloat() ? terms.convert(Op.FP_FROM_FP, wide, mode, x) : x;
    Term again =
        operation.arity() == 2 && !operation.is(Op.FP_SQRT)
            ? terms.convert(operation.op(), wide, mode, operation.arg(1))
            : terms.make(operation.op(), operation.args().stream().map(widen).toList());
    Term largest = widen.apply(terms.constant(FloatValue.largest(format, false)));
    return terms.make(Op.FP_LT, largest, terms.make(Op.FP_ABS, again));
  }
}
