package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Linear equations in solved form, and values that satisfy them. A slack column stands for a
 * combination of original ones. While it has no bound it may sleep: its row is dropped instead of
 * being updated, and is rebuilt when it wakes. Most atoms of a formula are idle most of the time.
 */
final class Tableau {
  /** A variable of the tableau. */
  static final class Column {
    final int index;
    final boolean integer;

    /** What a slack stands for; null for an original. */
    final @Nullable Row definition;

    /** The basic columns in whose rows this one occurs. */
    final BitSet users = new BitSet();

    /** Set exactly while the column is basic and awake. */
    @Nullable Row row;

    @Nullable Bound lower;
    @Nullable Bound upper;
    Delta value = Delta.ZERO;
    boolean asleep;

    private Column(int index, boolean integer, @Nullable Row definition) {
      this.index = index;
      this.integer = integer;
      this.definition = definition;
      asleep = definition != null;
    }

    @Nullable Bound bound(boolean above) {
      return above ? upper : lower;
    }

    /** Whether the value may move in a direction without leaving its bounds. */
    boolean canMove(boolean up) {
      Bound bound = bound(up);
      return bound == null || value.compareTo(bound.limit()) != 0;
    }

    Row row() {
      return Objects.requireNonNull(row);
    }
  }

  private final List<Column> columns = new ArrayList<>();

  /** Basic columns whose value has changed. */
  final BitSet touched = new BitSet();

  Column add(boolean integer, @Nullable Row definition) {
    Column column = new Column(columns.size(), integer, definition);
    columns.add(column);
    return column;
  }

  Column get(int index) {
    return columns.get(index);
  }

  int size() {
    return columns.size();
  }

  Delta value(Column column) {
    if (!column.asleep) {
      return column.value;
    }
    Row definition = Objects.requireNonNull(column.definition);
    Delta sum = Delta.ZERO;
    for (int i = 0; i < definition.size; i++) {
      sum = sum.addScaled(definition.coefficients[i], get(definition.columns[i]).value);
    }
    return sum;
  }

  void wake(Column slack, Budget budget) {
    if (!slack.asleep) {
      return;
    }
    Row definition = Objects.requireNonNull(slack.definition);
    Row[] parts = new Row[definition.size];
    for (int i = 0; i < parts.length; i++) {
      Column original = get(definition.columns[i]);
      parts[i] =
          original.row == null
              ? Row.of(original.index, definition.coefficients[i])
              : original.row.scale(definition.coefficients[i], budget);
      budget.spend(10 + cost(parts[i]));
    }
    slack.value = value(slack);
    slack.asleep = false;
    setRow(slack, Row.sum(parts, 0, parts.length, budget));
  }

  /** Moves a nonbasic column, and with it the basic ones that depend on it. */
  void move(Column column, Delta target, Budget budget) {
    Delta step = target.subtract(column.value);
    column.value = target;
    BitSet users = column.users;
    for (int i = users.nextSetBit(0); i >= 0; i = users.nextSetBit(i + 1)) {
      Column user = get(i);
      if (user.definition != null && user.lower == null && user.upper == null) {
        setRow(user, null);
        user.asleep = true;
      } else {
        user.value = user.value.addScaled(user.row().coefficient(column.index), step);
        touched.set(i);
        budget.spend(4 + 2 * user.value.real().cost());
      }
    }
  }

  /** Brings a basic column to a value by moving a column of its row, and swaps their roles. */
  void pivot(Column leaving, Delta target, Column entering, Budget budget) {
    Rational inverse = leaving.row().coefficient(entering.index).inverse();
    move(entering, entering.value.addScaled(inverse, target.subtract(leaving.value)), budget);
    // This combination is zero, and has -1 at the entering column.
    Row identity =
        Row.of(leaving.index, inverse).addScaled(inverse.negate(), leaving.row(), budget);
    setRow(leaving, null);
    long cost = cost(identity);
    BitSet users = entering.users;
    for (int i = users.nextSetBit(0); i >= 0; i = users.nextSetBit(i + 1)) {
      Column user = get(i);
      Rational factor = user.row().coefficient(entering.index);
      user.row = user.row().addScaled(factor, identity, budget);
      noteUses(i, user.row, identity);
      budget.spend(5 + user.row.size + Math.max(cost, 2L * identity.size * factor.cost()));
    }
    setRow(
        entering, identity.addScaled(Rational.ONE, Row.of(entering.index, Rational.ONE), budget));
    touched.set(entering.index);
  }

  /** Only the columns of what was added can have entered or left a row. */
  private void noteUses(int user, Row row, Row added) {
    for (int i = 0, j = 0; j < added.size; j++) {
      while (i < row.size && row.columns[i] < added.columns[j]) {
        i++;
      }
      get(added.columns[j]).users.set(user, i < row.size && row.columns[i] == added.columns[j]);
    }
  }

  private void setRow(Column column, @Nullable Row row) {
    Row old = column.row;
    for (int i = 0; old != null && i < old.size; i++) {
      get(old.columns[i]).users.clear(column.index);
    }
    column.row = row;
    for (int i = 0; row != null && i < row.size; i++) {
      get(row.columns[i]).users.set(column.index);
    }
  }

  private static long cost(Row row) {
    long cost = 0;
    for (int i = 0; i < row.size; i++) {
      cost += 2 * row.coefficients[i].cost();
    }
    return cost;
  }
}
