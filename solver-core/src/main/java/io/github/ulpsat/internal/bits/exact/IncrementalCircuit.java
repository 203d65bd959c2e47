package io.github.ulpsat.internal.bits.exact;

import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.sat.CircuitSolver;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A circuit and a SAT solver that serve a run of related problems.
 *
 * <p>A conjunct is either <em>required</em>, which lets the solver simplify with it but binds the
 * solver to problems that have it, or <em>assumed</em>, which binds nothing and yields cores.
 * Conjuncts that all problems so far have shared are required. The rest are assumed, unless the
 * search proves long enough to be worth a new solver afterwards.
 */
final class IncrementalCircuit {
  /** Every model assigns the gates of old problems too, so only so many are put up with. */
  private static final int SPARE_GATES = 2000;

  /** How long to search under assumptions if the problem is mostly new, and if it is not. */
  private static final long SHORT_PATIENCE = 50 * Budget.MILLISECOND;

  private static final long LONG_PATIENCE = 3000 * Budget.MILLISECOND;
  private static final long CORE_WORK = 10 * Budget.MILLISECOND;

  private final Options options;
  private final TermFactory factory;
  private final Circuit circuit = new Circuit();
  private final Blaster blaster = new Blaster(circuit);
  private List<Term> lasting;
  private final List<Term> required = new ArrayList<>();
  private TermSet isRequired = new TermSet();
  private CircuitSolver solver;

  /** Starts out expecting that some conjuncts will be in every problem. */
  IncrementalCircuit(Options options, TermFactory factory, List<Term> lasting) {
    this.options = options;
    this.factory = factory;
    this.lasting = lasting;
    solver = new CircuitSolver(circuit, options.seed());
  }

  boolean serves(Problem problem) {
    return factory.equals(problem.terms());
  }

  List<Term> lasting() {
    return lasting;
  }

  void expectToLast(List<Term> conjuncts) {
    lasting = conjuncts;
  }

  boolean isWorthKeeping(List<Term> terms, Budget budget) {
    return circuit.size() <= 3 * gatesOf(terms, budget) + SPARE_GATES;
  }

  private long gatesOf(List<Term> terms, Budget budget) {
    long gates = 0;
    for (Term term : terms) {
      budget.spend(2);
      gates += blaster.size(term);
    }
    return gates;
  }

  /** Decides a problem, given all its terms. */
  Outcome solve(Problem problem, List<Term> terms, Budget budget) {
    List<Term> conjuncts = problem.conjuncts();
    long reused = gatesOf(terms, budget);
    for (Term conjunct : conjuncts) {
      blaster.blast(conjunct, budget);
      if (blaster.wire(conjunct) == Circuit.FALSE) {
        return new Outcome.Unsat(List.of(conjunct));
      }
    }
    TermSet requirable = TermSet.of(problem.wantsCore() ? List.of() : conjuncts, budget);
    lasting = requirable.among(lasting, budget);
    if (!requirable.containsAll(required, budget)) {
      required.clear();
      isRequired = new TermSet();
      solver = new CircuitSolver(circuit, options.seed());
    }
    require(lasting, budget);
    hint(problem.hint(), terms);

    long variables = solver.variables();
    long clauses = solver.clauses();
    long conflicts = solver.conflicts();
    try {
      long known = Math.max(reused, gatesOf(Terms.postOrder(lasting, budget), budget));
      boolean familiar = 2 * known > gatesOf(terms, budget);
      return search(problem, terms, familiar ? LONG_PATIENCE : SHORT_PATIENCE, budget);
    } finally {
      options.statistics().add("cnf-variables", solver.variables() - variables);
      options.statistics().add("cnf-clauses", solver.clauses() - clauses);
      options.statistics().add("sat-conflicts", solver.conflicts() - conflicts);
    }
  }

  private Outcome search(Problem problem, List<Term> terms, long patience, Budget budget) {
    IntArrayList wires = new IntArrayList();
    for (Term conjunct : problem.conjuncts()) {
      budget.spend(2);
      if (!isRequired.contains(conjunct)) {
        wires.add(blaster.wire(conjunct));
      }
    }
    int[] assumed = wires.toIntArray();
    if (problem.wantsCore()) {
      long start = budget.spent();
      if (solver.solve(assumed, budget)) {
        return model(terms);
      }
      long allowance = CORE_WORK + (budget.spent() - start) / 2;
      return blame(problem.conjuncts(), solver.minimise(solver.core(), allowance, budget));
    }
    Optional<Boolean> quick =
        assumed.length == 0
            ? Optional.empty()
            : budget.attempt(patience, part -> solver.solve(assumed, part));
    if (quick.isEmpty()) {
      require(problem.conjuncts(), budget);
    }
    boolean sat = quick.isPresent() ? quick.get() : solver.solve(new int[0], budget);
    return sat ? model(terms) : new Outcome.Unsat(problem.conjuncts());
  }

  private void require(List<Term> conjuncts, Budget budget) {
    for (Term conjunct : conjuncts) {
      budget.spend(2);
      if (isRequired.add(conjunct)) {
        required.add(conjunct);
        solver.require(blaster.wire(conjunct));
      }
    }
  }

  private void hint(Model hint, List<Term> terms) {
    for (Term term : terms) {
      if (term.isVariable() && hint.has(term)) {
        int[] inputs = blaster.inputs(term);
        BigInteger bits = Blaster.encoding(hint.get(term));
        for (int i = 0; i < inputs.length; i++) {
          solver.hint(inputs[i], bits.testBit(i));
        }
      }
    }
  }

  private Outcome model(List<Term> terms) {
    Model model = new Model();
    for (Term term : terms) {
      if (term.isVariable()) {
        model.put(term, blaster.value(term, solver.model()));
      }
    }
    return new Outcome.Sat(model);
  }

  private Outcome blame(List<Term> conjuncts, int[] wires) {
    IntSet blamed = new IntOpenHashSet(wires);
    List<Term> core = new ArrayList<>();
    for (Term conjunct : conjuncts) {
      if (blamed.remove(blaster.wire(conjunct))) {
        core.add(conjunct);
      }
    }
    return new Outcome.Unsat(core);
  }
}
