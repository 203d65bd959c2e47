package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound: lowers an upper bound on some measure over a box, by cutting the piece where it
 * is highest. Every axis is tried, and the cut that gains most is made; where none gains much, the
 * axes take turns.
 */
final class Subdivision {
  /** The measure of a box that holds no input of interest. */
  static final double NOTHING = Double.NEGATIVE_INFINITY;

  private static final int MAX_SIDES = 1 << 21;
  private static final double LARGE_GAIN = 0.2;
  private static final double TOKEN_GAIN = 0.01;
  private static final double FADING = 0.7;
  private static final double PROGRESS = 0.002;
  private static final int PATIENCE = 100;

  /** A box, how often it was cut along each axis, and its measure. Later pieces have higher ids. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Piece(RealInterval[] box, int[] cuts, double measure, int id) {}

  /** The parent is cut into the pieces {@code 2n + 1} and {@code 2n + 2} by the n-th cut. */
  private record Cut(int parent, int axis, double at, Piece lower, Piece upper) {}

  private final List<InputAxis> axes;
  private final ToDoubleFunction<RealInterval[]> measure;
  private final PriorityQueue<Piece> open =
      new PriorityQueue<>(
          (x, y) ->
              x.measure() == y.measure()
                  ? Integer.compare(y.id(), x.id())
                  : Double.compare(y.measure(), x.measure()));
  private @Nullable List<Cut> history;
  private double settled = NOTHING;
  private int cutCount;
  private double milestone = Double.POSITIVE_INFINITY;
  private int cutsAtMilestone;

  Subdivision(List<InputAxis> axes, RealInterval[] box, ToDoubleFunction<RealInterval[]> measure) {
    this.axes = axes;
    this.measure = measure;
    keep(new Piece(box, new int[box.length], measure.applyAsDouble(box), 0), NOTHING);
  }

  /** Makes {@link #tree} available. To be called before the first cut. */
  void keepHistory() {
    history = new ArrayList<>();
  }

  /** A bound on the measure over the whole box. */
  double bound() {
    return open.isEmpty() ? settled : Math.max(settled, open.element().measure());
  }

  int cuts() {
    return cutCount;
  }

  /** Whether most cuts were made since the bound last fell noticeably. */
  boolean isStalling() {
    if (bound() < milestone * (1 - PROGRESS)) {
      milestone = bound();
      cutsAtMilestone = cutCount;
    }
    return cutCount > 2 * cutsAtMilestone + PATIENCE * axes.size();
  }

  /** The open piece with the highest measure. */
  Optional<RealInterval[]> worst() {
    return Optional.ofNullable(open.peek()).map(Piece::box);
  }

  /** Closes the worst piece, whose measure has been found by other means. */
  void settleWorst(double exact) {
    settled = Math.max(settled, Math.min(exact, open.remove().measure()));
  }

  /**
   * Cuts the worst piece, and closes the parts whose measure is at most {@code enough}. False if
   * there is no need, no way or no room. If the budget stops it, the bound stays valid.
   */
  boolean refine(double enough) {
    Piece piece = open.peek();
    if (piece == null || piece.measure() <= enough || open.size() * axes.size() > MAX_SIDES) {
      return false;
    }
    Cut best = null;
    double bestScore = -1;
    for (int axis = 0; axis < axes.size() && bestScore < 1; axis++) {
      OptionalDouble at = axes.get(axis).cut(piece.box()[axis], piece.cuts()[axis]);
      if (at.isPresent()) {
        Cut cut = cut(piece, axis, at.getAsDouble());
        double gain = (gain(piece, cut.lower(), enough) + gain(piece, cut.upper(), enough)) / 2;
        double score =
            gain >= LARGE_GAIN
                ? gain
                : (gain + TOKEN_GAIN) * StrictMath.pow(FADING, piece.cuts()[axis]);
        if (score > bestScore) {
          best = cut;
          bestScore = score;
        }
      }
    }
    if (best == null) {
      return false;
    }
    open.remove();
    keep(best.lower(), enough);
    keep(best.upper(), enough);
    cutCount++;
    if (history != null) {
      history.add(best);
    }
    return true;
  }

  SplitTree tree() {
    List<Cut> made = Objects.requireNonNull(history);
    SplitTree[] trees = new SplitTree[2 * made.size() + 1];
    Arrays.fill(trees, new SplitTree.Leaf());
    for (int n = made.size() - 1; n >= 0; n--) {
      Cut cut = made.get(n);
      trees[cut.parent()] =
          new SplitTree.Split(
              axes.get(cut.axis()).term(),
              Rational.exactly(cut.at()),
              trees[cut.lower().id()],
              trees[cut.upper().id()]);
    }
    return trees[0];
  }

  private Cut cut(Piece piece, int axis, double at) {
    RealInterval range = piece.box()[axis];
    int[] cuts = piece.cuts().clone();
    cuts[axis]++;
    Piece[] parts = new Piece[2];
    for (int side = 0; side < 2; side++) {
      RealInterval[] box = piece.box().clone();
      box[axis] =
          side == 0
              ? new RealInterval(range.low(), at)
              : new RealInterval(axes.get(axis).above(at), range.high());
      double bound = Math.min(piece.measure(), measure.applyAsDouble(box));
      parts[side] = new Piece(box, cuts, bound, 2 * cutCount + 1 + side);
    }
    return new Cut(piece.id(), axis, at, parts[0], parts[1]);
  }

  /** What part of the way down to {@code enough} a cut goes. */
  private static double gain(Piece whole, Piece part, double enough) {
    if (part.measure() <= enough) {
      return 1;
    }
    if (whole.measure() == Double.POSITIVE_INFINITY) {
      return part.measure() < whole.measure() ? 1 : 0;
    }
    return (whole.measure() - part.measure()) / (whole.measure() - enough);
  }

  private void keep(Piece piece, double enough) {
    if (piece.measure() <= enough) {
      settled = Math.max(settled, piece.measure());
    } else {
      open.add(piece);
    }
  }
}
