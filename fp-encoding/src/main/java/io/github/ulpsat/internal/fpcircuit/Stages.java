package io.github.ulpsat.internal.fpcircuit;

import java.util.List;

/** The names under which a {@link io.github.ulpsat.internal.circuit.Probe} sees the stages. */
public final class Stages {
  public static final String UNPACK = "unpack";
  public static final String ALIGN = "align";
  public static final String ADD = "add";
  public static final String MULTIPLY = "multiply";
  public static final String DIVIDE = "divide";
  public static final String SQUARE_ROOT = "square root";
  public static final String REDUCE = "reduce";
  public static final String NORMALISE = "normalise";
  public static final String ROUND = "round";
  public static final String SPECIAL_CASES = "special cases";
  public static final String COMPARE = "compare";

  /** All stages, in the order in which a value passes through them. */
  public static final List<String> ALL =
      List.of(
          UNPACK,
          REDUCE,
          MULTIPLY,
          ALIGN,
          ADD,
          DIVIDE,
          SQUARE_ROOT,
          NORMALISE,
          ROUND,
          SPECIAL_CASES,
          COMPARE);

  private Stages() {}
}
