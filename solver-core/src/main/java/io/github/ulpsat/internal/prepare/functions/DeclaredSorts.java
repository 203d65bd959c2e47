package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces each declared sort by bit-vectors. Without functions, its members can only be compared,
 * so it is enough that every variable can have a value of its own.
 */
final class DeclaredSorts {
  private final StandIns workspace;
  private final Problem problem;
  private final Budget budget;
  private final List<Term> variables = new ArrayList<>();
  private final Map<Sort, Long> sizes = new HashMap<>();

  DeclaredSorts(StandIns workspace, Problem problem, Budget budget) {
    this.workspace = workspace;
    this.problem = problem;
    this.budget = budget;
    for (Term term : Terms.postOrder(problem.conjuncts(), budget)) {
      if (isMember(term)) {
        sizes.merge(term.sort(), term.isVariable() ? 1 : term.value().asMember() + 1L, Long::sum);
        if (term.isVariable()) {
          variables.add(term);
        }
      }
    }
  }

  Outcome solve(Engine inner) {
    if (sizes.isEmpty()) {
      return inner.solve(problem, budget);
    }
    Translation translation = new Translation(problem, budget);
    translation.translate(
        (term, args) -> isMember(term) ? number(term) : problem.terms().rebuild(term, args));
    return translation.solve(inner).map(this::lift, core -> core);
  }

  private static boolean isMember(Term term) {
    return term.sort().kind() == Sort.Kind.UNINTERPRETED && term.arity() == 0;
  }

  private Term number(Term member) {
    long size = sizes.getOrDefault(member.sort(), 0L);
    int width = Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(size - 1));
    return member.isVariable()
        ? workspace.variable("member", member, Sort.bitVec(width))
        : problem.terms().bitVec(width, member.value().asMember());
  }

  private Model lift(Model numbered) {
    Model model = numbered.copy();
    for (Term variable : variables) {
      int n = numbered.get(number(variable)).asUnsigned().intValue();
      model.put(variable, Value.member(variable.sort(), n));
    }
    return model;
  }
}
