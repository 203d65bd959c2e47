package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.floats.roundoff.RationalBounds.Ends;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.AffineForm;
import io.github.ulpsat.internal.outward.RealInterval;
import java.math.BigInteger;

/** What an error is divided by. Where both are zero, the quotient is zero. */
public enum ErrorScale {
  /** One. */
  ABSOLUTE,
  /** The magnitude of the ideal result. */
  RELATIVE,
  /** The spacing of floats at the ideal result, as if there were no largest float. */
  ULPS;

  /** An error on this scale, roughly. */
  double estimate(double distance, double ideal, FloatFormat format) {
    if (this == ABSOLUTE || distance == 0) {
      return distance;
    }
    return this == RELATIVE
        ? distance / Math.abs(ideal)
        : Math.scalb(distance, -Quantizer.spacing(format, Math.abs(ideal)));
  }

  /** A bound on the error of a result, on the box last appraised. */
  double bound(Appraisal appraisal, RelativeErrors relative, int result, FloatFormat format) {
    if (this != ABSOLUTE) {
      appraisal.sharpenIdeal(result);
    }
    if (this == RELATIVE) {
      return relative.of(result);
    }
    double distance = appraisal.error(result).magnitude();
    if (this == ABSOLUTE || distance == 0) {
      return distance;
    }
    double direct = AffineForm.up(estimate(distance, appraisal.ideal(result).mignitude(), format));
    return Math.min(direct, Math.scalb(relative.of(result), format.significandBits()));
  }

  /** The doubles around the exact error of a value. */
  RealInterval exactly(FloatValue actual, Ends ideal) {
    Ends distance = ideal.add(Ends.at(actual.toRational().negate())).abs();
    Rational least = unit(ideal.abs().low(), actual.format());
    Rational most = unit(ideal.abs().high(), actual.format());
    return new RealInterval(
        quotient(distance.low(), most, RoundingMode.RTN),
        quotient(distance.high(), least, RoundingMode.RTP));
  }

  private Rational unit(Rational size, FloatFormat format) {
    if (this != ULPS) {
      return this == ABSOLUTE ? Rational.ONE : size;
    }
    long exponent = (long) size.numerator().bitLength() - size.denominator().bitLength();
    exponent -= size.compareTo(Rational.dyadic(BigInteger.ONE, (int) exponent)) < 0 ? 1 : 0;
    exponent = size.signum() == 0 ? format.minExponent() : Math.max(exponent, format.minExponent());
    return exponent < -(1 << 18)
        ? Rational.ZERO
        : Rational.dyadic(BigInteger.ONE, (int) exponent - format.fractionBits());
  }

  private static double quotient(Rational distance, Rational unit, RoundingMode direction) {
    if (unit.signum() == 0) {
      return distance.signum() == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    return FloatConversions.toDouble(direction, distance.divide(unit));
  }
}
