package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What holds of every step of a tape on one box of inputs: the ranges of its actual value and of
 * its ideal, and its error. Where two ideals cancel, the actual value is little more than the
 * error, however wide the box. That is what plain intervals cannot see.
 *
 * <p>The ranges cover the inputs that keep within the limits, which are set from assumptions.
 */
final class Appraisal {
  private static final int STEP_COST = 10;

  private final Tape tape;
  private final Budget budget;
  private final RealInterval[] actual;
  private final RealInterval[] ideal;
  private final RealInterval[] central;
  private final ErrorSlopes slopes;

  /** Slopes between ideals alone. */
  private final ErrorSlopes derivatives;

  private final @Nullable RealInterval[] actualLimits;
  private final @Nullable RealInterval[] idealLimits;
  private final BitSet cancelling = new BitSet();
  private final BitSet curved = new BitSet();
  private boolean slanted;
  private RealInterval[] box = {};

  /** The tape must be complete. */
  Appraisal(Tape tape, Budget budget) {
    this.tape = tape;
    this.budget = budget;
    actual = new RealInterval[tape.size()];
    ideal = new RealInterval[tape.size()];
    central = new RealInterval[tape.size()];
    slopes = new ErrorSlopes(tape, actual, ideal);
    derivatives = new ErrorSlopes(tape, ideal, ideal);
    actualLimits = new RealInterval[tape.size()];
    idealLimits = new RealInterval[tape.size()];
  }

  RealInterval actual(int place) {
    return actual[place];
  }

  RealInterval ideal(int place) {
    return ideal[place];
  }

  ErrorSlopes slopes() {
    return slopes;
  }

  boolean hasTwins() {
    return !cancelling.isEmpty();
  }

  /** The actual value less the ideal. */
  RealInterval error(int place) {
    budget.spend(3L * place);
    return slopes.gather(place).intersect(slopes.error(place));
  }

  /** Confines a step's actual value, wherever that is finite. */
  void limit(int place, RealInterval range) {
    RealInterval old = actualLimits[place];
    actualLimits[place] = old == null ? range : old.intersect(range);
  }

  /** Finds the twins. The box last appraised must hold all later ones. */
  Ideals relate() {
    Ideals ideals = new Ideals(tape, ideal, budget);
    for (int place = 0; place < tape.size(); place++) {
      if (ideals.cancels(place)) {
        cancelling.set(place);
        idealLimits[place] = RealInterval.around(ideals.form(place).constant());
      }
      curved.set(place, !ideals.form(place).isConstant() && !ideals.isUpright(place));
    }
    return ideals;
  }

  /**
   * Confines the ideal of every step that is parallel to a given linear one. With {@code a + b >
   * c}, no number of cuts would show that {@code (a + b + c) / 2 - c} is positive.
   */
  void limitParallel(Ideals ideals, int linear, RealInterval actualRange) {
    RealInterval range = actualRange.subtract(slopes.error(linear));
    IdealForm direction = ideals.form(linear);
    for (int place = 0; place < tape.size(); place++) {
      budget.spend(50);
      Rational factor = ideals.form(place).lead().divide(direction.lead());
      IdealForm offset = ideals.form(place).minus(direction.times(factor));
      if (offset.isConstant()) {
        RealInterval limit =
            range.multiply(RealInterval.around(factor)).add(RealInterval.around(offset.constant()));
        RealInterval old = idealLimits[place];
        idealLimits[place] = old == null ? limit : old.intersect(limit);
        slanted = true;
      }
    }
  }

  /** Appraises a box. False if no input in it keeps within the limits. */
  boolean appraise(RealInterval[] inputs) {
    budget.spend((long) STEP_COST * tape.size());
    box = inputs;
    for (int place = 0; place < tape.size(); place++) {
      TapeStep step = tape.step(place);
      if (step.is(Kind.POSITIVE) && actual[step.a()].contains(0)) {
        sharpen(step.a(), 1);
        if (actual[step.a()].high() > 0) {
          sharpen(step.a(), -1);
        }
      }
      ideal[place] = within(StepRanges.ideal(step, box, ideal), idealLimits[place]);
      actual[place] = within(StepRanges.actual(step, box, actual), actualLimits[place]);
      if (ideal[place].isEmpty() || actual[place].isEmpty()) {
        return false;
      }
      slopes.link(place);
      if (cancelling.get(place)) {
        actual[place] = onGrain(within(actual[place], ideal[place].add(error(place))), place);
      } else if (slanted && slopes.error(place).isFinite()) {
        actual[place] = within(actual[place], ideal[place].add(slopes.error(place)));
      }
      if (actual[place].isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Tightens the upper (1) or lower (-1) end of a step's actual value. */
  void sharpen(int result, int side) {
    if (!slanted && curved.get(result) && slopes.error(result).isFinite()) {
      RealInterval error = slopes.gather(result);
      actual[result] = tighter(actual[result], meanValue(slopes, result, side).add(error));
    }
  }

  /** Tightens both ends of a step's ideal. Where it is a small difference, that takes few cuts. */
  void sharpenIdeal(int result) {
    if (slanted || !curved.get(result)) {
      return;
    }
    budget.spend((long) STEP_COST * result / 2);
    for (int place = 0; place <= result; place++) {
      derivatives.link(place);
    }
    if (derivatives.error(result).isFinite()) {
      derivatives.gather(result);
      RealInterval above = meanValue(derivatives, result, 1);
      ideal[result] = tighter(ideal[result], above.intersect(meanValue(derivatives, result, -1)));
    }
  }

  /**
   * The mean value theorem: the adjoints of the inputs, as last gathered, say how far a step can be
   * from its ideal at any one point. The point is Baumann's, which for a monotone input is the end
   * that is best for the given side.
   */
  private RealInterval meanValue(ErrorSlopes gathered, int result, int side) {
    budget.spend((long) STEP_COST * result / 2);
    if (!gathered.isSmooth(result)) {
      return RealInterval.ALL;
    }
    RealInterval sum = RealInterval.ZERO;
    RealInterval[] centre = new RealInterval[box.length];
    for (int place = 0; place <= result; place++) {
      TapeStep step = tape.step(place);
      if (step.is(Kind.INPUT)) {
        RealInterval range = box[step.axis()];
        RealInterval slope = gathered.adjoint(place);
        centre[step.axis()] = range.isFinite() ? centre(range, slope, side) : range;
        sum = sum.add(slope.multiply(range.subtract(centre[step.axis()])));
      }
      central[place] = StepRanges.ideal(step, centre, central);
    }
    return central[result].add(sum);
  }

  private static RealInterval tighter(RealInterval range, RealInterval other) {
    RealInterval both = range.intersect(other);
    return both.low() <= both.high() ? both : range;
  }

  private static RealInterval centre(RealInterval range, RealInterval slope, int side) {
    double rise = Math.max(0, side > 0 ? slope.high() : -slope.low());
    double fall = Math.max(0, side > 0 ? -slope.low() : slope.high());
    double point = rise / (rise + fall) * range.high() + fall / (rise + fall) * range.low();
    return RealInterval.at(range.contains(point) ? point : range.high());
  }

  /** Two floats that are less than an ulp apart are equal. */
  private RealInterval onGrain(RealInterval range, int place) {
    double unit = Math.scalb(1.0, slopes.grain(place));
    return range.magnitude() < unit ? range.intersect(RealInterval.ZERO) : range;
  }

  private static RealInterval within(RealInterval range, @Nullable RealInterval limit) {
    return limit == null || !range.isFinite() ? range : range.intersect(limit);
  }
}
