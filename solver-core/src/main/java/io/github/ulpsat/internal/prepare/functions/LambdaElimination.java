package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Universe;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Spares an engine lambdas. A variable that is asserted equal to one is replaced by it, and a read
 * is pushed through stores and choices until it meets the lambda and becomes its body. A lambda
 * over few indices that is used as a whole is written out.
 *
 * <p>What is left are equations. One is false if its sides differ at a witness. If it is true, they
 * agree at every index that is read; that is weaker than equality, so a model has to be checked.
 */
public final class LambdaElimination {
  private static final int MAX_ROUNDS = 8;

  private record Comparison(Term left, Term right, Term holds) {}

  private final Problem problem;
  private final TermFactory terms;
  private final Budget budget;
  private final Translation translation;
  private final Map<Term, Term> images = new TermMap<>();

  /** The images that are arrays with a lambda in them; no other image has one. */
  private final TermSet computed = new TermSet();

  private final Map<Term, Term> definitions = new LinkedHashMap<>();
  private final Set<Term> definingConjuncts = new LinkedHashSet<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final Set<Term> indices = new LinkedHashSet<>();

  /** Equations that name a computed array, and are still to become lemmas. */
  private final Deque<Term> namings = new ArrayDeque<>();

  /** Equations of other arrays. Where one of them fails is an index that the comparisons need. */
  private final Deque<Term> unwitnessed = new ArrayDeque<>();

  private LambdaElimination(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    terms = problem.terms();
    translation = new Translation(problem, budget);
  }

  public static Engine before(Engine inner) {
    return (problem, budget) -> new LambdaElimination(problem, budget).solve(inner);
  }

  private Outcome solve(Engine inner) {
    problem.conjuncts().forEach(this::takeDefinitions);
    problem.conjuncts().forEach(conjunct -> translation.put(conjunct, reduce(conjunct)));
    for (int round = 0; round < MAX_ROUNDS && (instantiate() || round == 0); round++) {
      Outcome outcome = translation.solve(inner).map(this::lift, this::withDefinitions);
      boolean unconfirmed = outcome.solution().filter(model -> !satisfies(model)).isPresent();
      if (comparisons.isEmpty() || !unconfirmed) {
        return outcome;
      }
    }
    return Outcome.incomplete();
  }

  /** A variable that has no image yet occurs in no definition so far, so there is no cycle. */
  private void takeDefinitions(Term conjunct) {
    for (Term part : conjunct.is(Op.AND) ? conjunct.args() : List.of(conjunct)) {
      for (int side = 0; side < 2 && part.is(Op.EQ); side++) {
        Term variable = part.arg(side);
        Term other = part.arg(1 - side);
        if (variable.isVariable()
            && variable.sort().isArray()
            && !images.containsKey(variable)
            && (!other.isVariable() || images.containsKey(other))) {
          Term image = reduce(other);
          if (computed.contains(image) && images.putIfAbsent(variable, image) == null) {
            definitions.put(variable, other);
            definingConjuncts.add(conjunct);
          }
        }
      }
    }
  }

  /** Rewrites with an explicit stack: a step gives a term that has to be reduced in its turn. */
  private Term reduce(Term root) {
    Map<Term, Term> steps = new HashMap<>();
    Deque<Term> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      budget.spend(20);
      Term term = pending.getFirst();
      Term next = steps.get(term);
      if (images.containsKey(term)) {
        pending.pop();
      } else if (next != null && images.containsKey(next)) {
        images.put(term, image(next));
      } else if (next != null) {
        pending.push(next);
      } else if (term.args().stream().allMatch(images::containsKey)) {
        Term rebuilt = terms.rebuild(term, term.args().stream().map(this::image).toList());
        Term stepped = rebuilt.equals(term) ? step(term) : rebuilt;
        (stepped.equals(term) ? images : steps).put(term, stepped);
      } else {
        term.args().forEach(pending::push);
      }
    }
    return image(root);
  }

  private Term image(Term term) {
    return Objects.requireNonNull(images.get(term));
  }

  /** One step at the top of a term whose operands are reduced; the term itself if there is none. */
  private Term step(Term term) {
    if (term.is(Op.FORALL)) {
      throw new LimitExceeded("incomplete");
    }
    boolean access = term.is(Op.SELECT) || term.is(Op.STORE);
    if (term.is(Op.LAMBDA) || term.args().stream().anyMatch(computed::contains)) {
      if (term.is(Op.EQ)) {
        return compare(term);
      }
      if (term.is(Op.SELECT) && !computed.contains(term.arg(1))) {
        return read(term.arg(0), term.arg(1));
      }
      if (!term.sort().isArray()
          || term.is(Op.APPLY)
          || (access && computed.contains(term.arg(1)))) {
        return terms.rebuild(term, term.args().stream().map(this::plain).toList());
      }
      computed.add(term);
    }
    if (access) {
      indices.add(term.arg(1));
    } else if (term.is(Op.EQ) && term.arg(0).sort().isArray()) {
      unwitnessed.add(term);
    }
    return term;
  }

  private Term read(Term array, Term index) {
    return switch (array.op()) {
      case LAMBDA -> new Binders(terms, budget).instantiate(array, List.of(index));
      case STORE ->
          terms.ite(terms.eq(index, array.arg(1)), array.arg(2), select(array.arg(0), index));
      case ITE -> terms.ite(array.arg(0), select(array.arg(1), index), select(array.arg(2), index));
      default -> array.arg(0);
    };
  }

  private Term compare(Term equation) {
    Term left = equation.arg(0);
    Term right = equation.arg(1);
    if (left.equals(right)) {
      return terms.constant(true);
    }
    if (Evaluator.isTabulated(left.sort())) {
      return terms.eq(plain(left), plain(right));
    }
    Term witness = terms.fresh("witness", left.sort().index());
    Term holds = terms.eq(select(left, witness), select(right, witness));
    indices.add(witness);
    comparisons.add(new Comparison(left, right, holds));
    return holds;
  }

  /** An equal array that is not computed: a table, or else a name. */
  private Term plain(Term array) {
    if (!computed.contains(array)) {
      return array;
    }
    Term name = terms.alias(array, "array");
    if (!Evaluator.isTabulated(array.sort())) {
      namings.add(terms.eq(name, array));
      return name;
    }
    for (Value index : Universe.of(array.sort().index())) {
      namings.add(
          terms.eq(select(name, terms.constant(index)), select(array, terms.constant(index))));
    }
    return name;
  }

  /** Adds the lemmas for the indices that are known by now. Returns whether any is new. */
  private boolean instantiate() {
    int known = translation.lemmas().size();
    addNamings();
    while (!comparisons.isEmpty() && !unwitnessed.isEmpty()) {
      Term equation = unwitnessed.remove();
      Term witness = terms.fresh("witness", equation.arg(0).sort().index());
      Term agree = terms.eq(select(equation.arg(0), witness), select(equation.arg(1), witness));
      translation.lemmas().add(reduce(terms.implies(agree, equation)));
    }
    List<Term> places = List.copyOf(indices);
    for (Comparison comparison : List.copyOf(comparisons)) {
      for (Term index : places) {
        budget.spend(1);
        if (index.sort().equals(comparison.left().sort().index())) {
          Term agree =
              terms.eq(select(comparison.left(), index), select(comparison.right(), index));
          translation.lemmas().add(reduce(terms.implies(comparison.holds(), agree)));
        }
      }
    }
    addNamings();
    return translation.lemmas().size() > known;
  }

  private void addNamings() {
    while (!namings.isEmpty()) {
      translation.lemmas().add(reduce(namings.remove()));
    }
  }

  /** A variable takes the value of the computed array that it is equal to. */
  private Model lift(Model reduced) {
    Model model = reduced.copy();
    Evaluator inner = new Evaluator(reduced, budget);
    Set<Term> settled = new HashSet<>();
    for (Comparison comparison : comparisons) {
      boolean onLeft = comparison.left().isVariable();
      Term variable = onLeft ? comparison.left() : comparison.right();
      if (variable.isVariable()
          && inner.holds(image(comparison.holds()))
          && settled.add(variable)) {
        Term array = onLeft ? comparison.right() : comparison.left();
        model.put(variable, new Evaluator(model, budget).evaluate(array));
      }
    }
    Evaluator values = new Evaluator(model, budget);
    definitions.forEach((variable, array) -> model.put(variable, values.evaluate(array)));
    return model;
  }

  private boolean satisfies(Model model) {
    try {
      return new Evaluator(model, budget).holds(problem.conjuncts());
    } catch (LimitExceeded e) {
      return false;
    }
  }

  private List<Term> withDefinitions(List<Term> core) {
    Set<Term> all = new LinkedHashSet<>(definingConjuncts);
    all.addAll(core);
    return List.copyOf(all);
  }

  private Term select(Term array, Term index) {
    return terms.make(Op.SELECT, array, index);
  }
}
