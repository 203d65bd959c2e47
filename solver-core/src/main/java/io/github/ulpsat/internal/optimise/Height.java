package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.number.Rational;

/**
 * How good a value is, whatever the sort and the direction: higher is better.
 *
 * @param infinity the sign of an infinite height, else 0
 * @param justBelow whether this lies below the number and above all lesser ones
 */
record Height(int infinity, Rational number, boolean justBelow) {
  static final Height BOTTOM = new Height(-1, Rational.ZERO, false);
  static final Height TOP = new Height(1, Rational.ZERO, false);

  static Height at(Rational number) {
    return new Height(0, number, false);
  }

  static Height below(Rational number) {
    return new Height(0, number, true);
  }

  boolean isFinite() {
    return infinity == 0;
  }

  /** Whether a value can have this height. */
  boolean isExact() {
    return isFinite() && !justBelow;
  }

  boolean isBelow(Height other) {
    int order =
        infinity != other.infinity ? infinity - other.infinity : number.compareTo(other.number);
    return order < 0 || (order == 0 && justBelow && !other.justBelow);
  }

  Height max(Height other) {
    return isBelow(other) ? other : this;
  }
}
