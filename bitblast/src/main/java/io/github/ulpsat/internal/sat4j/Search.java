package io.github.ulpsat.internal.sat4j;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.proof.ClauseLog;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.core.Pair;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.learning.MiniSATLearning;
import org.sat4j.minisat.restarts.NoRestarts;
import org.sat4j.specs.Constr;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.Lbool;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/**
 * Sat4j's solver, put together from the parts in this package and driven by a {@link Budget}. Its
 * time limit is counted in conflicts, because one in seconds would start a timer thread.
 */
@SuppressWarnings("serial") // Sat4j's parts are Serializable; ours are never serialised.
final class Search extends Solver<ClauseFactory> {
  final Assignment assignment;
  final Decisions decisionOrder;
  private final ClauseDeletion deletion;
  private final Analysis analysis;
  private boolean probing;
  private long vivifiedAt;

  /** Literals that hold at level 0, but which Sat4j would take back or forget after a search. */
  private final IntArrayList facts = new IntArrayList();

  /** Told of every clause that comes or goes, if a refutation is wanted. */
  @Nullable ClauseLog log;

  private Budget budget = Budget.unlimited();
  private long chargedTicks;
  private long conflictLimit;
  private @Nullable RuntimeException interruption;
  private boolean contradictory;
  private int[] failedAssumptions = {};

  static Search create(long seed) {
    ClauseFactory factory = new ClauseFactory();
    return new Search(factory, new Decisions(factory.assignment, seed));
  }

  private Search(ClauseFactory factory, Decisions order) {
    super(new MiniSATLearning<>(), factory, order, new NoRestarts());
    assignment = factory.assignment;
    decisionOrder = order;
    setRestartStrategy(new Restarts(this, assignment, order));
    deletion = new ClauseDeletion(this, assignment);
    setLearnedConstraintsDeletionStrategy(deletion);
    analysis = new Analysis(assignment, order, deletion);
    setTimeoutOnConflicts(-1);
    setSearchListener(
        new SearchListenerAdapter<ISolverService>() {
          @Override
          public void beginLoop() {
            charge();
          }
        });
  }

  /** Adds a clause between searches, using its array as scratch space. See {@link Arena#add}. */
  void add(int[] literals, int glue) {
    Arrays.sort(literals);
    int size = 0;
    for (int literal : literals) {
      int previous = size == 0 ? 0 : literals[size - 1];
      if (assignment.isSatisfied(literal) || literal == (previous ^ 1)) {
        return;
      }
      if (literal != previous && assignment.isUnassigned(literal)) {
        literals[size++] = literal;
      }
    }
    if (log != null) {
      log.add(literals, size);
    }
    if (size == 0) {
      contradictory = true;
    } else if (size == 1) {
      enqueue(literals[0]);
    } else {
      assignment.watches.attach(assignment.arena.add(literals, size, glue));
    }
  }

  /** Searches until the total of conflicts reaches a limit. Assumptions are DIMACS literals. */
  Lbool run(int[] assumptions, long conflictLimit, Budget budget) {
    failedAssumptions = new int[0];
    if (contradictory) {
      return Lbool.FALSE;
    }
    this.budget = budget;
    this.conflictLimit = conflictLimit;
    assignment.watches.ticks += 200 + 8L * assignment.nVars();
    undertimeout = true;
    Lbool result;
    try {
      // A "global" search installs Sat4j's conflict timer once, not once more at each call.
      result = isSatisfiable(new VecInt(assumptions.clone()), true) ? Lbool.TRUE : Lbool.FALSE;
    } catch (TimeoutException e) {
      result = Lbool.UNDEFINED;
    }
    if (result == Lbool.FALSE) {
      IVecInt explanation = unsatExplanation();
      if (explanation != null) {
        failedAssumptions = Arrays.copyOf(explanation.toArray(), explanation.size());
      }
      contradictory = failedAssumptions.length == 0;
    }
    while (!facts.isEmpty()) {
      contradictory |= !enqueue(facts.popInt());
    }
    RuntimeException stop = interruption;
    interruption = null;
    if (stop != null) {
      throw stop;
    }
    return result;
  }

  int[] failedAssumptions() {
    return failedAssumptions;
  }

  /** Reports work. A stop is held back until Sat4j has unwound, so that it can be used again. */
  private void charge() {
    long work = unchargedWork();
    if (interruption == null) {
      try {
        budget.spend(work);
      } catch (RuntimeException stop) {
        interruption = stop;
      }
    }
    if (interruption != null || getStats().getConflicts() >= conflictLimit) {
      undertimeout = false;
    }
  }

  private long unchargedWork() {
    long work = (assignment.watches.ticks - chargedTicks) / Watches.TICKS_PER_UNIT;
    chargedTicks += work * Watches.TICKS_PER_UNIT;
    return work;
  }

  Budget budget() {
    return budget;
  }

  IVecInt trail() {
    return trail;
  }

  /** Takes the next literal off Sat4j's queue of those to propagate; 0 if there is none. */
  int nextToPropagate() {
    return qhead < trail.size() ? trail.unsafeGet(qhead++) : 0;
  }

  /** Sat4j's {@code enqueue}, for a literal that is known to be open. */
  void imply(int literal, int reason) {
    assignment.satisfies(literal);
    assignment.levels[literal >> 1] = trailLim.size();
    assignment.reasons[literal >> 1] = reason;
    trail.unsafePush(literal);
  }

  /** Between searches: spends a part of the work since the last call on shortening clauses. */
  void vivify(Budget budget) {
    long searched = assignment.watches.ticks - vivifiedAt;
    trail.ensure(assignment.nVars());
    qhead = 0;
    propagateFacts();
    probing = true;
    new Vivification(this).run(true, searched / 5);
    new Vivification(this).run(false, searched / 32);
    probing = false;
    Arrays.fill(assignment.reasons, Arena.NONE);
    collectGarbage();
    vivifiedAt = assignment.watches.ticks;
    budget.spend(unchargedWork());
  }

  /** Propagates at level 0. The log hears of each consequence, since its reason may not last. */
  void propagateFacts() {
    int known = qhead;
    contradictory |= propagate() != null;
    for (int i = known; log != null && i < trail.size(); i++) {
      log.add(new int[] {trail.get(i)}, 1);
    }
  }

  boolean isContradictory() {
    return contradictory;
  }

  void collectGarbage() {
    Arena arena = assignment.arena;
    for (int clause = Arena.FIRST;
        log != null && !contradictory && clause < arena.end;
        clause = arena.next(clause)) {
      if (arena.isGarbage(clause)) {
        log.delete(arena.literals(clause));
      }
    }
    assignment.watches.collectGarbage();
  }

  void backtrackTo(int level) {
    cancelUntil(level);
  }

  int assumptionLevels() {
    return rootLevel;
  }

  void backtrackToAssumptions() {
    cancelUntil(rootLevel);
  }

  /** Keeps the decisions that would be made again straight away. */
  void restartReusingTrail() {
    double next = decisionOrder.varActivity(2 * decisionOrder.bestVariable());
    int level = rootLevel;
    while (level < decisionLevel()
        && decisionOrder.varActivity(trail.get(trailLim.get(level))) > next) {
      level++;
    }
    cancelUntil(level);
  }

  @Override
  public void analyze(Constr conflict, Pair result) {
    if (decisionOrder.isStable()) {
      decisionOrder.phases.consistent(trail, trailLim.last());
    }
    assignment.watches.ticks += 200;
    int clause = ((ClauseView) conflict).address();
    Constr learnt =
        dsfactory.createUnregisteredClause(analysis.learn(clause, trail, decisionLevel()));
    deletion.onClauseLearning(learnt);
    result.setReason(learnt);
    if (log != null) {
      log.add(assignment.arena.literals(((ClauseView) learnt).address()), learnt.size());
    }
    if (learnt.size() == 1) {
      facts.add(learnt.get(0));
    }
    result.setBacktrackLevel(learnt.size() == 1 ? 0 : assignment.getLevel(learnt.get(1)));
  }

  /** Undoes all the levels in one sweep, and saves their phases. */
  @Override
  protected void cancelUntil(int level) {
    if (decisionLevel() <= level) {
      return;
    }
    int kept = trailLim.get(level);
    int[] literals = trail.toArray();
    for (int i = trail.size() - 1; i >= kept; i--) {
      int literal = literals[i];
      assignment.unassign(literal);
      decisionOrder.undo(literal >> 1);
      if (!probing) {
        decisionOrder.phases.save(literal);
      }
    }
    trail.shrinkTo(kept);
    trailLim.shrinkTo(level);
    qhead = kept;
    if (assignment.pruning != null) {
      assignment.pruning.trailShrinksTo(kept);
    }
  }

  @Override
  protected void undoOne() {
    if (trailLim.isEmpty()) {
      facts.add(trail.last());
    }
    super.undoOne();
    if (assignment.pruning != null) {
      assignment.pruning.trailShrinksTo(trail.size());
    }
  }

  /**
   * The assumptions behind a conflict, or behind the negation of an assumption. Sat4j's own version
   * blames bystanders, and overlooks one of two assumptions that contradict each other.
   */
  @Override
  public IVecInt analyzeFinalConflictInTermsOfAssumptions(
      @Nullable Constr conflict, IVecInt assumptions, int refuted) {
    if (!trailLim.isEmpty() && trailLim.last() == trail.size()) {
      trailLim.pop();
    }
    BitSet involved = new BitSet();
    if (conflict == null) {
      involved.set(refuted >> 1);
    } else {
      involve(((ClauseView) conflict).address(), involved);
    }
    IVecInt blamed = new VecInt();
    int firstAssumption = trailLim.isEmpty() ? trail.size() : trailLim.get(0);
    for (int i = trail.size() - 1; i >= firstAssumption; i--) {
      int variable = trail.get(i) >> 1;
      if (involved.get(variable)) {
        if (assignment.reasons[variable] == Arena.NONE) {
          blamed.push(LiteralsUtils.toDimacs(trail.get(i)));
        } else {
          involve(assignment.reasons[variable], involved);
        }
      }
    }
    return blamed;
  }

  private void involve(int clause, BitSet variables) {
    for (int i = 0; i < assignment.arena.size(clause); i++) {
      variables.set(assignment.arena.literal(clause, i) >> 1);
    }
  }
}
