package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.arithmetic.linear.Tableau.Column;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The incremental simplex of Dutertre and de Moura. Every constraint is a bound on a column, so
 * taking constraints back leaves the tableau alone, and a conflict is one row with the bounds that
 * hold it in place. Each monomial is a column of its own, which relaxes nonlinear constraints.
 *
 * <p>It cannot be used again after its budget has stopped it.
 */
final class Simplex {
  /** After this many pivots for each column, Bland's rule takes over, which cannot cycle. */
  private static final int FREE_PIVOTS = 2;

  private record Change(Bound added, @Nullable Bound replaced) {}

  final Tableau tableau = new Tableau();

  private final Variables variables;
  private final Map<Polynomial, Column> forms = new HashMap<>();
  private final List<Polynomial> meanings = new ArrayList<>();
  private final List<Change> trail = new ArrayList<>();

  Simplex(Variables variables) {
    this.variables = variables;
  }

  /** The bound that says what a normalised inequality with variables says. */
  Bound bound(Constraint inequality, Budget budget) {
    Polynomial form = inequality.polynomial().withoutConstant();
    Rational constant = inequality.polynomial().constant();
    boolean upper = form.leadingCoefficient().signum() < 0;
    Rational strictness = Rational.of(!inequality.isStrict() ? 0 : upper ? -1 : 1);
    return new Bound(
        column(upper ? form.negate() : form, budget),
        upper,
        new Delta(upper ? constant : constant.negate(), strictness),
        inequality.reasons());
  }

  /** What a column stands for. */
  Polynomial meaning(Column column) {
    return meanings.get(column.index);
  }

  private Column column(Polynomial form, Budget budget) {
    Column column = forms.get(form);
    if (column == null) {
      Row definition = null;
      if (form.size() > 1) {
        Row[] parts = new Row[form.size()];
        for (int i = 0; i < parts.length; i++) {
          Column original = column(Polynomial.of(Rational.ONE, form.monomial(i)), budget);
          parts[i] = Row.of(original.index, form.coefficient(i));
        }
        definition = Row.sum(parts, 0, parts.length, budget);
      }
      column = tableau.add(variables.areIntegers(form), definition);
      forms.put(form, column);
      meanings.add(form);
    }
    return column;
  }

  /** Imposes any constraint. Returns a conflict if one is plain without pivoting. */
  @Nullable Reasons add(Constraint raw, Budget budget) {
    Constraint constraint = raw.normalise(variables, budget);
    budget.spend(60L * constraint.polynomial().size());
    if (constraint.polynomial().isConstant()) {
      return constraint.isFalse() ? constraint.reasons() : null;
    }
    for (Constraint half : constraint.inequalities()) {
      Reasons conflict = add(bound(half, budget), budget);
      if (conflict != null) {
        return conflict;
      }
    }
    return null;
  }

  /** Imposes a bound, unless the opposite one contradicts it; that conflict is returned. */
  @Nullable Reasons add(Bound bound, Budget budget) {
    budget.spend(8);
    Column column = bound.column();
    Bound replaced = column.bound(bound.upper());
    Bound opposite = column.bound(!bound.upper());
    if (replaced != null && bound.admits(replaced.limit())) {
      return null;
    }
    if (opposite != null && !opposite.admits(bound.limit())) {
      return bound.reasons().and(opposite.reasons());
    }
    tableau.wake(column, budget);
    trail.add(new Change(bound, replaced));
    set(column, bound.upper(), bound);
    if (column.row != null) {
      tableau.touched.set(column.index);
    } else if (!bound.admits(column.value)) {
      tableau.move(column, bound.limit(), budget);
    }
    return null;
  }

  /** A point to which to {@link #retract}. */
  int mark() {
    return trail.size();
  }

  void retract(int mark) {
    while (trail.size() > mark) {
      Change change = trail.remove(trail.size() - 1);
      set(change.added.column(), change.added.upper(), change.replaced);
    }
  }

  private static void set(Column column, boolean upper, @Nullable Bound bound) {
    if (upper) {
      column.upper = bound;
    } else {
      column.lower = bound;
    }
  }

  /** Brings all columns within their bounds and returns null, or returns why that is impossible. */
  @Nullable Reasons check(Budget budget) {
    for (long pivots = 0; ; pivots++) {
      boolean bland = pivots > (long) FREE_PIVOTS * tableau.size();
      Bound violated = violation(bland, budget);
      if (violated == null) {
        return null;
      }
      Column entering = entering(violated, bland, budget);
      if (entering == null) {
        return explain(violated);
      }
      tableau.pivot(violated.column(), violated.limit(), entering, budget);
    }
  }

  /** Prefers a short row: it is cheap to pivot on, and makes a small conflict. */
  private @Nullable Bound violation(boolean bland, Budget budget) {
    Bound best = null;
    BitSet touched = tableau.touched;
    for (int i = touched.nextSetBit(0); i >= 0; i = touched.nextSetBit(i + 1)) {
      Column column = tableau.get(i);
      budget.spend(2);
      Bound bound =
          column.lower != null && !column.lower.admits(column.value) ? column.lower : column.upper;
      if (column.row == null || bound == null || bound.admits(column.value)) {
        touched.clear(i);
      } else if (bland) {
        return bound;
      } else if (best == null || column.row.size < best.column().row().size) {
        best = bound;
      }
    }
    return best;
  }

  /** Prefers a column that occurs in few rows. */
  private @Nullable Column entering(Bound violated, boolean bland, Budget budget) {
    Row row = violated.column().row();
    budget.spend(row.size * (3L + tableau.size() / 512));
    Column best = null;
    int fewest = Integer.MAX_VALUE;
    for (int i = 0; i < row.size; i++) {
      Column column = tableau.get(row.columns[i]);
      if (column.canMove(mustRise(violated, row, i))) {
        int uses = bland ? 0 : column.users.cardinality();
        if (uses < fewest) {
          best = column;
          fewest = uses;
        }
      }
    }
    return best;
  }

  private static boolean mustRise(Bound violated, Row row, int index) {
    return violated.upper() == (row.coefficients[index].signum() < 0);
  }

  private Reasons explain(Bound violated) {
    Row row = violated.column().row();
    Reasons reasons = violated.reasons();
    for (int i = 0; i < row.size; i++) {
      Bound blocking = tableau.get(row.columns[i]).bound(mustRise(violated, row, i));
      reasons = reasons.and(Objects.requireNonNull(blocking).reasons());
    }
    return reasons;
  }

  /** After a successful check: the values of the variables, with the infinitesimal made small. */
  Rational[] solution(Budget budget) {
    Rational epsilon = Rational.ONE;
    for (Change change : trail) {
      Delta gap = change.added.column().value.subtract(change.added.limit());
      budget.spend(4 * gap.real().cost());
      if (gap.real().signum() * gap.infinitesimal().signum() < 0) {
        epsilon = epsilon.min(gap.real().divide(gap.infinitesimal()).abs());
      }
    }
    epsilon = Rational.of(epsilon.inverse().ceiling()).inverse();
    Rational[] values = Verdict.origin(variables);
    for (int i = 0; i < tableau.size(); i++) {
      Monomial monomial = meanings.get(i).monomial(0);
      Column column = tableau.get(i);
      if (column.definition == null && monomial.degree() == 1) {
        values[monomial.variable(0)] =
            column.value.real().add(epsilon.multiply(column.value.infinitesimal()));
      }
    }
    return values;
  }
}
