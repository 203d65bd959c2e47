package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.ArrayValue.Rule;
import io.github.ulpsat.internal.term.Binder;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Universe;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The meaning of lambdas, and of reading and comparing the arrays that they give. */
final class LambdaSemantics {
  private static final int MAX_NESTING = 40;

  private record Read(Rule rule, Value index) {}

  /** Unwinds a long chain of lambdas, so that its far end can be read first. */
  private static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Postponed() {
      super(null, null, false, false);
    }
  }

  private final Model model;
  private final Budget budget;
  private final Map<Read, Value> elements = new HashMap<>();
  private final Deque<Read> pending = new ArrayDeque<>();
  private int nesting;

  LambdaSemantics(Model model, Budget budget) {
    this.model = model;
    this.budget = budget;
  }

  Value array(Term lambda, List<Value> operands) {
    Rule rule = new Rule(lambda.binder(), operands);
    Sort sort = lambda.sort();
    if (!Evaluator.isTabulated(sort)) {
      return Value.of(ArrayValue.computed(sort, rule));
    }
    ArrayValue table = ArrayValue.constant(sort, Value.defaultOf(sort.element()));
    for (Value index : Universe.of(sort.index())) {
      table = table.store(index, body(new Read(rule, index)));
    }
    return Value.of(table);
  }

  /** A read or an equation, on an array with a rule. */
  Value apply(Term term, List<Value> operands) {
    return term.is(Op.SELECT)
        ? select(operands.get(0).asArray(), operands.get(1))
        : Value.of(equal(operands.get(0), operands.get(1), 0));
  }

  /**
   * Two arrays differ if they do at an entry, or at an index that the model mentions. They are
   * equal if they do not, and have one rule. Nothing else is known.
   */
  private boolean equal(Value left, Value right, int depth) {
    if (!left.sort().isArray()
        || (left.asArray().rule() == null && right.asArray().rule() == null)) {
      return left.equals(right);
    }
    Sort sort = left.sort().index();
    Set<Value> probes = new LinkedHashSet<>(left.asArray().entries().keySet());
    probes.addAll(right.asArray().entries().keySet());
    boolean oneRule = same(left.asArray().rule(), right.asArray().rule(), depth);
    if (!oneRule) {
      probes.add(Value.defaultOf(sort));
      model.values().values().stream().filter(x -> x.sort().equals(sort)).forEach(probes::add);
    }
    boolean known = oneRule;
    for (Value index : probes) {
      try {
        if (!equal(select(left.asArray(), index), select(right.asArray(), index), depth)) {
          return false;
        }
      } catch (LimitExceeded e) {
        known = false;
      }
    }
    if (!known) {
      throw new LimitExceeded("incomplete");
    }
    return true;
  }

  private boolean same(@Nullable Rule left, @Nullable Rule right, int depth) {
    if (left == null || right == null || left.equals(right)) {
      return left != null && right != null;
    }
    boolean same = depth < MAX_NESTING && left.binder().equals(right.binder());
    try {
      for (int i = 0; same && i < left.operands().size(); i++) {
        budget.spend(20);
        same = equal(left.operands().get(i), right.operands().get(i), depth + 1);
      }
      return same;
    } catch (LimitExceeded e) {
      return false;
    }
  }

  private Value select(ArrayValue array, Value index) {
    Rule rule = array.rule();
    if (rule == null || array.entry(index) != null) {
      return array.select(index);
    }
    Read read = new Read(rule, index);
    if (!elements.containsKey(read)) {
      if (nesting == 0) {
        drain(read);
      } else if (nesting < MAX_NESTING) {
        compute(read);
      } else {
        pending.push(read);
        throw new Postponed();
      }
    }
    return Objects.requireNonNull(elements.get(read));
  }

  private void drain(Read first) {
    pending.clear();
    pending.push(first);
    while (!pending.isEmpty()) {
      try {
        compute(pending.getFirst());
        pending.pop();
      } catch (Postponed e) {
        budget.spend(100);
      }
    }
  }

  private void compute(Read read) {
    nesting++;
    try {
      elements.put(read, body(read));
    } finally {
      nesting--;
    }
  }

  private Value body(Read read) {
    List<Value> arguments = new ArrayList<>(List.of(read.index()));
    arguments.addAll(read.rule().operands());
    Binder binder = read.rule().binder();
    return new Evaluator(model, budget, this).evaluate(binder.body(), binder.slots(), arguments);
  }
}
