package io.github.ulpsat.internal.floats.roundoff;

import static io.github.ulpsat.internal.outward.RealInterval.ALL;
import static io.github.ulpsat.internal.outward.RealInterval.ONE;
import static io.github.ulpsat.internal.outward.RealInterval.ZERO;

import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.outward.RealInterval;
import java.util.Arrays;

/**
 * How errors pass along a tape. The error of a step, its actual value less its ideal, is
 *
 * <pre>slope(a) * error(a) + slope(b) * error(b) + local error</pre>
 *
 * <p>These are identities, not approximations: for a product, {@code ab - a'b' = b(a - a') + a'(b -
 * b')}. So there is no higher-order rest, and one backward pass gives the factor, or
 * <em>adjoint</em>, by which each local error reaches a result. Errors that reach it along several
 * paths can then cancel.
 */
final class ErrorSlopes {
  private static final RealInterval MINUS_ONE = RealInterval.at(-1);
  private static final RealInterval EITHER_SIGN = RealInterval.symmetric(1);

  private final Tape tape;
  private final RealInterval[] actual;
  private final RealInterval[] ideal;
  private final RealInterval[] slopeA;
  private final RealInterval[] slopeB;
  private final RealInterval[] local;
  private final RealInterval[] error;
  private final RealInterval[] adjoint;
  private final int[] grain;

  /** The steps whose slopes hold only between an actual value and the ideal at the same input. */
  private final boolean[] broken;

  /** The caller fills the two arrays of ranges, and has each step {@link #link}ed in turn. */
  ErrorSlopes(Tape tape, RealInterval[] actual, RealInterval[] ideal) {
    this.tape = tape;
    this.actual = actual;
    this.ideal = ideal;
    slopeA = new RealInterval[tape.size()];
    slopeB = new RealInterval[tape.size()];
    local = new RealInterval[tape.size()];
    error = new RealInterval[tape.size()];
    adjoint = new RealInterval[tape.size()];
    grain = new int[tape.size()];
    broken = new boolean[tape.size()];
  }

  /** A step's error as it was passed forward. For a formula, zero means that both truths agree. */
  RealInterval error(int place) {
    return error[place];
  }

  RealInterval local(int place) {
    return local[place];
  }

  /** See {@link Quantizer}. */
  int grain(int place) {
    return grain[place];
  }

  /** As the last {@link #gather} left it. */
  RealInterval adjoint(int place) {
    return adjoint[place];
  }

  /** Whether the last {@link #gather} also links the ideals of different inputs in the box. */
  boolean isSmooth(int result) {
    for (int place = 0; place <= result; place++) {
      if (broken[place] && !adjoint[place].isZero()) {
        return false;
      }
    }
    return true;
  }

  /** The error of a step: each local error times its adjoint. */
  RealInterval gather(int result) {
    Arrays.fill(adjoint, ZERO);
    adjoint[result] = ONE;
    RealInterval sum = ZERO;
    for (int place = result; place >= 0; place--) {
      RealInterval factor = adjoint[place];
      if (!factor.isZero()) {
        TapeStep step = tape.step(place);
        sum = plusProduct(sum, factor, local[place]);
        if (step.a() >= 0) {
          adjoint[step.a()] = plusProduct(adjoint[step.a()], factor, slopeA[place]);
        }
        if (step.b() >= 0) {
          adjoint[step.b()] = plusProduct(adjoint[step.b()], factor, slopeB[place]);
        }
      }
    }
    return sum;
  }

  /** Finds the slopes and errors of a step whose ranges are known. */
  void link(int place) {
    TapeStep step = tape.step(place);
    slopeA[place] = ZERO;
    slopeB[place] = ZERO;
    broken[place] = false;
    grain[place] = actual[place].isFinite() ? grainOf(place, step) : Quantizer.NO_GRAIN;
    local[place] = actual[place].isFinite() && ideal[place].isFinite() ? pass(place, step) : ALL;
    RealInterval sum = local[place];
    sum = step.a() < 0 ? sum : plusProduct(sum, error[step.a()], slopeA[place]);
    error[place] = step.b() < 0 ? sum : plusProduct(sum, error[step.b()], slopeB[place]);
  }

  private static RealInterval plusProduct(RealInterval sum, RealInterval x, RealInterval y) {
    if (x.isZero() || y.isZero()) {
      return sum;
    }
    RealInterval product = y.low() == 1 && y.high() == 1 ? x : x.multiply(y);
    return sum.isZero() ? product : sum.add(product);
  }

  /** Sets the slopes of a step that is not wild, and gives its local error. */
  private RealInterval pass(int place, TapeStep step) {
    int a = step.a();
    int b = step.b();
    return switch (step.kind()) {
      case INPUT, UNKNOWN -> ZERO;
      case LITERAL -> step.literal().error();
      case NEGATE -> slopes(place, MINUS_ONE, ZERO);
      case ADD -> slopes(place, ONE, ONE);
      case MULTIPLY -> slopes(place, actual[b], ideal[a]);
      case DIVIDE -> {
        RealInterval inverse = StepRanges.quotient(ONE, actual[b]);
        yield slopes(place, inverse, ideal[place].multiply(inverse).negate());
      }
      case SQRT -> root(place, a);
      case ABS -> {
        RealInterval both = actual[a].hull(ideal[a]);
        yield slopes(
            place, both.low() >= 0 ? ONE : both.high() <= 0 ? MINUS_ONE : EITHER_SIGN, ZERO);
      }
      case MIN -> mix(place, isBelow(a, b) ? ONE : isBelow(b, a) ? ZERO : StepRanges.UNDECIDED);
      case CHOOSE -> choice(place, step);
      case ROUND -> {
        slopeA[place] = ONE;
        yield rounding(step.quantizer(), a, actual[place]);
      }
      case POSITIVE, SPECIAL, NOT, AND -> {
        boolean exact = error[a].isZero() && (b < 0 || error[b].isZero());
        yield exact || StepRanges.agree(actual[place], ideal[place]) ? ZERO : EITHER_SIGN;
      }
    };
  }

  /** The float nearest to a sum is no further from it than a summand that is itself a float. */
  private RealInterval rounding(Quantizer quantizer, int exact, RealInterval rounded) {
    RealInterval error = quantizer.error(actual[exact], rounded, grain[exact], tape.digits(exact));
    TapeStep sum = tape.step(exact);
    if (sum.is(Kind.ADD) && quantizer.isNearest()) {
      boolean first = actual[sum.a()].magnitude() > actual[sum.b()].magnitude();
      int large = first ? sum.a() : sum.b();
      double small = actual[first ? sum.b() : sum.a()].magnitude();
      if (small < error.magnitude()
          && quantizer.holds(actual[large], grain[large], tape.digits(large))) {
        return error.intersect(RealInterval.symmetric(small));
      }
    }
    return error;
  }

  private RealInterval slopes(int place, RealInterval a, RealInterval b) {
    slopeA[place] = a;
    slopeB[place] = b;
    return ZERO;
  }

  private RealInterval mix(int place, RealInterval partOfFirst) {
    return slopes(place, partOfFirst, ONE.subtract(partOfFirst));
  }

  private boolean isBelow(int a, int b) {
    return actual[a].high() <= actual[b].low() && ideal[a].high() <= ideal[b].low();
  }

  /** At zero the slope is infinite, but the error is at most the root of the operand's. */
  private RealInterval root(int place, int a) {
    RealInterval sum = actual[place].add(ideal[place]);
    if (sum.low() > 0) {
      return slopes(place, StepRanges.quotient(ONE, sum), ZERO);
    }
    broken[place] = true;
    return RealInterval.symmetric(error[a].abs().sqrt().high());
  }

  /** The error is that of the branch taken, and a jump if the ideal may take the other. */
  private RealInterval choice(int place, TapeStep step) {
    int condition = step.condition();
    mix(place, actual[condition]);
    broken[place] = !StepRanges.agree(actual[condition], ideal[condition]);
    return error[condition].isZero()
        ? ZERO
        : RealInterval.symmetric(ideal[step.a()].subtract(ideal[step.b()]).magnitude());
  }

  private int grainOf(int place, TapeStep step) {
    int a = step.a() < 0 ? 0 : grain[step.a()];
    int b = step.b() < 0 ? 0 : grain[step.b()];
    return switch (step.kind()) {
      case INPUT -> tape.axes().get(step.axis()).grain(actual[place]);
      case LITERAL -> step.literal().grain();
      case NEGATE, ABS -> a;
      case ADD, MIN, CHOOSE -> Math.min(a, b);
      case MULTIPLY ->
          Math.min(a, b) <= Quantizer.NO_GRAIN
              ? Quantizer.NO_GRAIN
              : Math.min(a + b, -Quantizer.NO_GRAIN);
      case ROUND -> {
        Quantizer quantizer = step.quantizer();
        int spacing = Quantizer.spacing(quantizer.format(), actual[place].mignitude());
        yield quantizer.mayOverflow(actual[step.a()]) ? spacing : Math.max(a, spacing);
      }
      default -> Quantizer.NO_GRAIN;
    };
  }
}
