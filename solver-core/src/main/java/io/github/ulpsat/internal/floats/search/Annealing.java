package io.github.ulpsat.internal.floats.search;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Point;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated annealing with restarts. No one temperature or spread of starting values suits every
 * formula, so each run draws its own. Run n is as patient as the greatest power of two that divides
 * n, which gives every length the same total time.
 */
final class Annealing {
  private static final int MOVE_COST = 8;
  private static final long BASE_PATIENCE = 10_000;
  private static final long PATIENCE_PER_NODE = 200;

  /** Plain runs get this many times the work of those that begin with {@link Centring}. */
  private static final long CENTRING_ODDS = 6;

  private final Point point;
  private final int[] variables;
  private final SplittableRandom random;
  private final Budget budget;
  private final Mutations mutations;
  private final AimedMoves descent;
  private final Violations violations;
  private final Centring centring;

  Annealing(Point point, SplittableRandom random, Budget budget) {
    this.point = point;
    this.variables = point.graph().variables();
    this.random = random;
    this.budget = budget;
    NodeBounds limits = new NodeBounds(point, budget);
    mutations = new Mutations(point, limits, random, budget);
    descent = new AimedMoves(point, mutations, random);
    violations = new Violations(point, budget);
    centring = new Centring(point, limits, mutations, budget);
  }

  /** Moves the point until every conjunct holds. Only the budget ends a fruitless search. */
  void solve(boolean startHere) {
    long stepwiseLead = 0;
    long centringCredit = 0;
    boolean stepwise = !startHere;
    for (long run = 1; run == 1 || violations.remaining() > 0; run++) {
      long start = budget.spent();
      if (run > 1 || !startHere) {
        scatter();
      }
      violations.reset(stepwise);
      anneal(Long.lowestOneBit(run) * patience());
      // Moves cost far more with all conjuncts admitted, so the two ways share work, not runs.
      stepwiseLead += (stepwise ? 1 : -1) * (budget.spent() - start);
      stepwise = stepwiseLead < 0;
      centringCredit += budget.spent() - start;
      while (centringCredit > 0 && violations.remaining() > 0 && centring.applies()) {
        start = budget.spent();
        annealFromCentre();
        centringCredit -= CENTRING_ODDS * (budget.spent() - start);
      }
    }
  }

  /** Searches the floats around a real solution. */
  private void annealFromCentre() {
    if (random.nextBoolean()) {
      scatter();
    }
    centring.run();
    violations.reset(false);
    anneal(patience());
  }

  private long patience() {
    return BASE_PATIENCE + PATIENCE_PER_NODE * point.graph().size();
  }

  private void scatter() {
    int spread = (1 << random.nextInt(6)) - 1;
    point.setHorizon(0);
    for (int variable : variables) {
      budget.spend(MOVE_COST);
      mutations.scatter(variable, spread);
    }
  }

  /**
   * Ends once {@code patience} units of work have not lowered the number of remaining conjuncts.
   */
  private void anneal(long patience) {
    double temperature = Math.scalb(1.0, -random.nextInt(12));
    int stressPeriod = random.nextBoolean() ? Integer.MAX_VALUE : 8 << random.nextInt(5);
    int fewest = violations.remaining();
    int stuck = 0;
    long end = budget.spent() + patience;
    while (budget.spent() < end && violations.remaining() > 0) {
      move();
      if (random.nextInt(8) == 0) {
        move();
      }
      point.update();
      double change = violations.change();
      if (change <= 0
          || (change < 20 * temperature && random.nextDouble() < Math.exp(-change / temperature))) {
        violations.accept();
      } else {
        point.undo();
      }
      if (violations.remaining() < fewest) {
        fewest = violations.remaining();
        end = budget.spent() + patience;
      }
      stuck = change < -0.01 ? 0 : stuck + 1;
      if (stuck == stressPeriod) {
        violations.stress();
        stuck = 0;
      }
    }
  }

  /** Of four moves, one is blind, one stays below a false conjunct, and two aim to mend it. */
  private void move() {
    int kind = random.nextInt(4);
    int steps = 0;
    if (kind == 0) {
      int belowHorizon = Math.abs(Arrays.binarySearch(variables, point.horizon()) + 1);
      mutations.mutate(variables[random.nextInt(Math.max(belowHorizon, 1))]);
    } else {
      steps = descent.move(violations.pick(random), kind > 1);
    }
    budget.spend(MOVE_COST + 2L * steps);
  }
}
