package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Semantics;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Evaluates operators on constants, without ever choosing an unspecified result. */
final class ConstantFolding {
  private ConstantFolding() {}

  /** Whether the operands, a fallback aside, are constants. Arrays stay terms. */
  static boolean applies(Term term) {
    int shown = term.op().hasFallback() ? term.arity() - 1 : term.arity();
    for (int i = 0; i < shown; i++) {
      if (!term.arg(i).isConstant()) {
        return false;
      }
    }
    return !term.sort().isArray();
  }

  static Term fold(Rewriter rewriter, Term term, Budget budget) {
    TermFactory terms = rewriter.terms();
    List<Value> args = new ArrayList<>();
    for (Term arg : term.args()) {
      args.add(arg.isConstant() ? arg.value() : Value.defaultOf(arg.sort()));
    }
    Value result = Semantics.apply(term, args, budget);
    Term last = term.arg(term.arity() - 1);
    if (last.isConstant()) {
      return terms.constant(result);
    }
    // The result is specified just if another fallback gives the same.
    args.set(args.size() - 1, otherThanDefault(last.sort()));
    Value other = Semantics.apply(term, args, budget);
    if (other.equals(result)) {
      return terms.constant(result);
    }
    return last.sort().isBool()
        ? rewriter.make(Op.ITE, last, terms.constant(other), terms.constant(result))
        : last;
  }

  private static Value otherThanDefault(Sort sort) {
    if (sort.isBitVec()) {
      return Value.bitVec(sort.width(), BigInteger.ONE);
    }
    return sort.isBool() ? Value.TRUE : Value.number(sort, Rational.ONE);
  }
}
