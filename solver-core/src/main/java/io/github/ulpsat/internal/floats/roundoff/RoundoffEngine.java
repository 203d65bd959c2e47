package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Decides how far a float computation can be from its twin in the reals or in another format, and
 * where one computation on bounded inputs can lie. It cuts the box of inputs until each piece is
 * refuted, and meanwhile climbs toward a model from the pieces that resist.
 */
public final class RoundoffEngine implements Engine {
  private static final int MAX_TERMS = 20_000;

  /** Without twins, the engine takes only small questions about few inputs, and not for long. */
  private static final int MAX_RANGE_TERMS = 400;

  private static final int MAX_RANGE_INPUTS = 12;
  private static final int MAX_RANGE_GOALS = 4;
  private static final long RANGE_WORK = 3000 * Budget.MILLISECOND;

  /** How long the climb goes on alone when no more cuts can be made. */
  private static final long LAST_CLIMB = 500 * Budget.MILLISECOND;

  private static final long FIRST_TURN = 10 * Budget.MILLISECOND;

  private final Options options;
  private final Engine reals;

  /** An engine that finds rational models only. */
  public RoundoffEngine(Options options) {
    this(options, (problem, budget) -> Outcome.incomplete());
  }

  /** The engine for reals works out square roots, once equations give all other variables. */
  public RoundoffEngine(Options options, Engine reals) {
    this.options = options;
    this.reals = reals;
  }

  /** A refutation that a certificate's checker can follow; empty if none is found. */
  public static Optional<RoundoffProof> prove(
      TermFactory terms, List<Term> conjuncts, Budget budget) {
    List<Term> subterms = Terms.postOrder(conjuncts, budget);
    if (subterms.size() > MAX_TERMS || subterms.stream().noneMatch(term -> term.sort().isFloat())) {
      return Optional.empty();
    }
    Refutation refutation = new Refutation(terms, conjuncts, subterms, true, budget);
    if (refutation.box().isEmpty()) {
      return Optional.of(refutation.proof(new SplitTree.Leaf()));
    }
    // The checker does not read bit-vectors as numbers.
    boolean words = refutation.tape().axes().stream().anyMatch(a -> a.term().sort().isBitVec());
    if (words || !fits(refutation, subterms)) {
      return Optional.empty();
    }
    Subdivision pieces = subdivision(refutation);
    pieces.keepHistory();
    while (pieces.refine(0)) {
      budget.spend(1);
    }
    return pieces.worst().isEmpty()
        ? Optional.of(refutation.proof(pieces.tree()))
        : Optional.empty();
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    List<Term> subterms = Terms.postOrder(problem.conjuncts(), budget);
    if (!mayFit(subterms)) {
      return Outcome.incomplete();
    }
    Refutation refutation =
        new Refutation(problem.terms(), problem.conjuncts(), subterms, false, budget);
    if (refutation.box().isEmpty()) {
      return new Outcome.Unsat(problem.conjuncts());
    }
    if (!fits(refutation, subterms)) {
      return Outcome.incomplete();
    }
    Subdivision pieces = subdivision(refutation);
    try {
      return decide(problem, refutation, pieces, budget);
    } finally {
      options.statistics().add("roundoff-cuts", pieces.cuts());
    }
  }

  /** Twins need reals, two formats, or two ways to compute one thing in a small problem. */
  private static boolean mayFit(List<Term> subterms) {
    boolean rounds = false;
    boolean converts = false;
    for (Term term : subterms) {
      rounds |= term.sort().isFloat() && term.arity() > 1 && term.arg(0).sort().equals(Sort.MODE);
      converts |= term.is(Op.FP_TO_REAL) || term.is(Op.FP_FROM_FP);
    }
    return rounds && subterms.size() <= (converts ? MAX_TERMS : MAX_RANGE_TERMS);
  }

  /** No cut tames an input that may be NaN or infinite, so none may go into a rounding. */
  private static boolean fits(Refutation refutation, List<Term> subterms) {
    Tape tape = refutation.tape();
    RealInterval[] box = refutation.box().orElseThrow();
    BitSet wild = new BitSet();
    for (int place = 0; place < tape.size(); place++) {
      TapeStep step = tape.step(place);
      boolean above =
          (step.a() >= 0 && wild.get(step.a())) || (step.b() >= 0 && wild.get(step.b()));
      if (above && step.is(Kind.ROUND) && !refutation.hasTwins()) {
        return false;
      }
      wild.set(place, above || (step.is(Kind.INPUT) && !box[step.axis()].isFinite()));
    }
    if (refutation.goals().intStream().allMatch(wild::get) && !refutation.hasTwins()) {
      return false;
    }
    return refutation.hasTwins()
        || (subterms.size() <= MAX_RANGE_TERMS
            && box.length <= MAX_RANGE_INPUTS
            && refutation.goals().size() <= MAX_RANGE_GOALS);
  }

  private static Subdivision subdivision(Refutation refutation) {
    return new Subdivision(
        refutation.tape().axes(), refutation.box().orElseThrow(), refutation::excess);
  }

  private Outcome decide(
      Problem problem, Refutation refutation, Subdivision pieces, Budget budget) {
    RealInterval[] whole = refutation.box().orElseThrow();
    Climb climb =
        new Climb(refutation.tape().axes(), whole, margin(refutation, budget), options.seed());

    long end = refutation.hasTwins() ? Long.MAX_VALUE : budget.spent() + RANGE_WORK;
    long owed = FIRST_TURN;
    while (budget.spent() < end) {
      long start = budget.spent();
      boolean cutting = true;
      while (cutting && budget.spent() - start <= owed) {
        cutting = pieces.refine(0);
      }
      Optional<RealInterval[]> worst = pieces.worst();
      if (worst.isEmpty()) {
        return new Outcome.Unsat(problem.conjuncts());
      }
      end = cutting ? end : Math.min(end, budget.spent() + LAST_CLIMB);
      start = budget.spent();
      Climb.Peak peak = climb.next(worst.get());
      long climbed = budget.spent() - start;
      double[] input = peak.score() >= 0 ? peak.input() : climb.draw(worst.get());
      Optional<Outcome> found = confirm(problem, refutation.roots(), climb.model(input), budget);
      if (found.isPresent()) {
        return found.get();
      }
      owed =
          !refutation.hasTwins() ? 16 * climbed : pieces.isStalling() ? climbed / 4 : 2 * climbed;
    }
    return Outcome.incomplete();
  }

  private static ToDoubleFunction<double[]> margin(Refutation refutation, Budget budget) {
    int size = refutation.tape().size();
    TapeRun run = new TapeRun(refutation.tape(), true);
    return input -> {
      budget.spend(size);
      run.run(input, size - 1);
      return Math.min(0, run.margin(refutation.formulas()));
    };
  }

  private Optional<Outcome> confirm(
      Problem problem, SquareRoots roots, Model model, Budget budget) {
    if (roots.radicands().isEmpty()) {
      boolean holds = new Evaluator(model, budget).holds(problem.conjuncts());
      return holds ? Optional.of(new Outcome.Sat(model)) : Optional.empty();
    }
    RationalBounds bounds = new RationalBounds(model, roots.radicands(), budget);
    if (!roots.areMet(bounds)) {
      return Optional.empty();
    }
    Model rational = model.copy();
    for (Term root : roots.radicands().keySet()) {
      RationalBounds.Ends ends = bounds.of(root).orElseThrow();
      rational.put(root, Value.number(Sort.REAL, ends.low()));
    }
    if (new Evaluator(rational, budget).holds(problem.conjuncts())) {
      return Optional.of(new Outcome.Sat(rational));
    }
    return reals
        .solve(problem.withConjuncts(inRoots(problem, roots, model, budget)), budget)
        .solution()
        .map(
            exact -> {
              roots.radicands().keySet().forEach(root -> model.put(root, exact.get(root)));
              return Outcome.of(model);
            });
  }

  /** The conjuncts with the value of every part that has no root: no float is left to solve for. */
  private static List<Term> inRoots(
      Problem problem, SquareRoots roots, Model model, Budget budget) {
    TermFactory terms = problem.terms();
    Evaluator evaluator = new Evaluator(model, budget);
    Map<Term, Term> images = new HashMap<>();
    roots.radicands().keySet().forEach(root -> images.put(root, root));
    BiFunction<Term, List<Term>, Term> image =
        (term, operands) ->
            operands.stream().allMatch(Term::isConstant)
                ? terms.constant(evaluator.evaluate(term))
                : terms.rebuild(term, operands);
    return problem.conjuncts().stream().map(c -> Terms.fold(c, images, image, budget)).toList();
  }
}
