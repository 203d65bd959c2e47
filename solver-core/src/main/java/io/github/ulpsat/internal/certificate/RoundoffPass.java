package io.github.ulpsat.internal.certificate;

import static io.github.ulpsat.internal.certificate.RoundoffRange.ONE;
import static io.github.ulpsat.internal.certificate.RoundoffRange.UNDECIDED;
import static io.github.ulpsat.internal.certificate.RoundoffRange.WILD;
import static io.github.ulpsat.internal.certificate.RoundoffRange.ZERO;
import static io.github.ulpsat.internal.certificate.RoundoffRange.around;
import static io.github.ulpsat.internal.certificate.RoundoffRange.leadingBit;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.RoundoffGraph.Kind;
import io.github.ulpsat.internal.certificate.RoundoffGraph.Node;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The ranges of all nodes on one box. A node's error, its actual value less its ideal, is a local
 * error plus each operand's error times a slope: for instance {@code ab - a'b' = b(a - a') + a'(b -
 * b')}. So it is a linear combination of the local errors below it, and the actual value lies
 * within the ideal plus that combination.
 *
 * <p>The ideal of an input is the input itself; or else a point of the box, the <em>centre</em>,
 * which turns the same combination into the mean value theorem.
 */
final class RoundoffPass {
  /** The grain of a number that need not be a binary fraction; negated, its digits. */
  private static final long NO_GRAIN = -(1L << 30);

  /** The actual value is a multiple of {@code 2^grain}, with at most so many significant digits. */
  private record Shape(long grain, long digits) {}

  private record Link(RoundoffRange local, List<RoundoffRange> slopes) {}

  private final List<Node> nodes;
  private final Map<Integer, RoundoffRange> twins;
  private final Map<Integer, RoundoffRange> box;
  private final Budget budget;
  private final List<RoundoffRange> actual = new ArrayList<>();
  private final List<RoundoffRange> ideal = new ArrayList<>();
  private final List<Shape> shapes = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  /** Inputs that the box leaves out are wild. */
  RoundoffPass(
      List<Node> nodes,
      Map<Integer, RoundoffRange> twins,
      Map<Integer, RoundoffRange> box,
      Budget budget) {
    this.nodes = nodes;
    this.twins = twins;
    this.box = box;
    this.budget = budget;
  }

  /** Whether one of some formulas is false; {@code sharp} adds the mean value theorem. */
  boolean refutes(IntList formulas, boolean sharp) {
    for (Node node : nodes) {
      for (int side = 0; side < 2 && sharp && node.kind() == Kind.POSITIVE; side++) {
        sharpen(node.operands().getInt(0), side == 0);
      }
      append(node, Map.of());
    }
    return formulas.intStream().anyMatch(place -> actual.get(place).isNonpositive());
  }

  private void append(Node node, Map<Integer, RoundoffRange> centre) {
    budget.spend(200);
    int place = actual.size();
    RoundoffRange input = box.getOrDefault(place, WILD);
    actual.add(node.kind() == Kind.INPUT ? input : range(node, actual, true));
    RoundoffRange exact =
        node.kind() == Kind.INPUT ? centre.getOrDefault(place, input) : range(node, ideal, false);
    ideal.add(exact.isFinite() ? twins.getOrDefault(place, exact) : WILD);
    shapes.add(shape(node, actual.get(place)));
    if (!actual.get(place).isFinite() || !exact.isFinite()) {
      links.add(new Link(WILD, List.of()));
    } else if (centre.containsKey(place)) {
      links.add(new Link(input.subtract(exact), List.of()));
    } else {
      links.add(link(node, place));
    }
    if (twins.containsKey(place)) {
      actual.set(place, actual.get(place).intersect(ideal.get(place).add(error(place))));
    }
  }

  /** Each input is centred where the slope makes one end of the range best (Baumann). */
  private void sharpen(int place, boolean upper) {
    RoundoffRange range = actual.get(place);
    if (!range.isFinite() || range.isPositive() || range.isNonpositive()) {
      return;
    }
    RoundoffRange[] factors = factors(place);
    Map<Integer, RoundoffRange> centre = new HashMap<>();
    box.forEach(
        (input, side) -> {
          if (input <= place && factors[input].isFinite() && !factors[input].isZero()) {
            RoundoffRange slope = (upper ? factors[input] : factors[input].negate()).hull(ZERO);
            RoundoffRange rise = around(slope.high());
            RoundoffRange part = rise.multiply(rise.subtract(around(slope.low())).inverse());
            RoundoffRange width = around(side.high()).subtract(around(side.low()));
            RoundoffRange point = around(side.low()).add(part.multiply(width));
            centre.put(input, point.isFinite() ? around(point.low()) : side);
          }
        });
    RoundoffPass centred = new RoundoffPass(nodes, twins, box, budget);
    nodes.subList(0, place + 1).forEach(node -> centred.append(node, centre));
    actual.set(place, range.intersect(centred.ideal.get(place).add(centred.error(place))));
  }

  /** The factor by which each local error reaches a node. */
  private RoundoffRange[] factors(int result) {
    budget.spend(100L * result);
    RoundoffRange[] factors = new RoundoffRange[result + 1];
    Arrays.fill(factors, ZERO);
    factors[result] = ONE;
    for (int place = result; place >= 0; place--) {
      List<RoundoffRange> slopes = links.get(place).slopes();
      for (int i = 0; i < slopes.size(); i++) {
        int operand = nodes.get(place).operands().getInt(i);
        factors[operand] = factors[operand].add(factors[place].multiply(slopes.get(i)));
      }
    }
    return factors;
  }

  private RoundoffRange error(int result) {
    RoundoffRange[] factors = factors(result);
    RoundoffRange sum = ZERO;
    for (int place = 0; place <= result; place++) {
      sum = sum.add(factors[place].multiply(links.get(place).local()));
    }
    return sum.isFinite() ? sum : WILD;
  }

  private static RoundoffRange range(Node node, List<RoundoffRange> earlier, boolean rounding) {
    List<RoundoffRange> x = node.operands().intStream().mapToObj(earlier::get).toList();
    RoundoffRange a = x.isEmpty() ? WILD : x.get(0);
    if (node.kind() != Kind.CHOOSE && !x.stream().allMatch(RoundoffRange::isFinite)) {
      return node.kind() == Kind.POSITIVE ? UNDECIDED : WILD;
    }
    RoundoffRange range =
        switch (node.kind()) {
          case INPUT -> WILD;
          case CONSTANT -> around(node.values().get(rounding ? 0 : 1));
          case ADD -> a.add(x.get(1));
          case MULTIPLY -> isTwice(node) ? a.abs().multiply(a.abs()) : a.multiply(x.get(1));
          case INVERSE -> a.inverse();
          case SQRT -> a.sqrt();
          case ABS -> a.abs();
          case MIN -> a.min(x.get(1));
          case CHOOSE -> a.isPositive() ? x.get(1) : x.get(2).hull(x.get(a.isZero() ? 2 : 1));
          case ROUND ->
              rounding
                  ? RoundoffRange.between(
                      round(node.term(), RoundingMode.RTN, a.low()),
                      round(node.term(), RoundingMode.RTP, a.high()))
                  : a;
          case POSITIVE -> a.isPositive() ? ONE : a.isNonpositive() ? ZERO : UNDECIDED;
        };
    return range.isFinite() ? range : WILD;
  }

  private static FloatValue round(Term term, RoundingMode ifOpen, FloatValue x) {
    RoundingMode mode = term.arg(0).isConstant() ? term.arg(0).value().asMode() : ifOpen;
    return FloatConversions.convert(term.sort().format(), mode, x);
  }

  private static boolean isTwice(Node node) {
    return node.operands().getInt(0) == node.operands().getInt(1);
  }

  /** The slopes and the local error of a node whose actual value and ideal are finite. */
  private Link link(Node node, int place) {
    IntList x = node.operands();
    int a = x.isEmpty() ? place : x.getInt(0);
    int b = x.size() < 2 ? place : x.getInt(1);
    RoundoffRange both = actual.get(a).hull(ideal.get(a));
    return switch (node.kind()) {
      case INPUT -> exact();
      case CONSTANT ->
          new Link(around(node.values().get(0).subtract(node.values().get(1))), List.of());
      case ADD -> exact(ONE, ONE);
      case MULTIPLY -> exact(actual.get(b), ideal.get(a));
      case INVERSE -> exact(actual.get(place).multiply(ideal.get(place)).negate());
      case SQRT -> {
        RoundoffRange sum = actual.get(place).add(ideal.get(place));
        yield sum.isPositive()
            ? exact(sum.inverse())
            : new Link(error(a).abs().sqrt().symmetric(), List.of());
      }
      case ABS ->
          exact(both.isNonnegative() ? ONE : both.isNonpositive() ? ONE.negate() : ONE.symmetric());
      case MIN -> {
        RoundoffRange first = isAtMost(a, b) ? ONE : isAtMost(b, a) ? ZERO : UNDECIDED;
        yield exact(first, ONE.subtract(first));
      }
      case CHOOSE -> {
        RoundoffRange jump = ideal.get(b).subtract(ideal.get(x.getInt(2)));
        yield exact(jump, actual.get(a), ONE.subtract(actual.get(a)));
      }
      case ROUND ->
          new Link(
              rounding(node.term(), a, actual.get(place))
                  .intersect(absorbed(node.term(), nodes.get(a).operands())),
              List.of(ONE));
      case POSITIVE -> {
        RoundoffRange flip = actual.get(place).subtract(ideal.get(place));
        yield new Link(flip.isZero() || error(a).isZero() ? ZERO : flip, List.of());
      }
    };
  }

  private static Link exact(RoundoffRange... slopes) {
    return new Link(ZERO, List.of(slopes));
  }

  private boolean isAtMost(int a, int b) {
    return actual.get(a).isAtMost(actual.get(b)) && ideal.get(a).isAtMost(ideal.get(b));
  }

  /** The rounded value less the exact one: an ulp, or half of it, unless no digit is lost. */
  private RoundoffRange rounding(Term term, int operand, RoundoffRange rounded) {
    FloatFormat format = term.sort().format();
    RoundoffRange exact = actual.get(operand);
    RoundoffRange size = exact.abs();
    RoundoffRange moved = rounded.subtract(exact);
    if (size.isZero() || around(FloatValue.largest(format, false)).low().lessThan(size.high())) {
      return moved;
    }
    long top = leadingBit(size.high()) + (size.high().significand().bitCount() == 1 ? 0 : 1);
    long finest = format.minExponent() - format.fractionBits();
    int digits = format.significandBits();
    Shape shape = shapes.get(operand);
    boolean fewDigits = shape.digits() <= digits || top <= shape.grain() + digits;
    boolean normal = size.isPositive() && leadingBit(size.low()) >= format.minExponent();
    if (fewDigits && (normal || shape.grain() >= finest)) {
      return ZERO;
    }
    int ulp = (int) (fewDigits ? finest : Math.max(top - digits, finest));
    boolean truncates = rounds(term, RoundingMode.RTZ);
    RoundoffRange step = around(Rational.dyadic(BigInteger.ONE, isNearest(term) ? ulp - 1 : ulp));
    boolean down = rounds(term, RoundingMode.RTN) || (truncates && exact.isNonnegative());
    boolean up = rounds(term, RoundingMode.RTP) || (truncates && exact.isNonpositive());
    return moved.intersect((up ? ZERO : step.negate()).hull(down ? ZERO : step));
  }

  /** The float nearest to a sum is no further from it than a summand that is itself a float. */
  private RoundoffRange absorbed(Term term, IntList summands) {
    if (!isNearest(term) || !(term.is(Op.FP_ADD) || term.is(Op.FP_FMA))) {
      return WILD;
    }
    // The product of an fma is made after its addend, and need not be a float.
    RoundoffRange later = actual.get(summands.getInt(1)).symmetric();
    return term.is(Op.FP_FMA) ? later : later.intersect(actual.get(summands.getInt(0)).symmetric());
  }

  private static boolean isNearest(Term term) {
    return rounds(term, RoundingMode.RNE) || rounds(term, RoundingMode.RNA);
  }

  private static boolean rounds(Term term, RoundingMode mode) {
    return term.arg(0).isConstant() && term.arg(0).value().asMode() == mode;
  }

  private Shape shape(Node node, RoundoffRange range) {
    if (range.isFinite() && range.low().equals(range.high()) && !range.isZero()) {
      long grain = range.low().exponent() + range.low().significand().getLowestSetBit();
      return new Shape(grain, leadingBit(range.low()) - grain + 1);
    }
    Shape none = new Shape(NO_GRAIN, -NO_GRAIN);
    IntList x = node.operands();
    Shape a = x.isEmpty() ? none : shapes.get(x.getInt(Math.max(0, x.size() - 2)));
    Shape b = x.isEmpty() ? none : shapes.get(x.getInt(x.size() - 1));
    long grain = Math.min(a.grain(), b.grain());
    if (range.isZero() || !range.isFinite()) {
      return range.isZero() ? new Shape(-NO_GRAIN, 1) : none;
    }
    return switch (node.kind()) {
      case INPUT, ROUND -> {
        if (!node.term().sort().isFloat()) {
          yield node.term().sort().equals(Sort.INT) ? new Shape(0, -NO_GRAIN) : none;
        }
        FloatFormat format = node.term().sort().format();
        FloatValue least = range.abs().low();
        long binade = Math.max(least.isZero() ? NO_GRAIN : leadingBit(least), format.minExponent());
        long spacing = binade - format.fractionBits();
        // Where the largest float takes the place of a greater number, that one's grain is lost.
        boolean kept = range.abs().high().lessThan(around(FloatValue.largest(format, false)).low());
        yield new Shape(Math.max(spacing, kept ? grain : NO_GRAIN), format.significandBits());
      }
      case ABS, MIN, CHOOSE -> new Shape(grain, Math.max(a.digits(), b.digits()));
      case ADD -> {
        boolean single = isTwice(node) || x.intStream().anyMatch(i -> actual.get(i).isZero());
        yield new Shape(grain, single ? Math.max(a.digits(), b.digits()) : -NO_GRAIN);
      }
      case MULTIPLY ->
          new Shape(
              grain <= NO_GRAIN ? NO_GRAIN : Math.min(a.grain() + b.grain(), -NO_GRAIN),
              Math.min(
                  a.digits() + b.digits() - (Math.min(a.digits(), b.digits()) == 1 ? 1 : 0),
                  -NO_GRAIN));
      default -> none;
    };
  }
}
