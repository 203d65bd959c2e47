package io.github.ulpsat.internal.sat4j;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.sat4j.specs.IVecInt;

/**
 * The value to try for each variable: the last one it had or, in stable mode, the one from the
 * longest conflict-free trail (target phases, after Biere and Fleury). Now and then all are reset,
 * in turn to the best trail's, to the hints and to noise. A phase is a literal's low bit.
 */
final class Phases {
  private static final byte UNSET = -1;

  private final SplittableRandom random;
  private byte[] hinted = {};
  private byte[] saved = {};
  private byte[] target = {};
  private byte[] best = {};
  private int targetLength;
  private int bestLength;
  private int resets;

  Phases(long seed) {
    random = new SplittableRandom(seed);
  }

  void add(int variable) {
    if (variable >= saved.length) {
      hinted = Arrays.copyOf(hinted, 2 * variable);
      saved = Arrays.copyOf(saved, 2 * variable);
      target = Arrays.copyOf(target, 2 * variable);
      best = Arrays.copyOf(best, 2 * variable);
    }
    hint(2 * variable + 1);
  }

  void hint(int literal) {
    hinted[literal >> 1] = (byte) (literal & 1);
    best[literal >> 1] = (byte) (literal & 1);
    target[literal >> 1] = UNSET;
    save(literal);
  }

  void save(int literal) {
    saved[literal >> 1] = (byte) (literal & 1);
  }

  int literal(int variable, boolean stable) {
    return 2 * variable
        + (stable && target[variable] != UNSET ? target[variable] : saved[variable]);
  }

  /** Notes that a prefix of the trail propagated without a conflict. */
  void consistent(IVecInt trail, int length) {
    if (length > targetLength) {
      targetLength = length;
      copy(trail, length, target);
    }
    if (length > bestLength) {
      bestLength = length;
      copy(trail, length, best);
    }
  }

  private static void copy(IVecInt trail, int length, byte[] phases) {
    for (int i = 0; i < length; i++) {
      phases[trail.get(i) >> 1] = (byte) (trail.get(i) & 1);
    }
  }

  /** Lets shorter trails become the target, as they must once the question has changed. */
  void forgetLengths() {
    targetLength = 0;
    bestLength = 0;
  }

  void reset() {
    switch (resets++ % 6) {
      case 1, 5 -> System.arraycopy(hinted, 0, saved, 0, saved.length);
      case 3 -> random.nextBytes(saved);
      default -> System.arraycopy(best, 0, saved, 0, saved.length);
    }
    for (int variable = 0; variable < saved.length; variable++) {
      saved[variable] &= 1;
    }
    Arrays.fill(target, UNSET);
    forgetLengths();
  }
}
