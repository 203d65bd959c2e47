package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.sat.SatSolver;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The loop of ABsolver: solve the Boolean abstraction, generalise the solution, hand the literals
 * that remain to the conjunction solvers, and learn their conflict as a clause.
 *
 * <p>A conjunction that gets no verdict is set aside under a guard, which a proof of unsat may not
 * rely on. When nothing else is left, those that ran out of effort come back with more.
 *
 * <p>One instance serves one problem. Formulas may be added between calls of {@link #solve}, but it
 * cannot be used again after its budget has stopped it.
 */
public final class LazyLoop {
  private static final long FIRST_EFFORT = 40 * Budget.MILLISECOND;
  private static final long MAX_EFFORT = Long.MAX_VALUE >> 8;

  /** The effort grows at the latest when so many conjunctions have asked for more. */
  private static final int MAX_POSTPONED = 12;

  private final Problem problem;
  private final Options options;
  private final SatSolver sat;
  private final Abstraction abstraction;
  private final Combination combination;
  private final @Nullable Pruner pruner;
  private final Int2ObjectMap<Term> selectors = new Int2ObjectLinkedOpenHashMap<>();

  /** All that occurs inside atoms. The solvers must be told of the Boolean variables among it. */
  private final Set<Term> insideAtoms = new HashSet<>();

  private int declaredLeaves;
  private long effort = FIRST_EFFORT;
  private int postponed;

  /** The guards of the conjunctions that are postponed or abandoned; 0 while there are none. */
  private int postponedGuard;

  private int abandonedGuard;

  /** A loop with no formulas yet; the problem gives the factory, the hint and the widest core. */
  public LazyLoop(
      Problem problem, List<ConjunctionSolver> solvers, @Nullable Pruner pruner, Options options) {
    this.problem = problem;
    this.options = options;
    this.pruner = pruner;
    sat = new SatSolver(options.seed());
    abstraction = new Abstraction(sat);
    combination = new Combination(solvers, options.statistics());
    if (pruner != null) {
      sat.setTheory(pruner);
    }
  }

  /** Adds the formula that stands for one of the problem's conjuncts. */
  public void require(Term formula, Term conjunct, Budget budget) {
    int selector = 0;
    if (problem.wantsCore()) {
      selector = sat.newVariable();
      selectors.put(selector, conjunct);
    }
    abstraction.require(formula, selector, budget);
  }

  /** Adds a formula that no core needs to mention: a definition, or a valid lemma. */
  public void define(Term formula, Budget budget) {
    abstraction.require(formula, 0, budget);
  }

  public Outcome solve(Budget budget) {
    declareAtoms(budget);
    long conflicts = sat.conflicts();
    try {
      return search(budget);
    } finally {
      options.statistics().add("sat-conflicts", sat.conflicts() - conflicts);
    }
  }

  private Outcome search(Budget budget) {
    while (true) {
      if (!sat.solve(assumptions(), budget)) {
        IntList core = IntList.of(sat.core());
        if (!core.contains(postponedGuard)) {
          return core.contains(abandonedGuard) ? Outcome.incomplete() : refutation(core);
        }
        raiseEffort();
        continue;
      }
      options.statistics().add("lazy-boolean-solutions", 1);
      IntList cube = Generalisation.of(abstraction, sat, options.get(DontCare.KEY), budget);
      List<Term> literals = terms(cube);
      Outcome outcome =
          combination.solve(problem.withConjuncts(literals).withCore(true), effort, budget);
      if (outcome instanceof Outcome.Unsat unsat) {
        sat.addClause(Abstraction.negated(abstraction.literals(unsat.core(), budget)));
      } else if (outcome instanceof Outcome.Unknown) {
        setAside(abstraction.literals(literals, budget), outcome.equals(Combination.POSTPONED));
      } else {
        return complete(outcome, cube);
      }
    }
  }

  private void declareAtoms(Budget budget) {
    for (; declaredLeaves < abstraction.leaves().size(); declaredLeaves++) {
      int variable = abstraction.leaves().getInt(declaredLeaves);
      Term leaf = abstraction.leaf(variable);
      if (leaf.isVariable()) {
        continue;
      }
      sat.freeze(variable);
      Terms.walk(leaf, insideAtoms::contains, insideAtoms::add, budget);
      for (List<Term> lemma : combination.declare(leaf)) {
        sat.addClause(abstraction.literals(lemma, budget));
      }
      if (pruner != null) {
        pruner.declare(variable, leaf, budget);
      }
    }
  }

  private int[] assumptions() {
    IntList assumed = new IntArrayList(selectors.keySet());
    for (int guard : new int[] {abandonedGuard, postponedGuard}) {
      if (guard != 0) {
        assumed.add(guard);
      }
    }
    return assumed.toIntArray();
  }

  private List<Term> terms(IntList cube) {
    List<Term> literals = new ArrayList<>();
    for (int i = 0; i < cube.size(); i++) {
      Term leaf = abstraction.leaf(Math.abs(cube.getInt(i)));
      if (insideAtoms.contains(leaf)) {
        literals.add(cube.getInt(i) > 0 ? leaf : problem.terms().not(leaf));
      }
    }
    return literals;
  }

  private void setAside(int[] cube, boolean forNow) {
    if (forNow && postponedGuard == 0) {
      postponedGuard = sat.newVariable();
    } else if (!forNow && abandonedGuard == 0) {
      abandonedGuard = sat.newVariable();
    }
    int guard = forNow ? postponedGuard : abandonedGuard;
    sat.addClause(Abstraction.with(Abstraction.negated(cube), -guard));
    if (forNow && ++postponed == MAX_POSTPONED) {
      raiseEffort();
    }
  }

  /** A lone conjunction keeps nothing else waiting, so it is hardly interrupted again. */
  private void raiseEffort() {
    effort = Math.min(MAX_EFFORT, effort * (postponed == 1 ? 128 : 3));
    sat.addClause(-postponedGuard);
    postponedGuard = 0;
    postponed = 0;
  }

  private Outcome refutation(IntList core) {
    List<Term> blamed = new ArrayList<>();
    for (int i = 0; i < core.size(); i++) {
      blamed.add(selectors.get(core.getInt(i)));
    }
    return new Outcome.Unsat(problem.wantsCore() ? blamed : problem.conjuncts());
  }

  /** Adds the Boolean part to what the conjunction solvers found. */
  private Outcome complete(Outcome found, IntList cube) {
    Model model = new Model();
    for (int i = 0; i < cube.size(); i++) {
      Term leaf = abstraction.leaf(Math.abs(cube.getInt(i)));
      if (leaf.isVariable()) {
        model.put(leaf, Value.of(cube.getInt(i) > 0));
      }
    }
    model.putAll(found.solution().orElseThrow());
    return Outcome.of(model);
  }
}
