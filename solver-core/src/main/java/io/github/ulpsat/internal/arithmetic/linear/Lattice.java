package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The basis reduction of Lenstra, Lenstra and Lovász, in de Weger's form that stays within the
 * integers. It works on the inner products of the basis alone.
 */
final class Lattice {
  private static final BigInteger THREE = BigInteger.valueOf(3);

  /** Each current basis vector as a combination of the given ones. */
  private final BigInteger[][] basis;

  /** At index i, the Gram determinant of the first i vectors. */
  private final BigInteger[] determinants;

  /** The Gram-Schmidt coefficients, scaled by determinants to integers. */
  private final BigInteger[][] projections;

  private final int size;
  private final Budget budget;

  private Lattice(BigInteger[][] gram, Budget budget) {
    this.budget = budget;
    size = gram.length;
    basis = new BigInteger[size][size];
    projections = new BigInteger[size][size];
    determinants = new BigInteger[size + 1];
    determinants[0] = BigInteger.ONE;
    for (int k = 0; k < size; k++) {
      Arrays.fill(basis[k], BigInteger.ZERO);
      basis[k][k] = BigInteger.ONE;
      for (int j = 0; j <= k; j++) {
        BigInteger product = gram[k][j];
        for (int i = 0; i < j; i++) {
          product = product.multiply(determinants[i + 1]);
          product = product.subtract(projections[k][i].multiply(projections[j][i]));
          product = product.divide(determinants[i]);
        }
        projections[k][j] = product;
        charge(product, j);
      }
      determinants[k + 1] = projections[k][k];
    }
  }

  /** Short, nearly orthogonal combinations of independent vectors that span the same lattice. */
  static BigInteger[][] reduce(BigInteger[][] gram, Budget budget) {
    Lattice lattice = new Lattice(gram, budget);
    for (int k = 1; k < lattice.size; ) {
      lattice.shorten(k, k - 1);
      if (lattice.isOutOfOrder(k)) {
        lattice.swap(k);
        k = Math.max(1, k - 1);
      } else {
        for (int j = k - 2; j >= 0; j--) {
          lattice.shorten(k, j);
        }
        k++;
      }
    }
    return lattice.basis;
  }

  private void shorten(int k, int j) {
    BigInteger unit = determinants[j + 1];
    BigInteger doubled = projections[k][j].shiftLeft(1).add(unit);
    BigInteger period = unit.shiftLeft(1);
    BigInteger times = doubled.subtract(doubled.mod(period)).divide(period);
    charge(unit, 1);
    if (times.signum() != 0) {
      for (int i = 0; i < size; i++) {
        basis[k][i] = basis[k][i].subtract(times.multiply(basis[j][i]));
      }
      projections[k][j] = projections[k][j].subtract(times.multiply(unit));
      for (int i = 0; i < j; i++) {
        projections[k][i] = projections[k][i].subtract(times.multiply(projections[j][i]));
      }
      budget.spend(size * (8L + unit.bitLength() / 256));
    }
  }

  /** Lovász's condition, with the factor 3/4. */
  private boolean isOutOfOrder(int k) {
    BigInteger swapped =
        determinants[k + 1].multiply(determinants[k - 1]).add(projections[k][k - 1].pow(2));
    return swapped.shiftLeft(2).compareTo(determinants[k].pow(2).multiply(THREE)) < 0;
  }

  private void swap(int k) {
    BigInteger[] vector = basis[k];
    basis[k] = basis[k - 1];
    basis[k - 1] = vector;
    for (int j = 0; j < k - 1; j++) {
      BigInteger projection = projections[k][j];
      projections[k][j] = projections[k - 1][j];
      projections[k - 1][j] = projection;
    }
    BigInteger overlap = projections[k][k - 1];
    BigInteger middle =
        determinants[k - 1]
            .multiply(determinants[k + 1])
            .add(overlap.pow(2))
            .divide(determinants[k]);
    for (int i = k + 1; i < size; i++) {
      BigInteger old = projections[i][k];
      projections[i][k] =
          determinants[k + 1]
              .multiply(projections[i][k - 1])
              .subtract(overlap.multiply(old))
              .divide(determinants[k]);
      projections[i][k - 1] =
          middle.multiply(old).add(overlap.multiply(projections[i][k])).divide(determinants[k + 1]);
    }
    determinants[k] = middle;
    charge(middle, 2 * (size - k));
  }

  private void charge(BigInteger typical, int steps) {
    budget.spend(4L * (1 + steps) * Rational.of(typical).cost());
  }
}
