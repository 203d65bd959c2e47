package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.number.Rational;

/** A rational plus a multiple of a positive infinitesimal, with which {@code x > 0} is a bound. */
record Delta(Rational real, Rational infinitesimal) implements Comparable<Delta> {
  static final Delta ZERO = of(Rational.ZERO);

  static Delta of(Rational real) {
    return new Delta(real, Rational.ZERO);
  }

  Delta subtract(Delta other) {
    return new Delta(real.subtract(other.real), infinitesimal.subtract(other.infinitesimal));
  }

  Delta scale(Rational factor) {
    return new Delta(real.multiply(factor), infinitesimal.multiply(factor));
  }

  Delta addScaled(Rational factor, Delta other) {
    return new Delta(
        real.add(factor.multiply(other.real)),
        infinitesimal.add(factor.multiply(other.infinitesimal)));
  }

  boolean isInteger() {
    return real.isInteger() && infinitesimal.signum() == 0;
  }

  Rational floor() {
    boolean justBelow = real.isInteger() && infinitesimal.signum() < 0;
    return justBelow ? real.subtract(Rational.ONE) : Rational.of(real.floor());
  }

  @Override
  public int compareTo(Delta other) {
    int order = real.compareTo(other.real);
    return order != 0 ? order : infinitesimal.compareTo(other.infinitesimal);
  }
}
