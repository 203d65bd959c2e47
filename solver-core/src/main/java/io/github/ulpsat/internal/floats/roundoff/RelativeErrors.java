package io.github.ulpsat.internal.floats.roundoff;

import static io.github.ulpsat.internal.outward.AffineForm.up;

import io.github.ulpsat.internal.outward.RealInterval;

/**
 * Bounds on {@code |actual - ideal| / |ideal|}, passed forward along a tape. Dividing an absolute
 * error by the least ideal says nothing on a box where the ideal may be zero; these rules hold
 * there too.
 */
final class RelativeErrors {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private final Tape tape;
  private final Appraisal appraisal;
  private final double[] bounds;

  RelativeErrors(Tape tape, Appraisal appraisal) {
    this.tape = tape;
    this.appraisal = appraisal;
    bounds = new double[tape.size()];
  }

  /** The bound for a step, on the box last appraised. */
  double of(int result) {
    for (int place = 0; place <= result; place++) {
      RealInterval error =
          place == result ? appraisal.error(place) : appraisal.slopes().error(place);
      bounds[place] = ratio(error, appraisal.ideal(place));
      if (error.isFinite()) {
        double passed = passed(place, tape.step(place));
        bounds[place] = passed < bounds[place] ? passed : bounds[place];
      }
    }
    return bounds[result];
  }

  private static double ratio(RealInterval error, RealInterval size) {
    return error.isZero() ? 0 : up(error.magnitude() / size.mignitude());
  }

  /** May be NaN where an operand has no bound. */
  private double passed(int place, TapeStep step) {
    double a = step.a() < 0 ? 0 : bounds[step.a()];
    double b = step.b() < 0 ? 0 : bounds[step.b()];
    return switch (step.kind()) {
      case NEGATE, ABS -> a;
      case ROUND -> rounded(place, step);
      case MULTIPLY -> compound(a, b);
      case DIVIDE -> b < 1 ? up((a + b) / (1 - b)) : UNBOUNDED;
      case SQRT -> a < 1 ? up(a / (1 + Math.sqrt(1 - a))) : a;
      case ADD -> haveOneSign(step) ? Math.max(a, b) : UNBOUNDED;
      case MIN -> Math.max(a, b) <= 1 ? Math.max(a, b) : UNBOUNDED;
      case CHOOSE -> {
        RealInterval taken = appraisal.actual(step.condition());
        double worse =
            StepRanges.isTrue(taken) ? a : StepRanges.isFalse(taken) ? b : Math.max(a, b);
        yield appraisal.slopes().error(step.condition()).isZero() ? worse : UNBOUNDED;
      }
      default -> UNBOUNDED;
    };
  }

  private double rounded(int place, TapeStep step) {
    RealInterval exact = appraisal.actual(step.a());
    double own =
        Math.min(
            ratio(appraisal.slopes().local(place), exact),
            step.quantizer().relativeError(exact, appraisal.slopes().grain(step.a())));
    return compound(bounds[step.a()], own);
  }

  private static double compound(double a, double b) {
    return up(a + b + a * b);
  }

  private boolean haveOneSign(TapeStep step) {
    RealInterval both = appraisal.ideal(step.a()).hull(appraisal.ideal(step.b()));
    return both.low() >= 0 || both.high() <= 0;
  }
}
