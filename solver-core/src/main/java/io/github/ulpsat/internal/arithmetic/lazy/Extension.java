package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The lazy loop over a user's conjunction solver, with a whole engine for the atoms that it leaves.
 * Nothing is preprocessed before it, so the user sees the atoms as they were written.
 */
public final class Extension implements Engine {
  private final ConjunctionSolver custom;
  private final Engine rest;
  private final Options options;

  public Extension(ConjunctionSolver custom, Engine rest, Options options) {
    this.custom = custom;
    this.rest = rest;
    this.options = options;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Map<Term, Term> images = new HashMap<>();
    Map<Term, Term> names = new HashMap<>();
    List<ConjunctionSolver> solvers =
        List.of(custom, ConjunctionSolver.of(rest, atom -> !custom.accepts(atom)));
    LazyLoop loop = new LazyLoop(problem, solvers, null, options);
    for (Term conjunct : problem.conjuncts()) {
      Term formula =
          Terms.fold(
              conjunct,
              images,
              (term, args) -> {
                List<Term> operands = new ArrayList<>(args);
                if (!Abstraction.isConnective(term)) {
                  operands.replaceAll(operand -> name(operand, names, problem, loop, budget));
                }
                return problem.terms().rebuild(term, operands);
              },
              budget);
      loop.require(formula, conjunct, budget);
    }
    boolean used = images.values().stream().anyMatch(term -> isAtom(term) && custom.accepts(term));
    return used ? loop.solve(budget) : rest.solve(problem, budget);
  }

  private static boolean isAtom(Term term) {
    return term.sort().isBool() && !term.isVariable() && !Abstraction.isConnective(term);
  }

  /** A formula inside an atom may belong to another solver, so a variable takes its place. */
  private static Term name(
      Term operand, Map<Term, Term> names, Problem problem, LazyLoop loop, Budget budget) {
    if (!operand.sort().isBool() || operand.arity() == 0) {
      return operand;
    }
    return names.computeIfAbsent(
        operand,
        formula -> {
          Term name = problem.terms().fresh("condition", Sort.BOOL);
          loop.define(problem.terms().eq(name, formula), budget);
          return name;
        });
  }
}
