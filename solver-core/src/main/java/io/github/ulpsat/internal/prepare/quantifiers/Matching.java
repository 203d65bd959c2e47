package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.DatatypeTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the instances whose patterns occur among ground terms. Terms count as equal if they are in
 * the same class; the values of a model make classes that respect every asserted equation.
 */
final class Matching {
  /** The comparisons that one quantifier may cost in a round. */
  private static final int MAX_STEPS = 20_000;

  /** An operator, with all that tells it from others. */
  private record Head(Op op, Sort sort, Object detail) {
    static Head of(Term term) {
      Object detail =
          switch (term.op()) {
            case APPLY -> term.function();
            case CONSTRUCT, IS -> term.constructor();
            case FIELD -> List.of(term.field(), term.arity());
            default -> term.args().stream().map(Term::sort).toList();
          };
      return new Head(term.op(), term.sort(), detail);
    }
  }

  /** The patterns that are yet to match, each with its ground term or null for any. */
  private record Task(Term pattern, @Nullable Term ground, @Nullable Task next) {}

  private final Workbench bench;
  private final Function<Term, Object> classes;
  private final Map<Head, List<Term>> byHead = new HashMap<>();
  private final Map<List<Object>, List<Term>> byHeadAndClass = new HashMap<>();

  Matching(Workbench bench, List<Term> groundTerms, Function<Term, Object> classes) {
    this.bench = bench;
    this.classes = classes;
    Set<List<Object>> signatures = new HashSet<>();
    for (Term term : groundTerms) {
      bench.budget().spend(20);
      if (term.is(Op.STORE)) {
        index(bench.terms().make(Op.SELECT, term, term.arg(1)), signatures);
      }
      if (term.arity() > 0 && !term.isBinder()) {
        index(term, signatures);
      }
    }
  }

  /** Of congruent terms, the first stands for all. */
  private void index(Term term, Set<List<Object>> signatures) {
    Head head = Head.of(term);
    if (signatures.add(List.of(head, term.args().stream().map(classes).toList()))) {
      byHead.computeIfAbsent(head, key -> new ArrayList<>()).add(term);
      byHeadAndClass
          .computeIfAbsent(List.of(head, classes.apply(term)), key -> new ArrayList<>())
          .add(term);
    }
  }

  /** Terms for the variables of a quantifier, a list for each match, the oldest terms first. */
  Set<List<Term>> matches(Universal universal) {
    Search search = new Search(universal);
    for (List<Term> trigger : universal.triggers) {
      Task tasks = null;
      for (int i = trigger.size() - 1; i >= 0; i--) {
        tasks = new Task(trigger.get(i), null, tasks);
      }
      search.steps = 0;
      search.run(tasks);
    }
    return search.found;
  }

  private final class Search {
    final List<Term> variables;
    final Set<Term> open;
    final Map<Term, Term> bound = new HashMap<>();
    final Set<List<Term>> found = new LinkedHashSet<>();
    int steps;

    Search(Universal universal) {
      variables = universal.variables();
      open =
          bench.dependents(variables, universal.triggers.stream().flatMap(List::stream).toList());
    }

    void run(@Nullable Task task) {
      bench.budget().spend(10);
      if (++steps > MAX_STEPS) {
        return;
      }
      if (task == null) {
        if (bound.size() == variables.size()) {
          found.add(variables.stream().map(bound::get).toList());
        }
      } else if (task.ground == null) {
        descend(task, byHead.getOrDefault(Head.of(task.pattern), List.of()));
      } else {
        match(task, task.ground);
      }
    }

    private void match(Task task, Term ground) {
      Term pattern = task.pattern;
      Term known = open.contains(pattern) ? bound.get(pattern) : pattern;
      if (known != null) {
        // A read of one array matters to every other that stores or equations link it with.
        boolean anyArray = pattern.sort().isArray() && !open.contains(pattern);
        if (anyArray || classes.apply(known).equals(classes.apply(ground))) {
          run(task.next);
        }
      } else if (pattern.isVariable()) {
        bind(pattern, ground, task.next);
      } else if (pattern.is(Op.CONSTRUCT)
          && classes.apply(ground) instanceof Value value
          && value.asDatatype().constructor().equals(pattern.constructor())) {
        matchOperands(task, fields(ground, pattern.constructor()));
      } else if (!solve(task, ground)) {
        descend(
            task,
            byHeadAndClass.getOrDefault(
                List.of(Head.of(pattern), classes.apply(ground)), List.of()));
      }
    }

    /** The parts of a term that a model builds with a constructor, however the term is spelt. */
    private List<Term> fields(Term ground, Datatype.Constructor constructor) {
      DatatypeTerms datatypes = new DatatypeTerms(bench.terms());
      return ground.is(Op.CONSTRUCT)
          ? ground.args()
          : constructor.fields().stream()
              .map(field -> bench.rewrite(datatypes.field(field, ground)))
              .toList();
    }

    /** An offset, as in {@code a[i + 1]}, matches any term. */
    private boolean solve(Task task, Term ground) {
      if (task.pattern.is(Op.APPLY) || task.pattern.is(Op.SELECT)) {
        return false;
      }
      List<Term> unbound = new ArrayList<>(bench.occurring(variables, task.pattern));
      unbound.removeAll(bound.keySet());
      Term pattern = bench.substitute(task.pattern, bound);
      if (unbound.isEmpty()) {
        if (classes.apply(bench.rewrite(pattern)).equals(classes.apply(ground))) {
          run(task.next);
          return true;
        }
        return false;
      }
      Term equation = bench.terms().eq(pattern, ground);
      Term solution =
          unbound.size() == 1 ? new Inverses(bench, unbound.get(0), equation).unique() : null;
      if (solution != null) {
        bind(unbound.get(0), bench.rewrite(solution), task.next);
      }
      return solution != null;
    }

    private void bind(Term variable, Term ground, @Nullable Task next) {
      bound.put(variable, ground);
      run(next);
      bound.remove(variable);
    }

    private void descend(Task task, List<Term> candidates) {
      for (int i = 0; i < candidates.size() && steps <= MAX_STEPS; i++) {
        List<Term> operands = candidates.get(i).args();
        matchOperands(task, operands);
        if (commutes(task.pattern)) {
          List<Term> swapped = new ArrayList<>(operands);
          Collections.swap(swapped, operands.size() - 2, operands.size() - 1);
          matchOperands(task, swapped);
        }
      }
    }

    private void matchOperands(Task task, List<Term> operands) {
      Task tasks = task.next;
      Op op = task.pattern.op();
      int shown = op == Op.FIELD ? 1 : operands.size() - (op.hasFallback() ? 1 : 0);
      for (int i = shown - 1; i >= 0; i--) {
        tasks = new Task(task.pattern.arg(i), operands.get(i), tasks);
      }
      run(tasks);
    }
  }

  /** Whether the last two operands commute, so that the rewriter may have swapped them. */
  private static boolean commutes(Term term) {
    return switch (term.op()) {
      case EQ, FP_EQ, FP_ADD, FP_MUL, ADD, MUL, BV_ADD, BV_MUL, BV_AND, BV_OR, BV_XOR ->
          term.arity() > 1;
      default -> false;
    };
  }
}
