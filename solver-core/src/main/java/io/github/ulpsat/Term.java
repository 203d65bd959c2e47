package io.github.ulpsat;

import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable term of one {@link Solver}. Terms of the same structure are equal. Building one from
 * operands of the wrong width or format, or of another solver, throws {@link
 * IllegalArgumentException}.
 */
public abstract sealed class Term
    permits BoolTerm, FloatTerm, BitVecTerm, ModeTerm, IntTerm, RealTerm, ArrayTerm, OpaqueTerm {
  final Context context;
  final io.github.ulpsat.internal.term.Term node;

  Term(Context context, io.github.ulpsat.internal.term.Term node) {
    this.context = context;
    this.node = node;
  }

  /** The sort. */
  public abstract Sort<?> sort();

  /** Whether this is a declared constant, whose value the solver chooses. */
  public boolean isVariable() {
    return node.isVariable();
  }

  /** Whether this is a fixed value. */
  public boolean isLiteral() {
    return node.isConstant();
  }

  /**
   * The SMT-LIB name of the operator without indices, the name of a variable or function, or the
   * text of a literal. Derived operators appear as their definitions: {@code x.gt(y)} is {@code
   * fp.lt} of y and x.
   */
  public String operator() {
    if (node.isVariable() || node.is(Op.APPLY)) {
      return node.name();
    }
    return node.isConstant() ? toString() : node.op().symbol();
  }

  /** The operands, in SMT-LIB's order. */
  public List<Term> operands() {
    int shown = node.op().hasFallback() ? node.arity() - 1 : node.arity();
    return node.args().subList(0, shown).stream().map(context::wrap).toList();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Term that && node.equals(that.node);
  }

  @Override
  public final int hashCode() {
    return node.hashCode();
  }

  /** The term in SMT-LIB syntax. */
  @Override
  public final String toString() {
    return Printer.term(node);
  }

  /** Applies an operator to this and further operands. The caller knows the result's type. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  final <T extends Term> T with(String operator, Term... others) {
    return context.apply(operator, new int[0], prepend(others));
  }

  final Term[] prepend(Term... others) {
    Term[] all = new Term[others.length + 1];
    all[0] = this;
    System.arraycopy(others, 0, all, 1, others.length);
    return all;
  }

  final Value literal() {
    if (!isLiteral()) {
      throw new IllegalStateException("not a literal; ask a model for its value");
    }
    return node.value();
  }
}
