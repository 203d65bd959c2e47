package io.github.ulpsat.internal.testing;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.term.eval.Semantics;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides small formulas by trying everything. It evaluates until it needs a variable, or a point
 * of a function, that has no value yet, and then tries each value for it. The functions behind
 * unspecified results are thus enumerated like any other, at just the points that matter.
 *
 * <p>It recurses over terms, and throws {@link TooLarge} when it needs a sort that it cannot list.
 */
public final class BruteForce {
  /** The formula needs a value of a sort that cannot be enumerated. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLarge(Sort sort) {
      super("cannot enumerate " + sort);
    }
  }

  /** A variable, or a function at one point. */
  private record Cell(Symbol symbol, List<Value> arguments) {}

  /** A value, which stands as long as the latest choice that it depends on. */
  private record Known(Value value, Choice latest) {}

  private static final class Choice {
    final int level;
    boolean undone;

    Choice(int level) {
      this.level = level;
    }
  }

  private final List<Term> conjuncts;
  private final Budget budget;
  private final Choice root = new Choice(0);
  private final Map<Cell, Known> cells = new HashMap<>();
  private final Map<Term, Known> known = new HashMap<>();
  private final Map<Sort, List<Value>> domains = new HashMap<>();
  private Term missingTerm;
  private Cell missing;

  private BruteForce(List<Term> conjuncts, Budget budget) {
    this.conjuncts = conjuncts;
    this.budget = budget;
  }

  public static boolean isSatisfiable(List<Term> conjuncts) {
    return model(conjuncts, Budget.unlimited()).isPresent();
  }

  public static Optional<Model> model(List<Term> conjuncts, Budget budget) {
    Model model = new Model();
    return new BruteForce(conjuncts, budget).extend(model, 0)
        ? Optional.of(model)
        : Optional.empty();
  }

  private boolean extend(Model model, int members) {
    Term term = null;
    Cell cell = null;
    for (Term conjunct : conjuncts) {
      Known truth = evaluate(conjunct);
      if (truth != null && !truth.value.asBoolean()) {
        return false;
      }
      if (truth == null && cell == null) {
        term = missingTerm;
        cell = missing;
      }
    }
    if (cell == null) {
      return true;
    }
    for (Value value : candidates(term.sort(), members)) {
      Choice choice = new Choice(cells.size() + 1);
      cells.put(cell, new Known(value, choice));
      boolean member = term.sort().kind() == Sort.Kind.UNINTERPRETED;
      if (extend(model, member ? Math.max(members, value.asMember() + 1) : members)) {
        if (term.isVariable()) {
          model.put(term, value);
        } else {
          model.put(cell.symbol, cell.arguments, value);
        }
        return true;
      }
      choice.undone = true;
      cells.remove(cell);
    }
    return false;
  }

  /** Unused members of a declared sort are alike, so one of them is enough. */
  private List<Value> candidates(Sort sort, int members) {
    if (sort.kind() == Sort.Kind.UNINTERPRETED) {
      return IntStream.rangeClosed(0, members).mapToObj(n -> Value.member(sort, n)).toList();
    }
    if (!Values.isSmall(sort)) {
      throw new TooLarge(sort);
    }
    return domains.computeIfAbsent(sort, Values::all);
  }

  /** The value of a term, or null after noting the {@link #missing} cell. */
  private @Nullable Known evaluate(Term term) {
    Known result = known.get(term);
    if (result == null || result.latest.undone) {
      budget.spend(5);
      result = compute(term);
      known.put(term, result);
    }
    return result;
  }

  private @Nullable Known compute(Term term) {
    List<Value> operands = new ArrayList<>(term.arity());
    Choice latest = root;
    for (Term arg : term.args()) {
      boolean fallback = term.op().hasFallback() && operands.size() == term.arity() - 1;
      Value regardless = fallback ? specified(term, operands) : null;
      if (regardless != null) {
        return new Known(regardless, latest);
      }
      Known operand = evaluate(arg);
      if (operand == null) {
        return null;
      }
      operands.add(operand.value);
      latest = later(latest, operand.latest);
    }
    if (!term.isVariable() && !term.is(Op.APPLY)) {
      return new Known(Semantics.apply(term, operands, budget), latest);
    }
    missingTerm = term;
    missing = new Cell(term.function(), operands);
    Known chosen = cells.get(missing);
    return chosen == null ? null : new Known(chosen.value, later(latest, chosen.latest));
  }

  /** The result if it is specified, which shows in two fallbacks giving the same. */
  private @Nullable Value specified(Term term, List<Value> operands) {
    Sort sort = term.arg(term.arity() - 1).sort();
    List<Value> all = new ArrayList<>(operands);
    all.add(Value.defaultOf(sort));
    Value first = Semantics.apply(term, all, budget);
    all.set(
        operands.size(),
        sort.isBool()
            ? Value.TRUE
            : sort.isBitVec()
                ? Value.bitVec(sort.width(), BigInteger.ONE)
                : Value.number(sort, Rational.ONE));
    return first.equals(Semantics.apply(term, all, budget)) ? first : null;
  }

  private static Choice later(Choice one, Choice other) {
    return one.level >= other.level ? one : other;
  }
}
