package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.outward.RealInterval;
import java.util.Arrays;

/**
 * A value as a function of noise symbols e in [-1, 1], one for each variable: a centre, plus
 * multiples of each e and of each |e|, plus a rest. Unlike an interval it remembers how it depends
 * on the variables, so that x - x is 0. Coefficients are intervals, which absorbs rounding.
 */
final class ChebyshevForm {
  /** What becomes of the square of a noise symbol. */
  enum Kind {
    /** It joins the rest, as a number in [0, 1]. */
    AF2,
    /** Chebyshev's approximation: e * e is |e| + [-1/4, 0], and e * |e| is e + [-1/4, 1/4]. */
    CHEBYSHEV
  }

  private static final RealInterval UNIT = new RealInterval(0, 1);
  private static final RealInterval SQUARE_ERROR = new RealInterval(-0.25, 0);
  private static final RealInterval MIXED_ERROR = RealInterval.symmetric(0.25);

  private RealInterval centre;
  private final RealInterval[] linear;
  private final RealInterval[] absolute;
  private RealInterval rest = RealInterval.ZERO;

  ChebyshevForm(int symbols, RealInterval constant) {
    centre = constant;
    linear = new RealInterval[symbols];
    Arrays.fill(linear, RealInterval.ZERO);
    absolute = linear.clone();
  }

  /** A power of a variable with a bounded range, over its one symbol. */
  static ChebyshevForm power(RealInterval range, int exponent, Kind kind) {
    ChebyshevForm variable = new ChebyshevForm(1, RealInterval.at(range.middle()));
    variable.linear[0] = RealInterval.at(range.subtract(variable.centre).magnitude());
    ChebyshevForm power = variable;
    for (int i = 1; i < exponent; i++) {
      power = power.multiplyShared(variable, kind);
    }
    return power;
  }

  /** The product of two forms over the same one symbol. */
  private ChebyshevForm multiplyShared(ChebyshevForm other, Kind kind) {
    ChebyshevForm product = new ChebyshevForm(1, centre.multiply(other.centre));
    product.linear[0] = linear[0].multiply(other.centre).add(other.linear[0].multiply(centre));
    RealInterval square = linear[0].multiply(other.linear[0]);
    product.rest = restOfProduct(other);
    if (kind == Kind.AF2) {
      product.rest = product.rest.add(square.multiply(UNIT));
      return product;
    }
    square = square.add(absolute[0].multiply(other.absolute[0]));
    RealInterval mixed =
        linear[0].multiply(other.absolute[0]).add(absolute[0].multiply(other.linear[0]));
    product.linear[0] = product.linear[0].add(mixed);
    product.absolute[0] =
        absolute[0].multiply(other.centre).add(other.absolute[0].multiply(centre)).add(square);
    product.centre =
        product.centre.add(square.multiply(SQUARE_ERROR)).add(mixed.multiply(MIXED_ERROR));
    return product;
  }

  /** The product with a form over one further symbol, which comes last in the result. */
  ChebyshevForm multiplyIndependent(ChebyshevForm other) {
    int last = linear.length;
    ChebyshevForm product = new ChebyshevForm(last + 1, centre.multiply(other.centre));
    for (int i = 0; i < last; i++) {
      product.linear[i] = linear[i].multiply(other.centre);
      product.absolute[i] = absolute[i].multiply(other.centre);
    }
    product.linear[last] = other.linear[0].multiply(centre);
    product.absolute[last] = other.absolute[0].multiply(centre);
    product.rest = restOfProduct(other).add(deviation().multiply(other.deviation()));
    return product;
  }

  private RealInterval restOfProduct(ChebyshevForm other) {
    return restTimes(other).add(other.restTimes(this)).add(rest.multiply(other.rest));
  }

  private RealInterval restTimes(ChebyshevForm other) {
    return rest.magnitude() == 0
        ? rest
        : rest.multiply(other.centre).add(rest.multiply(other.deviation()));
  }

  /** Adds a form whose symbols are these among this one's. */
  void add(ChebyshevForm other, int[] symbols) {
    centre = centre.add(other.centre);
    rest = rest.add(other.rest);
    for (int i = 0; i < symbols.length; i++) {
      linear[symbols[i]] = linear[symbols[i]].add(other.linear[i]);
      absolute[symbols[i]] = absolute[symbols[i]].add(other.absolute[i]);
    }
  }

  RealInterval range() {
    return centre.add(deviation()).add(rest);
  }

  /** How far one variable can move the value. */
  double sensitivity(int symbol) {
    return linear[symbol].magnitude() + absolute[symbol].magnitude();
  }

  /** Whether the value tends to grow with a variable. */
  boolean rises(int symbol) {
    return linear[symbol].middle() > 0;
  }

  /** Each symbol's part is piecewise linear, so it is extreme at -1, 0 or 1. */
  private RealInterval deviation() {
    RealInterval sum = RealInterval.ZERO;
    for (int i = 0; i < linear.length; i++) {
      RealInterval ends = absolute[i].add(linear[i]).hull(absolute[i].subtract(linear[i]));
      sum = sum.add(ends.hull(RealInterval.ZERO));
    }
    return sum;
  }
}
