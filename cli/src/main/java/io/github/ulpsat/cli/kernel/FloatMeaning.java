package io.github.ulpsat.cli.kernel;

import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.ErrorAnalysis;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Fraction;
import io.github.ulpsat.RoundingMode;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A kernel's body, in which every literal and operation is rounded. */
final class FloatMeaning extends Arithmetic<FloatTerm> {
  private final Map<Term, Form> sources = new HashMap<>();

  FloatMeaning(Solver solver) {
    super(solver, FloatTerm.class);
  }

  /** Where a term, or the one that it negates, was first written. */
  Optional<Form> source(Term term) {
    boolean hidden = !sources.containsKey(term) && term.operator().equals("fp.neg");
    return Optional.ofNullable(sources.get(hidden ? term.operands().get(0) : term));
  }

  @Override
  void made(Term term, Form form) {
    sources.putIfAbsent(term, form);
  }

  @Override
  FloatTerm literal(Fraction value, Precision precision) {
    return ErrorAnalysis.literal(solver.real(value), precision.sort(), precision.mode());
  }

  @Override
  FloatTerm apply(String operator, List<FloatTerm> x, Precision precision, Form form) {
    RoundingMode mode = precision.mode();
    FloatTerm first = x.get(0);
    if (x.size() == 1 && !operator.equals("sqrt")) {
      FloatTerm exact =
          operator.equals("-") ? first.neg() : operator.equals("fabs") ? first.abs() : first;
      return in(exact, precision.sort(), mode);
    }
    List<FloatTerm> y = x.stream().map(operand -> in(operand, precision.sort(), mode)).toList();
    if (operator.equals("fmin") || operator.equals("fmax")) {
      return operator.equals("fmin") ? y.get(0).min(y.get(1)) : y.get(0).max(y.get(1));
    }
    for (int i = 0; i < x.size(); i++) {
      if (!common(x.get(i), y.get(i)).equals(precision.sort())) {
        throw form.error("an operand is wider than the precision of '" + operator + "'; cast it");
      }
    }
    return switch (operator) {
      case "+" -> y.get(0).add(y.get(1), mode);
      case "-" -> y.get(0).sub(y.get(1), mode);
      case "*" -> y.get(0).mul(y.get(1), mode);
      case "/" -> y.get(0).div(y.get(1), mode);
      case "fma" -> y.get(0).fma(y.get(1), y.get(2), mode);
      default -> y.get(0).sqrt(mode);
    };
  }

  @Override
  FloatTerm choose(BoolTerm condition, FloatTerm then, FloatTerm otherwise) {
    return condition.ite(beside(then, otherwise), beside(otherwise, then));
  }

  @Override
  BoolTerm less(FloatTerm a, FloatTerm b, boolean strict) {
    return strict ? beside(a, b).lt(beside(b, a)) : beside(a, b).le(beside(b, a));
  }

  @Override
  BoolTerm equal(FloatTerm a, FloatTerm b) {
    return beside(a, b).ieeeEq(beside(b, a));
  }

  /** A term in a format that holds another as well. */
  private static FloatTerm beside(FloatTerm term, FloatTerm other) {
    return in(term, common(term, other), RoundingMode.RNE);
  }

  private static Sort<FloatTerm> common(FloatTerm a, FloatTerm b) {
    return Sort.floating(
        Math.max(a.exponentBits(), b.exponentBits()),
        Math.max(a.significandBits(), b.significandBits()));
  }

  private static FloatTerm in(FloatTerm term, Sort<FloatTerm> sort, RoundingMode mode) {
    return term.sort().equals(sort) ? term : term.toFloat(sort, mode);
  }
}
