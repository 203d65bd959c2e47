package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A polynomial laid out for machine arithmetic, and scaled by a power of two so that its largest
 * coefficient is about 1. Variables are positions in a box or a point.
 */
final class FloatPolynomial {
  /** The positions that occur, ascending. A noise symbol is an index into this. */
  final int[] variables;

  /** The power of two by which the exact polynomial was multiplied. */
  final Rational scale;

  final RealInterval[] coefficients;
  final int[][] factors;
  final int[][] exponents;

  /** About the work of one evaluation on intervals. */
  final long cost;

  private final int[][] symbols;
  private final double[] approximations;

  /** The positions are the indices of the variables in an ascending list. */
  FloatPolynomial(Polynomial exact, int[] positions) {
    variables = exact.variables();
    Arrays.setAll(variables, i -> Arrays.binarySearch(positions, variables[i]));
    int bits = Integer.MIN_VALUE;
    for (int i = 0; i < exact.size(); i++) {
      Rational c = exact.coefficient(i);
      if (exact.monomial(i).degree() > 0) {
        bits = Math.max(bits, c.numerator().abs().bitLength() - c.denominator().bitLength());
      }
    }
    scale = Rational.dyadic(BigInteger.ONE, -bits);
    coefficients = new RealInterval[exact.size()];
    approximations = new double[exact.size()];
    factors = new int[exact.size()][];
    exponents = new int[exact.size()][];
    symbols = new int[exact.size()][];
    long work = 0;
    for (int i = 0; i < exact.size(); i++) {
      Monomial monomial = exact.monomial(i);
      coefficients[i] = RealInterval.around(exact.coefficient(i).multiply(scale));
      approximations[i] = coefficients[i].middle();
      factors[i] = new int[monomial.size()];
      exponents[i] = new int[monomial.size()];
      symbols[i] = new int[monomial.size()];
      for (int j = 0; j < monomial.size(); j++) {
        factors[i][j] = Arrays.binarySearch(positions, monomial.variable(j));
        exponents[i][j] = monomial.exponent(j);
        symbols[i][j] = Arrays.binarySearch(variables, factors[i][j]);
      }
      work += 2 + 2L * monomial.size() + monomial.degree();
    }
    cost = work;
  }

  /** The classical interval of one term. */
  RealInterval term(int index, RealInterval[] box) {
    RealInterval product = coefficients[index];
    for (int j = 0; j < factors[index].length; j++) {
      product = product.multiply(box[factors[index][j]].pow(exponents[index][j]));
    }
    return product;
  }

  RealInterval range(RealInterval[] box) {
    RealInterval sum = RealInterval.ZERO;
    for (int i = 0; i < coefficients.length; i++) {
      sum = sum.add(term(i, box));
    }
    return sum;
  }

  boolean isBoundedOn(RealInterval[] box) {
    for (int variable : variables) {
      if (!box[variable].isBounded()) {
        return false;
      }
    }
    return true;
  }

  /** The affine form on a box that {@link #isBoundedOn bounds} the variables. */
  ChebyshevForm affine(RealInterval[] box, ChebyshevForm.Kind kind) {
    ChebyshevForm sum = new ChebyshevForm(variables.length, RealInterval.ZERO);
    for (int i = 0; i < coefficients.length; i++) {
      ChebyshevForm product = new ChebyshevForm(0, coefficients[i]);
      for (int j = 0; j < factors[i].length; j++) {
        product =
            product.multiplyIndependent(
                ChebyshevForm.power(box[factors[i][j]], exponents[i][j], kind));
      }
      sum.add(product, symbols[i]);
    }
    return sum;
  }

  /** An approximation of the value at a point. */
  double value(double[] point) {
    double sum = 0;
    for (int i = 0; i < approximations.length; i++) {
      double product = approximations[i];
      for (int j = 0; j < factors[i].length; j++) {
        product *= power(point[factors[i][j]], exponents[i][j]);
      }
      sum += product;
    }
    return sum;
  }

  /** Adds a multiple of the gradient at a point to a vector. */
  void addGradient(double[] point, double weight, double[] gradient) {
    for (int i = 0; i < approximations.length; i++) {
      for (int along = 0; along < factors[i].length; along++) {
        double product = weight * approximations[i] * exponents[i][along];
        for (int j = 0; j < factors[i].length; j++) {
          product *= power(point[factors[i][j]], exponents[i][j] - (j == along ? 1 : 0));
        }
        gradient[factors[i][along]] += product;
      }
    }
  }

  private static double power(double x, int exponent) {
    double result = 1;
    for (int i = 0; i < exponent; i++) {
      result *= x;
    }
    return result;
  }
}
