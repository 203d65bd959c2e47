package io.github.ulpsat.cli.kernel;

import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.FloatNumber;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Fraction;
import io.github.ulpsat.RealTerm;
import io.github.ulpsat.RoundingMode;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import java.util.ArrayList;
import java.util.List;

/** A kernel's precondition, which is about the exact values of the inputs. */
final class RealMeaning extends Arithmetic<RealTerm> {
  private final List<BoolTerm> definitions = new ArrayList<>();

  RealMeaning(Solver solver) {
    super(solver, RealTerm.class);
  }

  /** What defines the square roots met so far. */
  List<BoolTerm> definitions() {
    return definitions;
  }

  @Override
  RealTerm literal(Fraction value, Precision precision) {
    return solver.real(value);
  }

  @Override
  RealTerm apply(String operator, List<RealTerm> x, Precision precision, Form form) {
    RealTerm a = x.get(0);
    RealTerm b = x.get(Math.min(1, x.size() - 1));
    return switch (operator) {
      case "+" -> a.add(b);
      case "-" -> x.size() == 1 ? a.neg() : a.sub(b);
      case "*" -> a.mul(b);
      case "/" -> a.div(b);
      case "fma" -> a.mul(b).add(x.get(2));
      case "fabs" -> a.abs();
      case "fmin" -> a.lt(b).ite(a, b);
      case "fmax" -> a.lt(b).ite(b, a);
      case "cast" -> a.toFloat(precision.sort(), RoundingMode.RNE).toReal();
      default -> root(a);
    };
  }

  @Override
  RealTerm choose(BoolTerm condition, RealTerm then, RealTerm otherwise) {
    return condition.ite(then, otherwise);
  }

  /** A bound on an input becomes one among floats, which every engine reads. */
  @Override
  BoolTerm less(RealTerm a, RealTerm b, boolean strict) {
    boolean upper = isInput(a) && b.isLiteral();
    if (!upper && !(a.isLiteral() && isInput(b))) {
      return strict ? a.lt(b) : a.le(b);
    }
    FloatTerm input = (FloatTerm) (upper ? a : b).operands().get(0);
    Fraction end = (upper ? b : a).value();
    FloatNumber inner =
        FloatNumber.of(input.sort(), end, upper ? RoundingMode.RTN : RoundingMode.RTP);
    if (inner.isInfinite()) {
      return solver.bool(false);
    }
    FloatTerm low = upper ? input : solver.floating(inner);
    FloatTerm high = upper ? solver.floating(inner) : input;
    return strict && inner.toFraction().equals(end) ? low.lt(high) : low.le(high);
  }

  @Override
  BoolTerm equal(RealTerm a, RealTerm b) {
    return a.eq(b);
  }

  private static boolean isInput(RealTerm term) {
    return term.operator().equals("fp.to_real") && term.operands().get(0).isVariable();
  }

  /** The magnitude keeps a branch that is not taken from ruling inputs out. */
  private RealTerm root(RealTerm square) {
    RealTerm root = solver.declare("sqrt " + (definitions.size() + 1), Sort.REAL);
    definitions.add(solver.real(0).le(root).and(root.mul(root).eq(square.abs())));
    return root;
  }
}
