package io.github.ulpsat;

import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Value;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
   * The SMT-LIB name of the operator without indices, the name of a variable, function, constructor
   * or field, or the text of a literal. Derived operators appear as their definitions: {@code
   * x.gt(y)} is {@code fp.lt} of y and x.
   */
  public String operator() {
    return switch (node.op()) {
      case CONSTANT -> toString();
      case VARIABLE, APPLY -> node.name();
      case CONSTRUCT -> node.constructor().name();
      case IS -> "is-" + node.constructor().name();
      case FIELD -> node.field().name();
      default -> node.op().symbol();
    };
  }

  /** What is at the top of this term. As with {@link #operator}, derived operators do not show. */
  public TermKind kind() {
    return TermKind.of(node.op());
  }

  /** The operator's indices in SMT-LIB: 7 and 3 for {@code (_ extract 7 3)}. Most have none. */
  public List<Integer> indices() {
    return Anatomy.indices(node);
  }

  /**
   * The symbol of a variable, or the function of an application.
   *
   * @throws IllegalStateException if this is neither
   */
  public FunctionSymbol<?> function() {
    if (!node.isVariable() && !node.is(Op.APPLY)) {
      throw new IllegalStateException("neither a variable nor an application: " + operator());
    }
    return context.wrap(node.function());
  }

  /**
   * The operands, in SMT-LIB's order. Those of a quantifier or a lambda are its variables, then its
   * body. These variables are its own, and differ from any declared one of the same name.
   */
  public List<Term> operands() {
    return context.anatomy.operands(node).stream().map(context::wrap).toList();
  }

  /**
   * The same operator, with the same indices, on other operands. Their sorts may differ from the
   * present ones where the operator allows it.
   *
   * @throws IllegalArgumentException if the operator cannot take them
   */
  public Term withOperands(List<? extends Term> operands) {
    return context.build(() -> context.anatomy.withOperands(node, context.unwrap(operands)));
  }

  /**
   * Computes a result for each distinct subterm from the results of its operands, and returns that
   * of this term. Depth is no limit.
   */
  public <R extends @Nullable Object> R accept(TermVisitor<R> visitor) {
    return Anatomy.<R>fold(
        node,
        context.anatomy::operands,
        new HashMap<>(),
        (term, results) -> visitor.visit(context.wrap(term), results));
  }

  /** The variables that occur in this term and are not bound in it, from left to right. */
  public Set<Term> freeVariables() {
    Set<Term> variables = new LinkedHashSet<>();
    new Anatomy(context).freeVariables(node).forEach(free -> variables.add(context.wrap(free)));
    return Collections.unmodifiableSet(variables);
  }

  /**
   * This term with the type of its sort.
   *
   * @throws IllegalArgumentException if it has another sort
   */
  public <T extends Term> T as(Sort<T> sort) {
    if (!sort.equals(sort())) {
      throw new IllegalArgumentException("expected " + sort + " but found " + sort());
    }
    return context.build(() -> node);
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
