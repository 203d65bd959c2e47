package io.github.ulpsat.internal.term;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of the term graph. A {@link TermFactory} makes each term once, so equality is
 * identity. Hashes and order follow {@link #id}, so hashed collections iterate reproducibly.
 */
public final class Term implements Comparable<Term> {
  private final int id;
  private final Op op;
  private final Sort sort;
  private final List<Term> args;

  /** What the operator and operands leave unsaid: a value, symbol, low bit, field or binder. */
  private final @Nullable Object payload;

  Term(int id, Op op, Sort sort, List<Term> args, @Nullable Object payload) {
    this.id = id;
    this.op = op;
    this.sort = sort;
    this.args = args;
    this.payload = payload;
  }

  /** Unique in the factory, and greater than the id of every operand. */
  public int id() {
    return id;
  }

  public Op op() {
    return op;
  }

  public boolean is(Op other) {
    return op == other;
  }

  public Sort sort() {
    return sort;
  }

  public List<Term> args() {
    return args;
  }

  public int arity() {
    return args.size();
  }

  public Term arg(int index) {
    return args.get(index);
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean isVariable() {
    return op == Op.VARIABLE;
  }

  public boolean isTrue() {
    return Objects.equals(payload, Value.TRUE);
  }

  public boolean isFalse() {
    return Objects.equals(payload, Value.FALSE);
  }

  /** The value of a constant. */
  public Value value() {
    return (Value) Objects.requireNonNull(payload);
  }

  /** The symbol of an application or a variable. */
  public Symbol function() {
    return (Symbol) Objects.requireNonNull(payload);
  }

  /** The name of a variable or an applied function. */
  public String name() {
    return function().name();
  }

  public Datatype.Constructor constructor() {
    return (Datatype.Constructor) Objects.requireNonNull(payload);
  }

  public Datatype.Field field() {
    return (Datatype.Field) Objects.requireNonNull(payload);
  }

  public boolean isBinder() {
    return op == Op.FORALL || op == Op.LAMBDA;
  }

  /** What a quantifier or a lambda says of its operands. */
  public Binder binder() {
    return (Binder) Objects.requireNonNull(payload);
  }

  /** The lowest bit that an extract takes. */
  public int low() {
    return (Integer) Objects.requireNonNull(payload);
  }

  /** The highest bit that an extract takes. */
  public int high() {
    return low() + sort.width() - 1;
  }

  @Nullable Object payload() {
    return payload;
  }

  @Override
  public int compareTo(Term other) {
    return Integer.compare(id, other.id);
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  /** A sketch for debugging, cut off a few levels down. */
  @Override
  public String toString() {
    return sketch(4);
  }

  private String sketch(int depth) {
    if (args.isEmpty()) {
      return String.valueOf(payload);
    }
    if (depth == 0) {
      return "t" + id;
    }
    StringBuilder text = new StringBuilder("(").append(op == Op.APPLY ? name() : op.symbol());
    for (Term arg : args) {
      text.append(' ').append(arg.sketch(depth - 1));
    }
    return text.append(')').toString();
  }
}
