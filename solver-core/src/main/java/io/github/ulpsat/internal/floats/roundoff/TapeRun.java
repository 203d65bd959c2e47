package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Runs a tape on one input, with each number as the sum of two doubles. That is fast, and shows the
 * error of a Float64 computation to many digits, but it only guides a search: whatever is reported
 * is confirmed exactly.
 *
 * <p>A formula's value is its margin: positive if it holds, and larger the more clearly.
 */
final class TapeRun {
  private final Tape tape;
  private final boolean rounding;
  private final double[] head;
  private final double[] tail;

  /** Computes actual values if {@code rounding}, and otherwise ideals. */
  TapeRun(Tape tape, boolean rounding) {
    this.tape = tape;
    this.rounding = rounding;
    head = new double[tape.size()];
    tail = new double[tape.size()];
    for (int place = 0; place < tape.size(); place++) {
      if (tape.step(place).is(Kind.LITERAL)) {
        TapeStep.Literal literal = tape.step(place).literal();
        Rational value = rounding ? literal.actual() : literal.ideal();
        head[place] = FloatConversions.toDouble(RoundingMode.RNE, value);
        if (Double.isFinite(head[place])) {
          Rational rest = value.subtract(Rational.exactly(head[place]));
          tail[place] = FloatConversions.toDouble(RoundingMode.RNE, rest);
        }
      }
    }
  }

  /** Whether every format on a tape fits a double; if not, a run misses some roundings. */
  static boolean isFaithful(Tape tape) {
    for (int place = 0; place < tape.size(); place++) {
      if (tape.step(place).is(Kind.ROUND) && !tape.step(place).quantizer().fitsDouble()) {
        return false;
      }
    }
    return true;
  }

  double value(int place) {
    return head[place];
  }

  double distance(TapeRun other, int place) {
    return Math.abs((head[place] - other.head[place]) + (tail[place] - other.tail[place]));
  }

  /** The least margin of some formulas. */
  double margin(IntList formulas) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < formulas.size(); i++) {
      least = Math.min(least, head[formulas.getInt(i)]);
    }
    return least;
  }

  /** Runs the steps up to a place. */
  void run(double[] input, int last) {
    for (int n = 0; n <= last; n++) {
      TapeStep step = tape.step(n);
      int a = step.a();
      int b = step.b();
      switch (step.kind()) {
        case LITERAL, UNKNOWN -> {}
        case INPUT -> head[n] = input[step.axis()];
        case NEGATE, NOT -> copy(n, a, -1);
        case ABS -> copy(n, a, head[a] < 0 ? -1 : 1);
        case MIN, AND -> copy(n, head[a] - head[b] < tail[b] - tail[a] ? a : b, 1);
        case CHOOSE -> copy(n, head[step.condition()] > 0 ? a : b, 1);
        case ADD, MULTIPLY, DIVIDE, SQRT -> compute(n, step.kind(), a, b);
        case ROUND -> round(n, a, step.quantizer());
        case POSITIVE -> head[n] = head[a] == 0 ? -Double.MIN_NORMAL : head[a];
        case SPECIAL -> head[n] = Double.isFinite(head[a]) ? -1e300 : 1;
      }
    }
  }

  private void round(int n, int a, Quantizer quantizer) {
    if (rounding && quantizer.fitsDouble()) {
      head[n] = quantizer.round(head[a], tail[a]);
    } else {
      copy(n, a, 1);
    }
  }

  private void compute(int n, Kind kind, int a, int b) {
    double x = head[a];
    double y = b < 0 ? 0 : head[b];
    switch (kind) {
      case ADD -> {
        double sum = x + y;
        set(
            n,
            sum,
            (Math.abs(x) >= Math.abs(y) ? y - (sum - x) : x - (sum - y)) + tail[a] + tail[b]);
      }
      case MULTIPLY -> set(n, x * y, Math.fma(x, y, -(x * y)) + (x * tail[b] + y * tail[a]));
      case DIVIDE -> {
        double quotient = x / y;
        set(n, quotient, (Math.fma(-quotient, y, x) + tail[a] - quotient * tail[b]) / y);
      }
      default -> {
        double root = Math.sqrt(x);
        set(n, root, root == 0 ? 0 : (Math.fma(-root, root, x) + tail[a]) / (2 * root));
      }
    }
  }

  private void set(int n, double large, double small) {
    head[n] = large + small;
    tail[n] = small - (head[n] - large);
  }

  private void copy(int n, int from, int sign) {
    head[n] = sign * head[from];
    tail[n] = sign * tail[from];
  }
}
