package io.github.ulpsat.internal.search;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.machine.Point;
import java.util.SplittableRandom;

/**
 * Simulated annealing with restarts. No one temperature, spread of starting values or order of
 * attack suits every formula, so each run draws its own, and the lengths of runs follow Luby's
 * sequence.
 */
final class Annealing {
  private static final int MOVE_COST = 8;

  private final Point point;
  private final int[] variables;
  private final SplittableRandom random;
  private final Budget budget;
  private final Mutations mutations;
  private final Descent descent;
  private final Violations violations;

  Annealing(Point point, SplittableRandom random, Budget budget) {
    this.point = point;
    this.variables = point.graph().variables();
    this.random = random;
    this.budget = budget;
    mutations = new Mutations(point, random);
    descent = new Descent(point, mutations, random);
    violations = new Violations(point);
  }

  /** Moves the point until every conjunct holds. Only the budget ends a fruitless search. */
  void solve(boolean startHere) {
    violations.reset(false);
    for (long run = 1; violations.remaining() > 0; run++) {
      if (run > 1 || !startHere) {
        scatter();
      }
      anneal(Long.lowestOneBit(run) * (200 + 30L * variables.length));
    }
  }

  private void scatter() {
    int spread = (1 << random.nextInt(6)) - 1;
    for (int variable : variables) {
      budget.spend(MOVE_COST);
      mutations.scatter(variable, spread);
    }
    point.update();
    point.commit();
    violations.reset(random.nextBoolean());
  }

  /** Ends once {@code patience} moves have not lowered the number of remaining conjuncts. */
  private void anneal(long patience) {
    double temperature = Math.scalb(1.0, -random.nextInt(12));
    int stressPeriod = random.nextBoolean() ? Integer.MAX_VALUE : 8 << random.nextInt(5);
    int fewest = violations.remaining();
    int stuck = 0;
    for (long left = patience; left > 0 && violations.remaining() > 0; left--) {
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
        left = patience;
      }
      stuck = change < -0.01 ? 0 : stuck + 1;
      if (stuck == stressPeriod) {
        violations.stress();
        stuck = 0;
      }
    }
  }

  private void move() {
    int kind = random.nextInt(4);
    int steps = 0;
    if (kind == 0) {
      mutations.mutate(variables[random.nextInt(variables.length)]);
    } else {
      steps = descent.move(violations.pick(random), kind > 1);
    }
    budget.spend(MOVE_COST + 2L * steps);
  }
}
