package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.LongNumbers;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.Arrays;

/** An immutable sparse linear combination, by ascending column. */
final class Row {
  static final Row EMPTY = new Row(new int[0], new Rational[0], 0);

  final int[] columns;
  final Rational[] coefficients;
  final int size;

  private Row(int[] columns, Rational[] coefficients, int size) {
    this.columns = columns;
    this.coefficients = coefficients;
    this.size = size;
  }

  static Row of(int column, Rational coefficient) {
    return new Row(new int[] {column}, new Rational[] {coefficient}, 1);
  }

  /** The sum of many rows, in halves so that it takes no quadratic time. */
  static Row sum(Row[] rows, int from, int to, Budget budget) {
    if (to - from <= 1) {
      return to == from ? EMPTY : rows[from];
    }
    int middle = (from + to) >>> 1;
    return sum(rows, from, middle, budget)
        .addScaled(Rational.ONE, sum(rows, middle, to, budget), budget);
  }

  Rational coefficient(int column) {
    int index = Arrays.binarySearch(columns, 0, size, column);
    return index < 0 ? Rational.ZERO : coefficients[index];
  }

  Row scale(Rational factor, Budget budget) {
    return EMPTY.addScaled(factor, this, budget);
  }

  Row addScaled(Rational factor, Row other, Budget budget) {
    int[] merged = new int[size + other.size];
    Rational[] sums = new Rational[merged.length];
    int length = 0;
    for (int i = 0, j = 0; i < size || j < other.size; ) {
      int mine = i < size ? columns[i] : Integer.MAX_VALUE;
      int theirs = j < other.size ? other.columns[j] : Integer.MAX_VALUE;
      Rational sum = mine <= theirs ? coefficients[i++] : Rational.ZERO;
      if (theirs <= mine) {
        LongNumbers.charge(factor, other.coefficients[j], budget);
        sum = sum.add(factor.multiply(other.coefficients[j++]));
      }
      if (sum.signum() != 0) {
        merged[length] = Math.min(mine, theirs);
        sums[length++] = sum;
      }
    }
    return new Row(merged, sums, length);
  }
}
