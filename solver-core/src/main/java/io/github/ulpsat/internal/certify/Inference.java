package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.certificate.Ranks;
import io.github.ulpsat.internal.floats.interval.Interval;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;

/** One step of an interval proof, with the earlier ones that it rests on. */
final class Inference {
  /** Writes a step's line, given the term of each node. */
  @FunctionalInterface
  private interface Line {
    StepWriter write(StepWriter out, IntFunction<Term> terms);
  }

  static final Inference CLOSED = new Inference((out, terms) -> out.step("closed"), List.of());

  private final Line line;
  private final List<Inference> premises;

  private Inference(Line line, List<Inference> premises) {
    this.line = line;
    this.premises = List.copyOf(premises);
  }

  static Inference narrow(int node, int by, Interval bounds, List<Inference> premises) {
    return new Inference(
        (out, terms) -> {
          out.step("narrow").term(terms.apply(node)).term(terms.apply(by));
          return write(bounds, terms.apply(node).sort(), out);
        },
        premises);
  }

  /** A step {@code split} or {@code enclose}. */
  static Inference bound(String name, int node, Interval bounds, List<Inference> premises) {
    return new Inference(
        (out, terms) ->
            write(bounds, terms.apply(node).sort(), out.step(name).term(terms.apply(node))),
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

  private static StepWriter write(Interval bounds, Sort sort, StepWriter out) {
    if (bounds.lo() <= bounds.hi()) {
      out.integer(rank(bounds.lo(), RoundingMode.RTP, sort));
      out.integer(rank(bounds.hi(), RoundingMode.RTN, sort));
    } else {
      out.index(1).index(0);
    }
    return bounds.nan() ? out.word("nan") : out;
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
