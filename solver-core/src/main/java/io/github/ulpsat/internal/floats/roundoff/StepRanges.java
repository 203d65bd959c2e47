package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.outward.RealInterval;

/** Plain interval arithmetic on the steps of a tape. A wild step has the range of all reals. */
final class StepRanges {
  static final RealInterval UNDECIDED = new RealInterval(0, 1);

  private StepRanges() {}

  /** The range of a step's ideal, from a box of inputs and the ranges of earlier ideals. */
  static RealInterval ideal(TapeStep step, RealInterval[] box, RealInterval[] earlier) {
    return tamed(
        switch (step.kind()) {
          case INPUT -> box[step.axis()];
          case LITERAL -> step.literal().idealRange();
          case ROUND -> earlier[step.a()];
          case SPECIAL -> RealInterval.ZERO;
          default -> common(step, earlier);
        });
  }

  /** The range of a step's actual value. */
  static RealInterval actual(TapeStep step, RealInterval[] box, RealInterval[] earlier) {
    return tamed(
        switch (step.kind()) {
          case INPUT -> box[step.axis()];
          case LITERAL -> step.literal().actualRange();
          case ROUND ->
              earlier[step.a()].isFinite()
                  ? step.quantizer().round(earlier[step.a()])
                  : RealInterval.ALL;
          case SPECIAL -> earlier[step.a()].isFinite() ? RealInterval.ZERO : UNDECIDED;
          default -> common(step, earlier);
        });
  }

  static boolean isTrue(RealInterval truth) {
    return truth.low() > 0;
  }

  static boolean isFalse(RealInterval truth) {
    return truth.high() <= 0;
  }

  /** Whether two truth values are decided, and the same way. */
  static boolean agree(RealInterval truth, RealInterval other) {
    return (isTrue(truth) && isTrue(other)) || (isFalse(truth) && isFalse(other));
  }

  static RealInterval quotient(RealInterval a, RealInterval b) {
    return b.contains(0) ? RealInterval.ALL : a.divide(b, RealInterval.ALL);
  }

  private static RealInterval tamed(RealInterval range) {
    return range.isFinite() ? range : RealInterval.ALL;
  }

  private static RealInterval common(TapeStep step, RealInterval[] earlier) {
    RealInterval a = step.a() < 0 ? RealInterval.ZERO : earlier[step.a()];
    RealInterval b = step.b() < 0 ? RealInterval.ZERO : earlier[step.b()];
    return switch (step.kind()) {
      case UNKNOWN -> UNDECIDED;
      case POSITIVE -> new RealInterval(a.low() > 0 ? 1 : 0, a.high() > 0 ? 1 : 0);
      case NOT -> RealInterval.ONE.subtract(a);
      case AND -> a.min(b);
      case CHOOSE -> {
        RealInterval condition = earlier[step.condition()];
        yield isTrue(condition) ? a : isFalse(condition) ? b : a.hull(b);
      }
      default -> a.isFinite() && b.isFinite() ? arithmetic(step, a, b) : RealInterval.ALL;
    };
  }

  private static RealInterval arithmetic(TapeStep step, RealInterval a, RealInterval b) {
    return switch (step.kind()) {
      case NEGATE -> a.negate();
      case ADD -> a.add(b);
      case MULTIPLY -> step.a() == step.b() ? a.pow(2) : a.multiply(b);
      case DIVIDE -> quotient(a, b);
      case SQRT -> a.low() >= 0 ? a.sqrt() : RealInterval.ALL;
      case ABS -> a.abs();
      case MIN -> a.min(b);
      default -> throw new IllegalArgumentException(step.kind().name());
    };
  }
}
