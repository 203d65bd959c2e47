package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.Corners;
import io.github.ulpsat.internal.certificate.Ranks;
import io.github.ulpsat.internal.floats.interval.Interval;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;

/** One step of an interval proof, with the earlier ones that it rests on. */
final class Inference {
  /** Writes a step's line, given the term of each node. */
  @FunctionalInterface
  private interface Line {
    StepWriter write(StepWriter out, IntFunction<Term> terms);
  }

  static final Inference CLOSED = new Inference((out, terms) -> out.step("closed"), List.of());

  /** One for each sign. */
  private static final int MAX_GAPS = 2;

  private final Line line;
  private final List<Inference> premises;

  private Inference(Line line, List<Inference> premises) {
    this.line = line;
    this.premises = List.copyOf(premises);
  }

  /** The ranges are those of {@code by} and its operands, if the bounds hold no number. */
  static Inference narrow(
      int node, int by, Interval bounds, Map<Integer, Interval> ranges, List<Inference> premises) {
    return new Inference(
        (out, terms) -> {
          Term term = terms.apply(node);
          if (!ranges.isEmpty()) {
            Map<Term, Ranks> box = new HashMap<>();
            ranges.forEach((at, range) -> box.put(terms.apply(at), within(range, terms.apply(at))));
            closeIn(term, terms.apply(by), box, out);
          }
          return narrow(term, terms.apply(by), ranks(bounds, term.sort()), out);
        },
        premises);
  }

  /**
   * The reals that an operand would need may lie between two floats. The checker sees that only if
   * it is told where, so the floats below the gap are taken away first.
   */
  private static void closeIn(Term term, Term by, Map<Term, Ranks> box, StepWriter out) {
    Ranks all = Objects.requireNonNull(box.get(term));
    BiPredicate<BigInteger, BigInteger> admitted =
        (low, high) -> {
          box.put(term, new Ranks(low, high, false));
          return Corners.admit(by, at -> Objects.requireNonNull(box.get(at)), Budget.unlimited());
        };
    BigInteger low = all.low();
    for (int gap = 0; gap < MAX_GAPS && admitted.test(low, all.high()); gap++) {
      BigInteger refuted = low;
      for (int bit = all.high().subtract(low).bitLength(); bit >= 0; bit--) {
        BigInteger further = refuted.add(BigInteger.ONE.shiftLeft(bit)).min(all.high());
        refuted = admitted.test(low, further) ? refuted : further;
      }
      low = refuted.add(BigInteger.ONE);
      narrow(term, by, new Ranks(low, all.high(), all.nan()), out).end();
    }
  }

  private static StepWriter narrow(Term term, Term by, Ranks bounds, StepWriter out) {
    return write(bounds, out.step("narrow").term(term).term(by));
  }

  /** A step {@code split} or {@code enclose}. */
  static Inference bound(String name, int node, Interval bounds, List<Inference> premises) {
    return new Inference(
        (out, terms) ->
            write(ranks(bounds, terms.apply(node).sort()), out.step(name).term(terms.apply(node))),
        premises);
  }

  static Inference expand(int node, List<Inference> premises) {
    return new Inference((out, terms) -> out.step("expand").term(terms.apply(node)), premises);
  }

  static Inference combine(int[] rows, double[] weights, List<Inference> premises) {
    return new Inference(
        (out, terms) -> {
          out.step("combine");
          for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
              out.term(terms.apply(Math.max(rows[i], ~rows[i])));
              out.rational(Rational.exactly(rows[i] < 0 ? -weights[i] : weights[i]));
            }
          }
          return out;
        },
        premises);
  }

  List<Inference> premises() {
    return premises;
  }

  void write(StepWriter out, IntFunction<Term> terms) {
    line.write(out, terms).end();
  }

  private static StepWriter write(Ranks bounds, StepWriter out) {
    out.integer(bounds.low()).integer(bounds.high());
    return bounds.nan() ? out.word("nan") : out;
  }

  private static Ranks within(Interval range, Term term) {
    return ranks(range, term.sort())
        .intersect(term.isConstant() ? Ranks.of(term.value()) : Ranks.all(term.sort()));
  }

  private static Ranks ranks(Interval bounds, Sort sort) {
    return bounds.lo() > bounds.hi()
        ? new Ranks(BigInteger.ONE, BigInteger.ZERO, bounds.nan())
        : new Ranks(
            rank(bounds.lo(), RoundingMode.RTP, sort),
            rank(bounds.hi(), RoundingMode.RTN, sort),
            bounds.nan());
  }

  private static BigInteger rank(double bound, RoundingMode inward, Sort sort) {
    if (sort.isFloat()) {
      return FloatConversions.convert(sort.format(), inward, FloatValue.of(bound)).rank();
    }
    if (Double.isInfinite(bound)) {
      return bound < 0 ? BigInteger.ZERO : Ranks.all(sort).high();
    }
    Rational exact = Rational.exactly(bound);
    return inward == RoundingMode.RTP ? exact.ceiling() : exact.floor();
  }
}
