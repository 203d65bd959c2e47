package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.ieee.RoundingMode;
import java.util.Arrays;

/** The rounding modes, numbered from zero so that a word or an interval can hold them. */
public final class Modes {
  private static final RoundingMode[] ALL = RoundingMode.values();

  public static final int COUNT = ALL.length;

  private Modes() {}

  public static RoundingMode at(int index) {
    return ALL[index];
  }

  public static int indexOf(RoundingMode mode) {
    return Arrays.asList(ALL).indexOf(mode);
  }
}
