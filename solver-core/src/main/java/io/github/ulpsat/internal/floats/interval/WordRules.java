package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.Modes;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/**
 * The transfer functions of bit-vectors. An operation is bounded as if on integers, and its result
 * is whatever is congruent to one of those.
 */
final class WordRules {
  private final Graph graph;
  private final Scale[] scales;

  WordRules(Graph graph, Scale[] scales) {
    this.graph = graph;
    this.scales = scales;
  }

  /** The values that a word with operands can take. */
  Interval forward(int node, int[] args, Interval[] box) {
    return having(node, unwrapped(node, args, box), scales[node].all());
  }

  /** The numbers that a word can stand for. */
  RealInterval read(int node, Interval[] box, boolean signed) {
    return scales[node] instanceof WordScale scale
        ? scale.read(box[node], signed)
        : RealInterval.ALL;
  }

  /** The members of {@code within} that are congruent to one of some integers. */
  Interval having(int node, RealInterval numbers, Interval within) {
    return scales[node] instanceof WordScale scale ? scale.congruent(numbers, within) : within;
  }

  private RealInterval unwrapped(int node, int[] args, Interval[] box) {
    int last = args[args.length - 1];
    RealInterval x = box[args[0]].reals();
    RealInterval y = box[last].reals();
    return switch (graph.op(node)) {
      case BV_ADD -> x.add(y);
      case BV_SUB -> x.subtract(y);
      case BV_MUL -> x.multiply(y);
      case BV_NEG -> x.negate();
      case BV_NOT -> x.negate().subtract(RealInterval.ONE);
      case BV_SIGN_EXTEND -> read(last, box, true);
      case BV_EXTRACT -> floor(x.multiply(power(-graph.term(node).low())));
      case BV_CONCAT -> x.multiply(power(width(last))).add(read(last, box, false));
      case BV_SHL -> x.multiply(powers(read(last, box, false)));
      case BV_LSHR, BV_ASHR -> {
        RealInterval shifted = read(args[0], box, graph.op(node) == Op.BV_ASHR);
        yield floor(shifted.multiply(powers(read(last, box, false).negate())));
      }
      case BV_UDIV, BV_UREM, BV_AND, BV_OR, BV_XOR ->
          unsigned(graph.op(node), read(args[0], box, false), read(last, box, false));
      case FP_TO_SBV, FP_TO_UBV -> truncated(node, box[args[0]], box[args[1]]);
      case FP_TO_BITS -> encoded(args[0], box[args[0]]);
      default -> RealInterval.ALL;
    };
  }

  private static RealInterval unsigned(Op op, RealInterval x, RealInterval y) {
    return switch (op) {
      case BV_UDIV -> y.low() < 1 ? RealInterval.ALL : floor(x.divide(y, RealInterval.NONNEGATIVE));
      case BV_UREM -> {
        double largest = y.low() < 1 ? x.high() : y.subtract(RealInterval.ONE).high();
        yield x.high() < y.low() ? x : new RealInterval(0, Math.min(x.high(), largest));
      }
      case BV_AND -> new RealInterval(0, Math.min(x.high(), y.high()));
      default -> new RealInterval(op == Op.BV_OR ? Math.max(x.low(), y.low()) : 0, x.add(y).high());
    };
  }

  /** Out of range the result is the fallback, of which nothing is assumed. */
  private RealInterval truncated(int node, Interval modes, Interval x) {
    boolean inward = modes.isPoint() && Modes.at((int) modes.value()) == RoundingMode.RTZ;
    double low = inward && x.lo() < 0 ? Math.ceil(x.lo()) : Math.floor(x.lo());
    double high = inward && x.hi() > 0 ? Math.floor(x.hi()) : Math.ceil(x.hi());
    boolean signed = graph.op(node) == Op.FP_TO_SBV;
    double limit = Math.scalb(signed ? 0.5 : 1, width(node));
    boolean fits = x.isFinite() && low >= (signed ? -limit : 0) && high < limit;
    return fits ? new RealInterval(low, high) : RealInterval.ALL;
  }

  /** The encodings of one sign are ordered like their magnitudes. */
  RealInterval encoded(int node, Interval x) {
    if (x.nan() || !((FloatScale) scales[node]).isExact()) {
      return RealInterval.ALL;
    }
    RealInterval found = new RealInterval(Interval.INFINITY, -Interval.INFINITY);
    for (boolean negative : Interval.SIGNS) {
      Interval side = x.side(negative).negateIf(negative);
      if (side.hasNumbers()) {
        found = found.hull(encoding(node, side.lo())).hull(encoding(node, side.hi()));
      }
    }
    return found;
  }

  private RealInterval encoding(int node, double x) {
    return RealInterval.around(Rational.of(scales[node].valueAt(x).asFloat().bits()));
  }

  /** The floats that a word can encode. */
  Interval decoded(int node, int word, Interval[] box) {
    RealInterval bits = read(word, box, false);
    if (!bits.isBounded()) {
      return Interval.ALL;
    }
    FloatFormat format = graph.sort(node).format();
    BigInteger infinity = FloatValue.infinity(format, false).bits();
    Interval found = Interval.EMPTY;
    for (boolean negative : Interval.SIGNS) {
      BigInteger sign = negative ? BigInteger.ONE.shiftLeft(format.width() - 1) : BigInteger.ZERO;
      BigInteger low = Rational.exactly(bits.low()).floor().subtract(sign).max(BigInteger.ZERO);
      BigInteger high = Rational.exactly(bits.high()).floor().subtract(sign);
      if (high.signum() >= 0 && low.bitLength() < format.width()) {
        for (BigInteger end : new BigInteger[] {low, high, high.min(infinity).max(low)}) {
          BigInteger encoding = end.min(infinity.add(BigInteger.ONE)).add(sign);
          found = found.hull(scales[node].enclose(Value.of(FloatValue.fromBits(format, encoding))));
        }
      }
    }
    return found;
  }

  /** Narrows the operands of a word in {@code found}. */
  void backward(int node, int[] args, Interval[] box, Interval[] found) {
    RealInterval z = box[node].reals();
    RealInterval x = found[0].reals();
    RealInterval y = found[args.length - 1].reals();
    switch (graph.op(node)) {
      case BV_ADD -> narrow(args, found, z.subtract(y), z.subtract(x));
      case BV_SUB -> narrow(args, found, z.add(y), x.subtract(z));
      case BV_NEG -> narrow(args, found, z.negate());
      case BV_NOT -> narrow(args, found, z.negate().subtract(RealInterval.ONE));
      case BV_SIGN_EXTEND -> narrow(args, found, z.intersect(signedRange(node, args[0], z)));
      case BV_CONCAT -> narrow(args, found, floor(z.multiply(power(-width(args[1])))), z);
      case BV_EXTRACT -> {
        RealInterval unit = power(graph.term(node).low());
        if (graph.term(node).high() == width(args[0]) - 1) {
          RealInterval rest = unit.subtract(RealInterval.ONE).hull(RealInterval.ZERO);
          narrow(args, found, z.multiply(unit).add(rest));
        }
      }
      default -> {}
    }
  }

  private RealInterval signedRange(int node, int operand, RealInterval otherwise) {
    return scales[node] instanceof WordScale scale && scale.signed()
        ? new WordScale(width(operand), true).all().reals()
        : otherwise;
  }

  private void narrow(int[] args, Interval[] found, RealInterval... numbers) {
    for (int i = 0; i < numbers.length; i++) {
      found[i] = having(args[i], numbers[i], found[i]);
    }
  }

  /** The values of the smaller operand, or of the greater, under which an order can hold. */
  Interval ordered(
      int self, int other, boolean signed, boolean less, boolean strict, Interval[] box) {
    if (!(scales[self] instanceof WordScale)) {
      return box[self];
    }
    WordScale reading = new WordScale(width(self), signed);
    RealInterval x = read(self, box, signed);
    RealInterval y = read(other, box, signed);
    if (strict && (less ? x.low() >= y.high() : x.high() <= y.low())) {
      return Interval.EMPTY;
    }
    RealInterval allowed =
        less
            ? new RealInterval(x.low(), strict ? reading.below(y.high()) : y.high())
            : new RealInterval(strict ? reading.above(y.low()) : y.low(), x.high());
    return having(self, allowed.intersect(x), box[self]);
  }

  private int width(int node) {
    return graph.sort(node).width();
  }

  private static RealInterval floor(RealInterval x) {
    return new RealInterval(Math.floor(x.low()), Math.floor(x.high()));
  }

  private static RealInterval power(int exponent) {
    return powers(RealInterval.at(exponent));
  }

  /** Two to the power of some integers. */
  private static RealInterval powers(RealInterval exponents) {
    return new RealInterval(
        Math.scalb(1.0, (int) Math.min(exponents.low(), WordScale.MAX_WIDTH)),
        Math.scalb(1.0, (int) Math.max(exponents.high(), -WordScale.MAX_WIDTH)));
  }
}
