package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Datatype.Constructor;
import java.util.List;

/** A constructor with the values of its fields. */
public final class DatatypeValue {
  /** Values are trees, and are compared and printed by recursion. */
  public static final int MAX_DEPTH = 500;

  private static final int MAX_NODES = 1 << 20;

  private final Constructor constructor;
  private final List<Value> fields;
  private final int depth;
  private final long nodes;

  public DatatypeValue(Constructor constructor, List<Value> fields) {
    this.constructor = constructor;
    this.fields = List.copyOf(fields);
    int deepest = 0;
    long below = 0;
    for (Value field : fields) {
      if (field.sort().isDatatype()) {
        deepest = Math.max(deepest, field.asDatatype().depth);
        below += field.asDatatype().nodes;
      }
    }
    depth = deepest + 1;
    nodes = below + 1;
    if (depth > MAX_DEPTH || nodes > MAX_NODES) {
      throw new LimitExceeded(
          "a value may be " + MAX_DEPTH + " constructors deep and " + MAX_NODES + " large");
    }
  }

  public Constructor constructor() {
    return constructor;
  }

  public List<Value> fields() {
    return fields;
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof DatatypeValue that
            && constructor.equals(that.constructor)
            && fields.equals(that.fields));
  }

  @Override
  public int hashCode() {
    return 31 * fields.hashCode() + constructor.index();
  }

  @Override
  public String toString() {
    return constructor.name() + (fields.isEmpty() ? "" : fields);
  }
}
