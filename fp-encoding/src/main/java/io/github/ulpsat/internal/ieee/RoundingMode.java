package io.github.ulpsat.internal.ieee;

/** The five IEEE-754 rounding modes, under their short SMT-LIB names. */
public enum RoundingMode {
  /** To nearest, ties to even. */
  RNE,
  /** To nearest, ties away from zero. */
  RNA,
  /** Toward positive infinity. */
  RTP,
  /** Toward negative infinity. */
  RTN,
  /** Toward zero. */
  RTZ
}
