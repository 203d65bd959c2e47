package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.TRUE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.ieee.RoundingMode;

/** A rounding mode in a circuit: exactly one of the wires is true. */
public record ModeWires(int rne, int rna, int rtp, int rtn, int rtz) {
  /** The width of the word that {@link #decode} reads. */
  public static final int CODE_BITS = 3;

  public static ModeWires constant(RoundingMode mode) {
    int[] wires = new int[RoundingMode.values().length];
    wires[indexOf(mode)] = TRUE;
    return of(wires);
  }

  /** Reads 0 to 3 as RNE, RNA, RTP and RTN, and all the rest as RTZ, so that any code is valid. */
  public static ModeWires decode(Circuit c, int[] code) {
    int nearest = c.and(not(code[2]), not(code[1]));
    int directed = c.and(not(code[2]), code[1]);
    return new ModeWires(
        c.and(nearest, not(code[0])),
        c.and(nearest, code[0]),
        c.and(directed, not(code[0])),
        c.and(directed, code[0]),
        code[2]);
  }

  /** A code that {@link #decode} reads as the mode, which is also its place in {@link #wires}. */
  public static int indexOf(RoundingMode mode) {
    return switch (mode) {
      case RNE -> 0;
      case RNA -> 1;
      case RTP -> 2;
      case RTN -> 3;
      case RTZ -> 4;
    };
  }

  /** The inverse of {@link #wires}. */
  public static ModeWires of(int[] wires) {
    return new ModeWires(wires[0], wires[1], wires[2], wires[3], wires[4]);
  }

  public int[] wires() {
    return new int[] {rne, rna, rtp, rtn, rtz};
  }

  public RoundingMode value(Simulator values) {
    for (RoundingMode mode : RoundingMode.values()) {
      if (values.value(wires()[indexOf(mode)])) {
        return mode;
      }
    }
    throw new IllegalStateException("no rounding mode is selected");
  }

  /**
   * Whether a magnitude goes up by one unit in the last place.
   *
   * @param guard the first bit that is dropped
   * @param sticky whether any bit after that is set
   */
  int roundsUp(Circuit c, int sign, int lastBit, int guard, int sticky) {
    int toNearest = c.and(guard, c.or(rna, c.and(rne, c.or(sticky, lastBit))));
    int up = c.or(toNearest, c.and(pointsAwayFromZero(c, sign), c.or(guard, sticky)));
    c.label("last bit", lastBit);
    c.label("guard", guard);
    c.label("sticky", sticky);
    c.label("round up", up);
    return up;
  }

  /** Whether overflow gives an infinity rather than the largest finite value. */
  int overflowsToInfinity(Circuit c, int sign) {
    return c.or(rne, rna, pointsAwayFromZero(c, sign));
  }

  private int pointsAwayFromZero(Circuit c, int sign) {
    return c.ite(sign, rtn, rtp);
  }
}
