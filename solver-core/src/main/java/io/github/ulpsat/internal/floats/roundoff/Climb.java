package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.eval.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Searches for an input with a high score. Rounding error is noise under a smooth envelope, so
 * steps of every size are tried: long ones move along the envelope, and short ones draw the
 * roundings of one input anew while those of the others stay.
 */
final class Climb {
  private static final int DRAWS = 40;
  private static final int PATIENCE = 150;

  private final List<InputAxis> axes;
  private final RealInterval[] whole;
  private final int[] free;
  private final ToDoubleFunction<double[]> score;
  private final SplittableRandom random;

  /** An input and its score. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Peak(double[] input, double score) {}

  /** A wild input is kept at zero. A score of NaN counts as the lowest. */
  Climb(List<InputAxis> axes, RealInterval[] whole, ToDoubleFunction<double[]> score, long seed) {
    this.axes = axes;
    this.whole = whole;
    this.score = score;
    random = new SplittableRandom(seed);
    IntList movable = new IntArrayList();
    for (int axis = 0; axis < whole.length; axis++) {
      if (whole[axis].isFinite() && whole[axis].low() < whole[axis].high()) {
        movable.add(axis);
      }
    }
    free = movable.toIntArray();
  }

  /** The values that an input gives to variables. */
  Model model(double[] input) {
    Model model = new Model();
    for (int i = 0; i < input.length; i++) {
      if (axes.get(i).term().isVariable()) {
        model.put(axes.get(i).term(), axes.get(i).value(input[i], whole[i]));
      }
    }
    return model;
  }

  /** Whether a box stands for exactly one model. */
  boolean isPoint(RealInterval[] box) {
    for (int i = 0; i < box.length; i++) {
      InputAxis axis = axes.get(i);
      if (box[i].low() != box[i].high()
          || !axis.isValue(box[i].low())
          || !axis.term().isVariable()) {
        return false;
      }
    }
    return true;
  }

  /** A random input in a box: mostly uniform, but at times near an end or near zero. */
  double[] draw(RealInterval[] box) {
    double[] input = new double[box.length];
    for (int axis = 0; axis < box.length; axis++) {
      RealInterval range = box[axis];
      if (range.isFinite()) {
        int style = random.nextInt(8);
        double part =
            style < 2 ? Math.scalb(random.nextDouble(), -random.nextInt(16)) : random.nextDouble();
        part = style == 0 ? 1 - part : part;
        double x = (1 - part) * range.low() + part * range.high();
        x = style == 2 ? Math.scalb(x, -random.nextInt(1 << random.nextInt(11))) : x;
        input[axis] = confined(axis, x, range);
      }
    }
    return input;
  }

  /** Climbs from the best of some random inputs in a box. */
  Peak from(RealInterval[] box) {
    Peak best = peak(draw(box));
    for (int i = 0; i < DRAWS; i++) {
      Peak other = peak(draw(box));
      best = other.score() > best.score() ? other : best;
    }
    return from(best);
  }

  /** Climbs until many steps in a row have failed. */
  Peak from(Peak start) {
    Peak best = start;
    for (int failures = 0; failures < PATIENCE * free.length; failures++) {
      double[] input = best.input().clone();
      do {
        int axis = free[random.nextInt(free.length)];
        input[axis] = moved(axis, input[axis]);
      } while (random.nextInt(3) == 0);
      Peak next = peak(input);
      failures = next.score() > best.score() + Math.abs(best.score()) * 0x1p-12 ? 0 : failures;
      best = next.score() >= best.score() ? next : best;
    }
    return best;
  }

  private Peak peak(double[] input) {
    double value = score.applyAsDouble(input);
    return new Peak(input, Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value);
  }

  private double moved(int axis, double x) {
    RealInterval range = whole[axis];
    double reach = random.nextBoolean() ? Math.abs(x) : range.high() / 2 - range.low() / 2;
    int digits = Math.min(axes.get(axis).digits(), 53);
    int scale = random.nextInt(random.nextBoolean() ? digits : Math.min(digits, 12));
    double step = Math.scalb(reach * (2 * random.nextDouble() - 1), 1 - scale);
    return confined(axis, range.contains(x + step) ? x + step : x - step, range);
  }

  private double confined(int axis, double x, RealInterval range) {
    return Math.max(range.low(), Math.min(range.high(), axes.get(axis).floor(x))) + 0.0;
  }
}
