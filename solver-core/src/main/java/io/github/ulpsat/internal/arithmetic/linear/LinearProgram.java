package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.linear.Tableau.Column;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The second phase of the simplex: from a feasible point to the best one, by Bland's rule. */
public final class LinearProgram {
  /**
   * The least upper bound of a linear form.
   *
   * @param point a solution, by the number of each variable; it has the value if any has
   * @param isWhole whether the Int variables are integers there, and on the way to the bound
   */
  public record Top(Rational value, boolean isAttained, List<Rational> point, boolean isWhole) {}

  private final Simplex simplex;
  private final Tableau tableau;
  private final Budget budget;

  private LinearProgram(Variables variables, Budget budget) {
    simplex = new Simplex(variables);
    tableau = simplex.tableau;
    this.budget = budget;
  }

  /** Maximises over constraints that have a solution, with Int relaxed; null if unbounded. */
  public static @Nullable Top maximise(
      Polynomial goal, List<Constraint> constraints, Variables variables, Budget budget) {
    return new LinearProgram(variables, budget).solve(goal, constraints, variables);
  }

  private @Nullable Top solve(Polynomial goal, List<Constraint> constraints, Variables variables) {
    for (Constraint constraint : constraints) {
      expectNoConflict(simplex.add(constraint, budget));
    }
    expectNoConflict(simplex.check(budget));
    Delta value = Delta.of(goal.constant());
    if (!goal.isConstant()) {
      Polynomial form = goal.withoutConstant();
      Polynomial primitive =
          new Constraint(form, Relation.NONNEGATIVE, Reasons.NONE)
              .normalise(variables, budget)
              .polynomial();
      Bound floor =
          simplex.bound(new Constraint(primitive, Relation.NONNEGATIVE, Reasons.NONE), budget);
      Column column = floor.column();
      // A bound keeps the column awake.
      expectNoConflict(
          simplex.add(
              new Bound(column, floor.upper(), tableau.value(column), Reasons.NONE), budget));
      if (!push(column, !floor.upper())) {
        return null;
      }
      Rational unit =
          form.leadingCoefficient().divide(simplex.meaning(column).leadingCoefficient());
      value = value.addScaled(unit, column.value);
    }
    boolean whole = true;
    for (int i = 0; i < tableau.size(); i++) {
      Column column = tableau.get(i);
      whole &= column.definition != null || !column.integer || column.value.isInteger();
    }
    boolean attained = value.infinitesimal().signum() == 0;
    return new Top(value.real(), attained, List.of(simplex.solution(budget)), whole);
  }

  /** Moves a column as far as it goes; false if there is no end. */
  private boolean push(Column goal, boolean up) {
    while (goal.canMove(up)) {
      Row row = goal.row == null ? Row.of(goal.index, Rational.ONE) : goal.row;
      int i = 0;
      while (i < row.size && !tableau.get(row.columns[i]).canMove(rises(row, i, up))) {
        i++;
      }
      budget.spend(5L + i);
      if (i == row.size) {
        break;
      }
      if (!advance(tableau.get(row.columns[i]), rises(row, i, up))) {
        return false;
      }
    }
    return true;
  }

  private static boolean rises(Row row, int index, boolean up) {
    return up == (row.coefficients[index].signum() > 0);
  }

  /** Moves a nonbasic column until it or a basic one meets a bound; false if none ever does. */
  private boolean advance(Column entering, boolean up) {
    Rational direction = Rational.of(up ? 1 : -1);
    Bound blocking = entering.bound(up);
    Delta room = blocking == null ? null : room(blocking, direction);
    BitSet users = entering.users;
    for (int i = users.nextSetBit(0); i >= 0; i = users.nextSetBit(i + 1)) {
      Column user = tableau.get(i);
      Rational rate = user.row().coefficient(entering.index).multiply(direction);
      Bound bound = user.bound(rate.signum() > 0);
      budget.spend(10 + 4 * rate.cost());
      if (bound != null && (room == null || room(bound, rate).compareTo(room) < 0)) {
        blocking = bound;
        room = room(bound, rate);
      }
    }
    if (blocking == null) {
      return false;
    }
    if (blocking.column().equals(entering)) {
      tableau.move(entering, blocking.limit(), budget);
    } else {
      tableau.pivot(blocking.column(), blocking.limit(), entering, budget);
    }
    return true;
  }

  private static Delta room(Bound bound, Rational rate) {
    return bound.limit().subtract(bound.column().value).scale(rate.inverse());
  }

  private static void expectNoConflict(@Nullable Reasons conflict) {
    if (conflict != null) {
      throw new IllegalArgumentException("the constraints have no solution");
    }
  }
}
