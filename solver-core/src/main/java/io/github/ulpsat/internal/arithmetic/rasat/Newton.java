package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.budget.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Newton's method on the equations of a system, each solved for one real variable. */
final class Newton {
  private static final int MAX_STEPS = 16;
  private static final int MAX_EQUATIONS = 300;
  private static final double CONVERGED = 1e-13;

  /** The variable that each equation was solved for. */
  final int[] axes;

  /** The inverse of the Jacobian on those variables. */
  final double[][] inverse;

  private Newton(int equations) {
    axes = new int[equations];
    inverse = new double[equations][equations];
  }

  /** Moves a point to a root. If that fails, it returns null and leaves the point alone. */
  static @Nullable Newton solve(FloatSystem system, double[] start, Budget budget) {
    int count = system.equations.size();
    double[] point = start.clone();
    for (int step = 0; step < MAX_STEPS && count > 0 && count <= MAX_EQUATIONS; step++) {
      Newton newton = new Newton(count);
      budget.spend(system.cost);
      if (!newton.invert(system, point, budget)) {
        return null;
      }
      double[] residuals = new double[count];
      Arrays.setAll(residuals, j -> system.polynomials[system.equations.getInt(j)].value(point));
      boolean converged = true;
      for (int i = 0; i < count; i++) {
        double change = Vectors.dot(newton.inverse[i], residuals);
        point[newton.axes[i]] -= change;
        converged &= Math.abs(change) <= CONVERGED * (1e-6 + Math.abs(point[newton.axes[i]]));
      }
      if (converged && Arrays.stream(point).allMatch(Double::isFinite)) {
        System.arraycopy(point, 0, start, 0, point.length);
        return newton;
      }
    }
    return null;
  }

  /** Gauss-Jordan elimination, in which each row picks its steepest variable. */
  private boolean invert(FloatSystem system, double[] point, Budget budget) {
    double[][] rows = new double[axes.length][point.length];
    for (int i = 0; i < rows.length; i++) {
      system.polynomials[system.equations.getInt(i)].addGradient(point, 1, rows[i]);
      inverse[i][i] = 1;
    }
    for (int i = 0; i < rows.length; i++) {
      budget.spend(10 + (long) rows.length * point.length / 4);
      double pivot = 0;
      for (int v = 0; v < point.length; v++) {
        if (!system.isInteger(v) && Math.abs(rows[i][v]) > Math.abs(pivot)) {
          pivot = rows[i][v];
          axes[i] = v;
        }
      }
      if (pivot == 0) {
        return false;
      }
      Vectors.scale(rows[i], 1 / pivot);
      Vectors.scale(inverse[i], 1 / pivot);
      for (int other = 0; other < rows.length; other++) {
        double factor = other == i ? 0 : -rows[other][axes[i]];
        Vectors.addScaled(rows[other], factor, rows[i]);
        Vectors.addScaled(inverse[other], factor, inverse[i]);
        rows[other][axes[i]] = other == i ? 1 : 0;
      }
    }
    return true;
  }
}
