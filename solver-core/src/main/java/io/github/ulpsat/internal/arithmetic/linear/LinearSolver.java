package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.arithmetic.lazy.ConjunctionSolver;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * The conjunction solver for linear atoms in the form of {@link Variables#formula}. One tableau
 * serves all calls, so each starts from the vertex at which the last one ended.
 */
public final class LinearSolver implements ConjunctionSolver {
  /** Plain branching settles most conjunctions, without the cost of building a new system. */
  private static final int QUICK_NODES = 24;

  private static final Comparator<Term> STRONGER_FIRST =
      Comparator.comparing((Term atom) -> atom.arg(1).value().asNumber())
          .thenComparing(atom -> atom.is(Op.LEQ));

  private final TermFactory terms;
  private final Variables variables;
  private final Map<Term, TreeSet<Term>> atomsByForm = new HashMap<>();
  private final Map<Term, Bound> bounds = new HashMap<>();
  private Simplex simplex;
  private boolean interrupted;

  public LinearSolver(TermFactory terms, Variables variables) {
    this.terms = terms;
    this.variables = variables;
    simplex = new Simplex(variables);
  }

  @Override
  public boolean accepts(Term atom) {
    return Variables.isComparison(atom) && variables.degree(atom) == 1;
  }

  /** The bounds on one form are a chain, in which each implies the next. */
  @Override
  public List<List<Term>> lemmas(Term atom) {
    TreeSet<Term> chain =
        atomsByForm.computeIfAbsent(atom.arg(0), form -> new TreeSet<>(STRONGER_FIRST));
    Term stronger = chain.lower(atom);
    Term weaker = chain.higher(atom);
    chain.add(atom);
    List<List<Term>> clauses = new ArrayList<>();
    if (stronger != null) {
      clauses.add(List.of(terms.not(stronger), atom));
    }
    if (weaker != null) {
      clauses.add(List.of(terms.not(atom), weaker));
    }
    return clauses;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    List<Term> literals = problem.conjuncts();
    if (interrupted) {
      simplex = new Simplex(variables);
      bounds.clear();
    }
    interrupted = true;
    Verdict verdict = branch(literals, budget);
    interrupted = false;
    if (verdict instanceof Verdict.Refuted refuted) {
      return new Outcome.Unsat(refuted.reasons().select(literals));
    }
    List<Constraint> constraints = variables.constraints(literals, budget);
    if (verdict instanceof Verdict.Open) {
      verdict = LinearSystem.solve(constraints, variables, budget);
    }
    return verdict instanceof Verdict.Solved solved
        ? new Outcome.Sat(variables.model(Variables.of(constraints), v -> solved.values()[v]))
        : new Outcome.Unsat(((Verdict.Refuted) verdict).reasons().select(literals));
  }

  private Verdict branch(List<Term> literals, Budget budget) {
    simplex.retract(0);
    for (int i = 0; i < literals.size(); i++) {
      Bound bound =
          bounds.computeIfAbsent(
              literals.get(i),
              literal -> simplex.bound(variables.constraint(literal, budget), budget));
      Reasons conflict = simplex.add(bound.because(Reasons.of(i)), budget);
      if (conflict != null) {
        return new Verdict.Refuted(conflict);
      }
    }
    return new BranchAndBound(simplex, false, budget).search(QUICK_NODES);
  }
}
