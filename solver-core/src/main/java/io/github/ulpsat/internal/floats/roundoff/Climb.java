package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.eval.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Searches for an input with a high score. Rounding error is noise under a smooth envelope, so
 * steps of every size are tried: long ones move along the envelope, and short ones draw the
 * roundings of one input anew while those of the others stay.
 */
final class Climb {
  private static final int DRAWS = 200;
  private static final int PATIENCE = 400;
  private static final int MAX_ZEROS = 8;

  private final List<InputAxis> axes;
  private final RealInterval[] whole;
  private final int[] free;
  private final ToDoubleFunction<double[]> score;
  private final SplittableRandom random;
  private @Nullable Peak summit;
  private int turn;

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

  /** All inputs of a box that is one point, where a float zero has two signs; otherwise none. */
  List<double[]> inputsAt(RealInterval[] box) {
    double[] point = new double[box.length];
    IntList zeros = new IntArrayList();
    for (int i = 0; i < box.length; i++) {
      InputAxis axis = axes.get(i);
      point[i] = box[i].low() + 0.0;
      if (point[i] != box[i].high() || !axis.isValue(point[i]) || !axis.term().isVariable()) {
        return List.of();
      }
      if (point[i] == 0 && axis.term().sort().isFloat()) {
        zeros.add(i);
      }
    }
    List<double[]> inputs = new ArrayList<>();
    for (int signs = 0; zeros.size() <= MAX_ZEROS && signs < 1 << zeros.size(); signs++) {
      double[] input = point.clone();
      for (int i = 0; i < zeros.size(); i++) {
        input[zeros.getInt(i)] = (signs >> i & 1) == 0 ? 0.0 : -0.0;
      }
      inputs.add(input);
    }
    return inputs;
  }

  /**
   * A random input in a box: uniform, or near a corner, or with each coordinate in its own style.
   */
  double[] draw(RealInterval[] box) {
    double[] input = new double[box.length];
    int common = random.nextInt(3);
    for (int axis = 0; axis < box.length; axis++) {
      if (box[axis].isFinite()) {
        input[axis] =
            confined(axis, draw(box[axis], common < 2 ? common : random.nextInt(3)), box[axis]);
      }
    }
    return input;
  }

  /** Uniform (0), near an end (1), or of any smaller magnitude (2). */
  private double draw(RealInterval range, int style) {
    double part = random.nextDouble();
    if (style == 1) {
      part = Math.scalb(part, -2 - random.nextInt(1 << random.nextInt(2, 5)));
      return between(range, random.nextBoolean() ? part : 1 - part);
    }
    int shift = style == 0 ? 0 : random.nextInt(1 << random.nextInt(11));
    return Math.scalb(between(range, part), -shift);
  }

  /** A box of a random, mostly small size around an input. */
  private RealInterval[] around(double[] input) {
    int shift = random.nextInt(3, 12);
    RealInterval[] box = whole.clone();
    for (int axis : free) {
      double radius = Math.scalb(Math.abs(input[axis]), -shift);
      double low = confined(axis, input[axis] - radius, whole[axis]);
      box[axis] = new RealInterval(low, confined(axis, input[axis] + radius, whole[axis]));
    }
    return box;
  }

  /** An input in a box that favours its ends, zero, and the values nearest to zero. */
  double[] landmark(RealInterval[] box) {
    double[] input = draw(box);
    for (int axis = 0; axis < box.length; axis++) {
      RealInterval range = box[axis];
      double[] marks = {input[axis], range.low(), range.high(), 0, axes.get(axis).above(0)};
      input[axis] =
          range.isFinite() ? confined(axis, marks[random.nextInt(marks.length)], range) : 0;
    }
    return input;
  }

  /** A uniform input from the whole box, which leaves the course of the climb as it is. */
  double[] uniform(SplittableRandom source) {
    double[] input = new double[whole.length];
    for (int axis = 0; axis < whole.length; axis++) {
      if (whole[axis].isFinite()) {
        input[axis] = confined(axis, between(whole[axis], source.nextDouble()), whole[axis]);
      }
    }
    return input;
  }

  /** One climb. They start in turn in a promising box, anywhere, near the best input, and at it. */
  Peak next(RealInterval[] promising) {
    int kind = turn++ % 4;
    Peak start = summit;
    Peak peak =
        kind < 2 || start == null
            ? from(kind == 0 ? promising : whole)
            : kind == 2 ? from(around(start.input())) : from(start);
    summit = start == null || peak.score() >= start.score() ? peak : start;
    return peak;
  }

  /** Climbs from the best of some random inputs in a box. */
  private Peak from(RealInterval[] box) {
    Peak best = peak(draw(box));
    for (int i = 0; i < DRAWS; i++) {
      Peak other = peak(draw(box));
      best = other.score() > best.score() ? other : best;
    }
    return from(best);
  }

  /** Climbs until many steps in a row have failed. */
  private Peak from(Peak start) {
    Peak best = start;
    for (int failures = 0; failures < PATIENCE * Math.min(free.length, 4); failures++) {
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

  private static double between(RealInterval range, double part) {
    return (1 - part) * range.low() + part * range.high();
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
