package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.DatatypeValue;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Where a chain of reads ends in a model, once the writes and choices on its way are passed.
 *
 * @param base what is read from; with an empty path, a term that has the value read
 * @param path from the base inwards, the {@link Value} of each index or the {@link Datatype.Field}
 */
record Place(Term base, List<Object> path) {
  /** Follows a term. The indices and conditions that decide the way go to the consumer. */
  static Place of(Term read, Evaluator values, Consumer<Term> deciding) {
    Deque<Object> path = new ArrayDeque<>();
    for (Term at = read; ; ) {
      if (at.is(Op.SELECT)) {
        deciding.accept(at.arg(1));
        path.push(values.evaluate(at.arg(1)));
        at = at.arg(0);
      } else if (at.is(Op.FIELD) && hasField(values.evaluate(at.arg(0)), at.field())) {
        path.push(at.field());
        at = at.arg(0);
      } else if (path.isEmpty()) {
        return new Place(at, List.of());
      } else if (at.is(Op.ITE)) {
        deciding.accept(at.arg(0));
        at = at.arg(values.holds(at.arg(0)) ? 1 : 2);
      } else if (at.is(Op.STORE)) {
        deciding.accept(at.arg(1));
        boolean written = values.evaluate(at.arg(1)).equals(path.peek());
        if (written) {
          path.pop();
        }
        at = at.arg(written ? 2 : 0);
      } else if (at.is(Op.CONSTRUCT)) {
        at = at.arg(((Datatype.Field) path.pop()).index());
      } else {
        return new Place(at, List.copyOf(path));
      }
    }
  }

  private static boolean hasField(Value record, Datatype.Field field) {
    return record.asDatatype().constructor().equals(field.constructor());
  }

  /** Gives the place, whose base is a variable, another value in a model. */
  void write(Model model, Value part) {
    model.put(base, replace(model.get(base), 0, part));
  }

  private Value replace(Value whole, int depth, Value part) {
    if (depth == path.size()) {
      return part;
    }
    if (path.get(depth) instanceof Datatype.Field field) {
      List<Value> fields = new ArrayList<>(whole.asDatatype().fields());
      fields.set(field.index(), replace(fields.get(field.index()), depth + 1, part));
      return Value.of(new DatatypeValue(field.constructor(), fields));
    }
    Value index = (Value) path.get(depth);
    Value element = replace(whole.asArray().select(index), depth + 1, part);
    return Value.of(whole.asArray().store(index, element));
  }
}
