package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.budget.Budget;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the point of the cube [-1, 1]^n where the greatest of some affine forms is least, by a
 * dense simplex in doubles. It only guides: the point is a guess at a model, and the dual solution
 * is a set of weights whose combination must be checked with sound arithmetic.
 */
public final class Minimax {
  private static final double EPSILON = 1e-9;

  private final int symbols;
  private final int forms;
  private final double atOrigin;

  /**
   * Rows: the forms, the upper bounds of the symbols, the objective. The last column is constant.
   */
  private final double[][] tableau;

  private final int[] basic;
  private final int[] nonbasic;

  /**
   * A form is a slope for each symbol and then a constant; its slopes should sum to about one in
   * size.
   *
   * <p>With u = ε + 1 in [0, 2] and the maximum written as its value at u = 0 less a gain g, this
   * is: maximise g subject to {@code slopes · u + g <= room}, which is feasible at the origin.
   */
  public Minimax(List<double[]> forms, int symbols, Budget budget) {
    this.symbols = symbols;
    int rows = forms.size() + symbols;
    int constant = symbols + 1;
    this.forms = forms.size();
    tableau = new double[rows + 1][symbols + 2];
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < forms.size(); i++) {
      double[] form = forms.get(i);
      double corner = form[symbols];
      for (int j = 0; j < symbols; j++) {
        tableau[i][j] = form[j];
        corner -= tableau[i][j];
      }
      tableau[i][symbols] = 1;
      tableau[i][constant] = -corner;
      greatest = Math.max(greatest, corner);
    }
    atOrigin = greatest;
    for (int i = 0; i < forms.size(); i++) {
      tableau[i][constant] += greatest;
    }
    for (int j = 0; j < symbols; j++) {
      tableau[forms.size() + j][j] = 1;
      tableau[forms.size() + j][constant] = 2;
    }
    tableau[rows][symbols] = -1;
    nonbasic = new int[symbols + 1];
    basic = new int[rows];
    Arrays.setAll(nonbasic, j -> j);
    Arrays.setAll(basic, i -> symbols + 1 + i);
    for (int left = 2 * rows; left > 0 && improve(); left--) {
      budget.spend(5 + (long) rows * symbols / 8);
    }
  }

  /** The greatest of the forms at the point. */
  public double value() {
    return atOrigin - tableau[basic.length][symbols + 1];
  }

  /** The value of each symbol. */
  public double[] point() {
    double[] point = new double[symbols];
    Arrays.fill(point, -1);
    for (int i = 0; i < basic.length; i++) {
      if (basic[i] < symbols) {
        point[basic[i]] += tableau[i][symbols + 1];
      }
    }
    return point;
  }

  /** A weight for each form; positive for those that are tight at the optimum. */
  public double[] weights() {
    double[] weights = new double[forms];
    for (int j = 0; j < nonbasic.length; j++) {
      int form = nonbasic[j] - symbols - 1;
      if (form >= 0 && form < weights.length) {
        weights[form] = tableau[basic.length][j];
      }
    }
    return weights;
  }

  private boolean improve() {
    double[] objective = tableau[basic.length];
    int column = 0;
    for (int j = 1; j < nonbasic.length; j++) {
      column = objective[j] < objective[column] ? j : column;
    }
    int row = -1;
    double tightest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < basic.length; i++) {
      double ratio = tableau[i][symbols + 1] / tableau[i][column];
      if (tableau[i][column] > EPSILON && ratio < tightest) {
        tightest = ratio;
        row = i;
      }
    }
    if (objective[column] > -EPSILON || row < 0) {
      return false;
    }
    pivot(row, column);
    return true;
  }

  private void pivot(int row, int column) {
    double[] pivotRow = tableau[row];
    double inverse = 1 / pivotRow[column];
    pivotRow[column] = 1;
    for (int j = 0; j < pivotRow.length; j++) {
      pivotRow[j] *= inverse;
    }
    for (int i = 0; i < tableau.length; i++) {
      double factor = tableau[i][column];
      if (i != row && factor != 0) {
        tableau[i][column] = 0;
        for (int j = 0; j < pivotRow.length; j++) {
          tableau[i][j] -= factor * pivotRow[j];
        }
      }
    }
    int leaving = basic[row];
    basic[row] = nonbasic[column];
    nonbasic[column] = leaving;
  }
}
