package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Replaces applications by variables, so that equal arguments still give equal results.
 *
 * <p>Where a function has few applications, each becomes a choice: the variable of the first
 * earlier one with equal arguments, or else its own (Bryant, German and Velev). Every assignment is
 * then congruent, which suits search as well as bit-blasting. Otherwise an application is a bare
 * variable, and Ackermann's lemma is added for the pairs that a model gets wrong. The functions
 * behind unspecified results always go this way, since their values seldom matter.
 */
final class Congruence {
  private static final int PAIR_COST = 60;
  private static final int FIRST_QUOTA = 300;

  private final StandIns workspace;
  private final TermFactory terms;
  private final Problem problem;
  private final Budget budget;
  private final Translation translation;
  private final Map<Symbol, Applications> functions = new LinkedHashMap<>();

  /** For each application to remove, the first one with its address. */
  private final Map<Term, Term> representatives = new HashMap<>();

  private final Set<Symbol> eager = new HashSet<>();
  private long quota;

  /** Prepares to remove the applications that pass a test of their function's signature. */
  Congruence(StandIns workspace, Problem problem, Predicate<Term> chosen, Budget budget) {
    this.workspace = workspace;
    this.problem = problem;
    this.budget = budget;
    terms = problem.terms();
    quota = Math.min(FIRST_QUOTA, workspace.eagerLimit());
    translation = new Translation(problem, budget);
    for (Term term : Terms.postOrder(problem.conjuncts(), budget)) {
      if (term.is(Op.APPLY) && chosen.test(term)) {
        budget.spend(PAIR_COST);
        Applications all = functions.computeIfAbsent(term.function(), f -> new Applications());
        representatives.put(term, all.add(term));
      }
    }
  }

  Outcome solve(Engine inner) {
    if (functions.isEmpty()) {
      return inner.solve(problem, budget);
    }
    chooseEager();
    translation.translate(this::translate);
    for (List<Term> pair : workspace.clashes()) {
      budget.spend(1);
      if (isBare(pair.get(0)) && isBare(pair.get(1))) {
        addLemma(pair.get(0), pair.get(1));
      }
    }
    while (true) {
      Outcome outcome = translation.solve(inner);
      if (outcome.solution().isEmpty()) {
        return outcome;
      }
      Evaluator values = new Evaluator(outcome.solution().get(), budget);
      Model model = outcome.solution().get().copy();
      List<List<Term>> disputes = tabulate(values, model);
      if (disputes.isEmpty() || new Evaluator(model, budget).holds(problem.conjuncts())) {
        return outcome.map(reduced -> model, core -> core);
      }
      int known = translation.lemmas().size();
      settle(disputes, values);
      if (translation.lemmas().size() == known) {
        throw new IllegalStateException("the inner engine's model breaks a lemma");
      }
      workspace.count("congruence-rounds", 1);
      workspace.count("congruence-lemmas", translation.lemmas().size() - known);
    }
  }

  private void chooseEager() {
    List<Symbol> cheapestFirst = new ArrayList<>(functions.keySet());
    cheapestFirst.sort(Comparator.comparingLong(function -> applications(function).cost()));
    long allowance = workspace.eagerLimit();
    List<Term> unguarded = new ArrayList<>();
    for (Symbol function : cheapestFirst) {
      long cost = applications(function).cost();
      if (!function.isHidden() && cost <= allowance) {
        allowance -= cost;
        eager.add(function);
      } else if (!function.isHidden()) {
        applications(function).members().forEach(member -> unguarded.addAll(member.args()));
      }
    }
    translation.spread(unguarded);
  }

  private Term translate(Term term, List<Term> args) {
    Term representative = representatives.get(term);
    if (representative == null) {
      return terms.rebuild(term, args);
    }
    if (!representative.equals(term)) {
      return translation.of(representative);
    }
    Applications all = applications(term.function());
    Term result = variable(term);
    if (!eager.contains(term.function()) || all.rank(term) < 0) {
      return result;
    }
    List<Term> earlier = all.rivals(term, budget);
    earlier.removeIf(rival -> all.rank(rival) > all.rank(term));
    earlier.sort(Comparator.comparingInt(all::rank));
    for (int i = earlier.size() - 1; i >= 0; i--) {
      budget.spend(PAIR_COST);
      result = terms.ite(sameArguments(term, earlier.get(i)), variable(earlier.get(i)), result);
    }
    return result;
  }

  /** Fills in the functions' tables. Returns the sets of applications that dispute an entry. */
  private List<List<Term>> tabulate(Evaluator values, Model model) {
    List<List<Term>> disputes = new ArrayList<>();
    functions.forEach(
        (function, all) -> {
          Map<List<Value>, List<Term>> points = new LinkedHashMap<>();
          for (Term application : all.members()) {
            List<Value> point = new ArrayList<>();
            application.args().forEach(arg -> point.add(values.evaluate(translation.of(arg))));
            points.computeIfAbsent(point, p -> new ArrayList<>()).add(application);
          }
          points.forEach(
              (point, meeting) -> {
                Value first = result(meeting.get(0), values);
                model.put(function, point, first);
                if (meeting.stream().anyMatch(other -> !result(other, values).equals(first))) {
                  disputes.add(meeting);
                }
              });
        });
    return disputes;
  }

  /**
   * Adds lemmas against the disputes. Each round is a whole solve, so the quota doubles from one to
   * the next, and a function that fits into it gets all of its lemmas at once.
   */
  private void settle(List<List<Term>> disputes, Evaluator values) {
    Set<Term> lemmas = translation.lemmas();
    long goal = lemmas.size() + quota;
    quota = Math.min(2 * quota, Integer.MAX_VALUE);
    Set<Symbol> complete = new HashSet<>();
    for (List<Term> meeting : disputes) {
      Symbol function = meeting.get(0).function();
      Applications all = applications(function);
      if (lemmas.size() + all.cost() <= goal && complete.add(function)) {
        learnAll(all);
      }
      for (int i = 0; i < meeting.size() && (i == 0 || lemmas.size() < goal); i++) {
        for (Term other : meeting.subList(i + 1, meeting.size())) {
          budget.spend(2);
          if (!result(meeting.get(i), values).equals(result(other, values))) {
            learn(meeting.get(i), other);
          }
        }
      }
    }
  }

  private void learnAll(Applications all) {
    all.members().forEach(one -> all.rivals(one, budget).forEach(other -> learn(one, other)));
  }

  private void learn(Term one, Term other) {
    List<Term> pair = one.id() < other.id() ? List.of(one, other) : List.of(other, one);
    workspace.clashes().add(pair);
    addLemma(pair.get(0), pair.get(1));
  }

  private void addLemma(Term one, Term other) {
    budget.spend(2 * PAIR_COST);
    Term sameResult = terms.eq(translation.of(one), translation.of(other));
    translation.lemmas().add(terms.implies(sameArguments(one, other), sameResult));
  }

  private Term sameArguments(Term one, Term other) {
    List<Term> equations = new ArrayList<>();
    for (int i = 0; i < one.arity(); i++) {
      if (!one.arg(i).equals(other.arg(i))) {
        equations.add(terms.eq(argument(one, i), argument(other, i)));
      }
    }
    return terms.and(equations);
  }

  private Term argument(Term application, int index) {
    Term arg = application.arg(index);
    return arg.isConstant() ? arg : translation.of(arg);
  }

  private boolean isBare(Term application) {
    return representatives.containsKey(application) && !eager.contains(application.function());
  }

  private Value result(Term application, Evaluator values) {
    return values.evaluate(translation.of(application));
  }

  private Term variable(Term application) {
    return workspace.variable("result", application, application.sort());
  }

  private Applications applications(Symbol function) {
    return Objects.requireNonNull(functions.get(function));
  }
}
