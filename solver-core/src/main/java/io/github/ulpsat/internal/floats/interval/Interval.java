package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.outward.RealInterval;

/**
 * The values from {@code lo} to {@code hi}, where -0 lies just below +0, and NaN if {@code nan}.
 * Truth values are 0 and 1, rounding modes their indices, bit-vectors integers.
 */
public record Interval(double lo, double hi, boolean nan) {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  static final Interval EMPTY = new Interval(INFINITY, -INFINITY, false);
  static final Interval NAN = new Interval(INFINITY, -INFINITY, true);
  static final Interval NUMBERS = new Interval(-INFINITY, INFINITY, false);
  static final Interval ALL = new Interval(-INFINITY, INFINITY, true);
  static final Interval ZEROS = new Interval(-0.0, 0.0, false);

  /** By sign bit, like {@link #NEGATIVE}. */
  static final Interval POSITIVE = new Interval(0.0, INFINITY, false);

  static final Interval NEGATIVE = new Interval(-INFINITY, -0.0, false);

  /** Both sign bits, to go through the {@link #side sides} of an interval. */
  static final boolean[] SIGNS = {false, true};

  static final Interval FALSE = new Interval(0, 0, false);
  static final Interval TRUE = new Interval(1, 1, false);
  static final Interval EITHER = new Interval(0, 1, false);

  /** The numbers between two bounds; none if the bounds cross. */
  static Interval between(double lo, double hi) {
    return of(lo, hi, false);
  }

  static Interval point(double value) {
    return Double.isNaN(value) ? NAN : new Interval(value, value, false);
  }

  /** The finite floats among some reals. */
  static Interval of(RealInterval reals) {
    return between(reals.low(), reals.high()).withBothZeros();
  }

  static Interval truth(boolean canFail, boolean canHold) {
    return canFail ? (canHold ? EITHER : FALSE) : (canHold ? TRUE : EMPTY);
  }

  private static Interval of(double lo, double hi, boolean nan) {
    return Double.compare(lo, hi) > 0 ? (nan ? NAN : EMPTY) : new Interval(lo, hi, nan);
  }

  boolean hasNumbers() {
    return lo <= hi;
  }

  boolean isEmpty() {
    return !nan && !hasNumbers();
  }

  /** Whether there is exactly one value, be it NaN. */
  boolean isPoint() {
    return nan ? !hasNumbers() : Double.compare(lo, hi) == 0;
  }

  /** The value of a point. */
  double value() {
    return nan ? Double.NaN : lo;
  }

  boolean isFinite() {
    return !nan && Double.isFinite(lo) && Double.isFinite(hi);
  }

  boolean isTrue() {
    return lo > 0;
  }

  boolean isFalse() {
    return hi < 1;
  }

  boolean hasZero() {
    return lo <= 0 && hi >= 0;
  }

  boolean hasInfinity() {
    return lo == -INFINITY || hi == INFINITY;
  }

  boolean contains(double value) {
    return Double.isNaN(value)
        ? nan
        : Double.compare(lo, value) <= 0 && Double.compare(value, hi) <= 0;
  }

  boolean contains(Interval other) {
    return (nan || !other.nan)
        && Double.compare(lo, other.lo) <= 0
        && Double.compare(other.hi, hi) <= 0;
  }

  /** The greatest absolute value. */
  double magnitude() {
    return Math.max(Math.abs(lo), Math.abs(hi));
  }

  double middle() {
    return lo / 2 + hi / 2;
  }

  /** The numbers as reals, which know neither NaN nor the sign of zero. */
  RealInterval reals() {
    return new RealInterval(lo, hi);
  }

  Interval withNaN(boolean possible) {
    return possible == nan ? this : new Interval(lo, hi, possible);
  }

  Interval intersect(Interval other) {
    return other.contains(this)
        ? this
        : of(Math.max(lo, other.lo), Math.min(hi, other.hi), nan && other.nan);
  }

  Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi), nan || other.nan);
  }

  Interval negate() {
    return new Interval(-hi, -lo, nan);
  }

  Interval negateIf(boolean negative) {
    return negative ? negate() : this;
  }

  /** The absolute values of the numbers with the given sign bit. */
  Interval side(boolean negative) {
    return negative ? between(Math.max(-hi, 0.0), -lo) : between(Math.max(lo, 0.0), hi);
  }

  Interval abs() {
    return side(true).hull(side(false)).withNaN(nan);
  }

  /** With both zeros if it has one, since comparisons cannot tell them apart. */
  Interval withBothZeros() {
    return hasZero() ? hull(ZEROS) : this;
  }
}
