package io.github.ulpsat;

/** The rounding modes of IEEE-754, under their SMT-LIB names. */
public enum RoundingMode implements Rounding {
  /** To the nearest value, and to the even one of two: what Java does. */
  RNE,
  /** To the nearest value, and to the larger magnitude of two. */
  RNA,
  /** Up. */
  RTP,
  /** Down. */
  RTN,
  /** To the smaller magnitude. */
  RTZ
}
