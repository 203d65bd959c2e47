package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The linear forms of finite floats in a box. An operation is expanded about the middle of its
 * operands' ranges; the second-order rest and its rounding error widen the constant part.
 */
final class Expansions {
  /** Numbers would grow with the depth of a term, so a form is widened to those of this format. */
  private static final FloatFormat KEPT = FloatFormat.FLOAT128;

  private static final Rational MINUS_ONE = Rational.ONE.negate();

  private final Function<Term, Ranks> box;
  private final Map<Term, LinearBound> forms;
  private final StepReader in;

  Expansions(Function<Term, Ranks> box, Map<Term, LinearBound> forms, StepReader in) {
    this.box = box;
    this.forms = forms;
    this.in = in;
  }

  /** The form of a term's last expansion, or else its range. */
  LinearBound form(Term term) {
    LinearBound form = forms.get(term);
    return form == null ? range(term) : form;
  }

  /** The values of a form, as one without slopes. */
  LinearBound range(LinearBound form) {
    LinearBound sum = LinearBound.between(form.low(), form.high());
    for (Map.Entry<Term, Rational> slope : form.slopes().entrySet()) {
      sum = sum.plus(slope.getValue(), range(slope.getKey()));
    }
    return sum;
  }

  /** The floats within the range of a term's form. */
  Ranks enclosure(Term term) {
    LinearBound range = range(form(term));
    FloatFormat format = term.sort().format();
    FloatValue low = FloatConversions.fromRational(format, RoundingMode.RTP, range.low());
    FloatValue high = FloatConversions.fromRational(format, RoundingMode.RTN, range.high());
    return Ranks.between(
        low.isZero() ? low.abs().negate().rank() : low.rank(),
        high.isZero() ? high.abs().rank() : high.rank());
  }

  /** A term without a rule stands for itself. */
  LinearBound expand(Term term) {
    LinearBound range = range(term);
    return shortened(
        switch (term.op()) {
          case ITE -> {
            Ranks condition = box.apply(term.arg(0));
            in.require(condition.low().equals(condition.high()), "the condition is open");
            yield form(term.arg(condition.meets(Ranks.TRUE) ? 1 : 2));
          }
          case FP_NEG -> LinearBound.ZERO.plus(MINUS_ONE, form(term.arg(0)));
          case FP_ABS -> {
            LinearBound x = range(term.arg(0));
            in.require(x.low().signum() >= 0 || x.high().signum() <= 0, "the sign is open");
            yield LinearBound.ZERO.plus(
                x.low().signum() < 0 ? MINUS_ONE : Rational.ONE, form(term.arg(0)));
          }
          case FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_FROM_FP -> {
            LinearBound error = LinearBound.within(roundingError(term));
            yield unrounded(term, range.plus(error)).plus(error);
          }
          default -> LinearBound.of(term);
        });
  }

  /** The form of an operation's exact result, which lies in the range {@code z}. */
  private LinearBound unrounded(Term term, LinearBound z) {
    LinearBound x = form(term.arg(1));
    return switch (term.op()) {
      case FP_ADD -> x.plus(form(term.arg(2)));
      case FP_MUL -> product(term.arg(1), term.arg(2));
      case FP_FMA -> product(term.arg(1), term.arg(2)).plus(form(term.arg(3)));
      case FP_DIV -> {
        // From x = z y:  z = z0 + (x - z0 y - (z - z0)(y - y0)) / y0.
        LinearBound y = range(term.arg(2));
        in.require(y.low().signum() > 0 || y.high().signum() < 0, "the divisor may be zero");
        LinearBound rest = LinearBound.within(z.radius().multiply(y.radius()));
        yield LinearBound.constant(z.middle())
            .plus(y.middle().inverse(), x.plus(z.middle().negate(), form(term.arg(2))).plus(rest));
      }
      case FP_SQRT -> {
        // From x = z z:  z = z0 + (x - z0 z0 - (z - z0)(z - z0)) / (2 z0).
        Rational z0 = z.middle();
        in.require(z0.signum() != 0, "the root has no slope at zero");
        LinearBound square = LinearBound.between(z0.pow(2), z0.pow(2).add(z.radius().pow(2)));
        yield LinearBound.constant(z0).plus(z0.add(z0).inverse(), x.plus(MINUS_ONE, square));
      }
      default -> x;
    };
  }

  /** {@code x y = y0 x + x0 y - x0 y0 + (x - x0)(y - y0)}; the rest of a square is not negative. */
  private LinearBound product(Term left, Term right) {
    LinearBound x = range(left);
    LinearBound y = range(right);
    Rational rest = x.radius().multiply(y.radius());
    return LinearBound.between(left.equals(right) ? Rational.ZERO : rest.negate(), rest)
        .plus(y.middle(), form(left))
        .plus(x.middle(), form(right))
        .plus(x.middle().negate(), LinearBound.constant(y.middle()));
  }

  /** An ulp of the largest result, or half of one. The largest float may hide an overflow. */
  private Rational roundingError(Term term) {
    Ranks range = box.apply(term);
    FloatFormat format = term.sort().format();
    FloatValue largest = FloatValue.fromRank(format, range.high().max(range.low().not()));
    boolean nearest =
        box.apply(term.arg(0)).high().compareTo(Ranks.of(Value.of(RoundingMode.RNA)).high()) <= 0;
    in.require(
        nearest || !largest.equals(FloatValue.largest(format, false)), "the result may saturate");
    return Rational.dyadic(BigInteger.ONE, Math.toIntExact(largest.exponent() - (nearest ? 1 : 0)));
  }

  private LinearBound range(Term term) {
    in.require(term.sort().isFloat(), "only floats have forms");
    in.budget().spend(200);
    Ranks ranks = box.apply(term);
    FloatValue low = FloatValue.fromRank(term.sort().format(), ranks.low());
    FloatValue high = FloatValue.fromRank(term.sort().format(), ranks.high());
    in.require(!ranks.nan() && low.isFinite() && high.isFinite(), "a term may not be finite");
    return LinearBound.between(low.toRational(), high.toRational());
  }

  /** What the slopes lose goes into the constant part, which is rounded outward. */
  private LinearBound shortened(LinearBound form) {
    Map<Term, Rational> kept = new HashMap<>();
    form.slopes().forEach((term, slope) -> kept.put(term, round(RoundingMode.RTZ, slope)));
    LinearBound rest =
        range(form.plus(MINUS_ONE, new LinearBound(kept, Rational.ZERO, Rational.ZERO)));
    return new LinearBound(
        kept, round(RoundingMode.RTN, rest.low()), round(RoundingMode.RTP, rest.high()));
  }

  private Rational round(RoundingMode mode, Rational number) {
    FloatValue rounded = FloatConversions.fromRational(KEPT, mode, number);
    in.require(rounded.isFinite(), "the form is too large");
    return rounded.toRational();
  }
}
