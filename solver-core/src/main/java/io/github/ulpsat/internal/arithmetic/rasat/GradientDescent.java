package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.budget.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Numeric search, for more variables than boxes can cope with. From random starts it minimises the
 * squared violations by L-BFGS, asking at first for a margin so that rounding does no harm.
 */
public final class GradientDescent {
  private static final double[] MARGINS = {0.2, 0.02, 1e-3, 1e-6};
  private static final double[] SPREADS = {1, 0.5, 3, 1, 20};
  private static final int MEMORY = 8;
  private static final int MAX_STEPS = 300;
  private static final int MAX_HALVINGS = 30;

  /** A step of the point and the change of the gradient that came with it. */
  private static final class Secant {
    final double[] step;
    final double[] change;
    final double curvature;

    Secant(double[] step, double[] change) {
      this.step = step;
      this.change = change;
      curvature = Vectors.dot(step, change);
    }
  }

  private final FloatSystem system;
  private final Confirmation confirmation;
  private final SplittableRandom random;

  public GradientDescent(FloatSystem system, long seed) {
    this.system = system;
    confirmation = new Confirmation(system);
    random = new SplittableRandom(seed);
  }

  /** Runs until it has a solution or is stopped. */
  public Verdict run(Budget budget) {
    while (true) {
      double spread = SPREADS[random.nextInt(SPREADS.length)];
      double[] point = new double[system.dimension()];
      Arrays.setAll(point, i -> spread * (2 * random.nextDouble() - 1));
      for (double margin : MARGINS) {
        double penalty = minimise(point, margin, budget);
        // Beyond this, some constraint misses by more than the margin.
        if (!(penalty <= margin * margin * system.polynomials.length)) {
          break;
        }
        Verdict verdict = confirmation.near(point, budget);
        if (verdict != null) {
          return verdict;
        }
      }
    }
  }

  private double minimise(double[] point, double margin, Budget budget) {
    List<Secant> history = new ArrayList<>();
    double[] gradient = new double[point.length];
    double penalty = penalty(point, margin, gradient, budget);
    for (int step = 0; step < MAX_STEPS && penalty > 1e-6 * margin * margin; step++) {
      double[] move = direction(gradient, history);
      double[] next = point.clone();
      double[] nextGradient = new double[point.length];
      double nextPenalty = Double.POSITIVE_INFINITY;
      for (int i = 0; i < MAX_HALVINGS && !(nextPenalty < penalty); i++) {
        Vectors.scale(move, i == 0 ? 1 : 0.3);
        Arrays.setAll(next, v -> point[v] + move[v]);
        nextPenalty = penalty(next, margin, nextGradient, budget);
      }
      if (!(nextPenalty < penalty * (1 - 1e-6))) {
        break;
      }
      double[] change = nextGradient.clone();
      Vectors.addScaled(change, -1, gradient);
      Secant secant = new Secant(move, change);
      if (secant.curvature > 0) {
        history.add(secant);
        history.subList(0, Math.max(0, history.size() - MEMORY)).clear();
      }
      System.arraycopy(next, 0, point, 0, point.length);
      gradient = nextGradient;
      penalty = nextPenalty;
    }
    return penalty;
  }

  /** The two-loop recursion: the negative gradient, bent by the recent curvature. */
  private static double[] direction(double[] gradient, List<Secant> history) {
    double[] direction = gradient.clone();
    Vectors.scale(direction, -1);
    if (history.isEmpty()) {
      Vectors.scale(direction, 1 / Math.max(1, Math.sqrt(Vectors.dot(gradient, gradient))));
      return direction;
    }
    double[] weights = new double[history.size()];
    for (int i = weights.length - 1; i >= 0; i--) {
      weights[i] = Vectors.dot(history.get(i).step, direction) / history.get(i).curvature;
      Vectors.addScaled(direction, -weights[i], history.get(i).change);
    }
    Secant latest = history.get(weights.length - 1);
    Vectors.scale(direction, latest.curvature / Vectors.dot(latest.change, latest.change));
    for (int i = 0; i < weights.length; i++) {
      double back = Vectors.dot(history.get(i).change, direction) / history.get(i).curvature;
      Vectors.addScaled(direction, weights[i] - back, history.get(i).step);
    }
    return direction;
  }

  private double penalty(double[] point, double margin, double[] gradient, Budget budget) {
    budget.spend(20 + system.cost / 5 + 3L * point.length);
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (int c = 0; c < system.polynomials.length; c++) {
      double value = system.polynomials[c].value(point);
      double miss = system.constraints.get(c).isEquation() ? value : Math.min(0, value - margin);
      if (miss != 0) {
        sum += miss * miss;
        system.polynomials[c].addGradient(point, 2 * miss, gradient);
      }
    }
    return sum;
  }
}
