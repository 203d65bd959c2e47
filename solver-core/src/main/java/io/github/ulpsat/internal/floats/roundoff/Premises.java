package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the first box of inputs, and limits on other steps, off the comparisons and classifications
 * that are asserted outright.
 */
final class Premises {
  private static final int MAX_ROUNDS = 8;

  /** {@code low <= high}, if neither is NaN. Among reals it says nothing of infinite floats. */
  private record Order(int low, int high, boolean strict, boolean amongFloats) {}

  private final TapeRecorder recorder;
  private final Tape tape;
  private final List<Order> orders = new ArrayList<>();
  private final IntList formulas = new IntArrayList();
  private final BitSet notNaN = new BitSet();
  private final BitSet notInfinite = new BitSet();

  /** Where an input lies unless it is NaN, by axis. */
  private final Map<Integer, RealInterval> ranges = new HashMap<>();

  /** Records the conjuncts, none of which is itself a conjunction. */
  Premises(TapeRecorder recorder, List<Term> conjuncts) {
    this.recorder = recorder;
    tape = recorder.tape();
    for (Term conjunct : conjuncts) {
      formulas.add(recorder.record(conjunct));
      read(conjunct.is(Op.NOT) ? conjunct.arg(0) : conjunct, !conjunct.is(Op.NOT));
    }
  }

  /** The places of the conjuncts. */
  IntList formulas() {
    return formulas;
  }

  /** Whether {@link #settle} found both ends of an input's range. */
  boolean bounds(int axis) {
    Sort sort = tape.axes().get(axis).term().sort();
    return sort.isBool() || sort.isBitVec() || range(axis).isFinite();
  }

  private void read(Term atom, boolean holds) {
    boolean floats = atom.args().stream().allMatch(Premises::isFloatAsRecorded);
    switch (atom.op()) {
      case LT, LEQ, FP_LT, FP_LEQ -> {
        int a = recorder.record(atom.arg(0));
        int b = recorder.record(atom.arg(1));
        boolean strict = atom.is(Op.LT) || atom.is(Op.FP_LT);
        order(holds ? new Order(a, b, strict, floats) : new Order(b, a, !strict, floats), holds);
      }
      case FP_EQ, EQ -> {
        if (holds && (floats || atom.arg(0).sort().isNumeric())) {
          int a = recorder.record(atom.arg(0));
          int b = recorder.record(atom.arg(1));
          boolean ordered = atom.is(Op.FP_EQ) || isFinite(atom.arg(0)) || isFinite(atom.arg(1));
          order(new Order(a, b, false, floats), ordered);
          order(new Order(b, a, false, floats), ordered);
        }
      }
      case FP_IS_NAN -> mark(notNaN, recorder.record(atom.arg(0)), !holds);
      case FP_IS_INFINITE -> mark(notInfinite, recorder.record(atom.arg(0)), !holds);
      case FP_IS_NORMAL, FP_IS_SUBNORMAL, FP_IS_ZERO -> {
        mark(notNaN, recorder.record(atom.arg(0)), holds);
        mark(notInfinite, recorder.record(atom.arg(0)), holds);
      }
      case FP_IS_POSITIVE, FP_IS_NEGATIVE -> {
        int x = recorder.record(atom.arg(0));
        int zero = tape.literal(Rational.ZERO);
        boolean up = atom.is(Op.FP_IS_POSITIVE) == holds;
        order(new Order(up ? zero : x, up ? x : zero, false, floats), holds);
      }
      default -> {}
    }
  }

  /** A choice may have been recorded as a magnitude, which it equals only where it is finite. */
  private static boolean isFloatAsRecorded(Term term) {
    Term core = term;
    while (core.is(Op.FP_ABS) || core.is(Op.FP_NEG) || core.is(Op.FP_FROM_FP)) {
      core = core.arg(core.arity() - 1);
    }
    return core.sort().isFloat() && !core.is(Op.ITE);
  }

  private static boolean isFinite(Term term) {
    return term.isConstant() && term.sort().isFloat() && term.value().asFloat().isFinite();
  }

  private void order(Order order, boolean excludesNaN) {
    orders.add(order);
    mark(notNaN, order.low(), excludesNaN && order.amongFloats());
    mark(notNaN, order.high(), excludesNaN && order.amongFloats());
  }

  private void mark(BitSet inputs, int place, boolean applies) {
    int below = place;
    while (tape.step(below).is(Kind.ABS) || tape.step(below).is(Kind.NEGATE)) {
      below = tape.step(below).a();
    }
    if (applies && tape.step(below).is(Kind.INPUT)) {
      inputs.set(tape.step(below).axis());
    }
  }

  /**
   * The first box, where an input that may be NaN or infinite is wild; empty if the premises
   * contradict each other. It is left appraised, with the twins found.
   *
   * @param limiting whether to confine other steps than the inputs too
   */
  Optional<RealInterval[]> settle(Appraisal appraisal, boolean limiting) {
    RealInterval[] box = {};
    for (int round = 0; ; round++) {
      RealInterval[] narrower = box();
      if (Arrays.stream(narrower).anyMatch(RealInterval::isEmpty)
          || !appraisal.appraise(narrower)) {
        return Optional.empty();
      }
      if (round == MAX_ROUNDS || (round > 1 && Arrays.equals(narrower, box))) {
        box = narrower;
        break;
      }
      box = narrower;
      for (Order order : orders) {
        if (limiting || isLiteral(order.low()) || isLiteral(order.high())) {
          apply(order, appraisal, limiting);
        }
      }
    }
    Ideals ideals = appraisal.relate();
    for (int formula : limiting ? formulas : IntList.of()) {
      boolean holds = !tape.step(formula).is(Kind.NOT);
      TapeStep atom = tape.step(holds ? formula : tape.step(formula).a());
      if (atom.is(Kind.POSITIVE) && ideals.isSlanted(atom.a())) {
        RealInterval side = holds ? RealInterval.NONNEGATIVE : RealInterval.NONNEGATIVE.negate();
        if (appraisal.slopes().error(atom.a()).isFinite()) {
          appraisal.limitParallel(ideals, atom.a(), side);
        }
      }
    }
    return appraisal.appraise(box) ? Optional.of(box) : Optional.empty();
  }

  private boolean isLiteral(int place) {
    return tape.step(place).is(Kind.LITERAL);
  }

  private RealInterval[] box() {
    RealInterval[] box = new RealInterval[tape.axes().size()];
    for (int axis = 0; axis < box.length; axis++) {
      RealInterval range = range(axis).intersect(tape.axes().get(axis).domain());
      box[axis] = isFinite(axis) && range.isFinite() ? range : RealInterval.ALL;
    }
    return box;
  }

  private RealInterval range(int axis) {
    return ranges.getOrDefault(axis, RealInterval.ALL);
  }

  private boolean isFloat(int axis) {
    return tape.axes().get(axis).term().sort().isFloat();
  }

  private boolean isFinite(int axis) {
    return !isFloat(axis)
        || (notNaN.get(axis) && (notInfinite.get(axis) || range(axis).isFinite()));
  }

  private void apply(Order order, Appraisal appraisal, boolean limiting) {
    double least = known(order.low(), order, appraisal).low();
    double most = known(order.high(), order, appraisal).high();
    confine(order.high(), least, 1, order);
    confine(order.low(), -most, -1, order);
    if (limiting) {
      appraisal.limit(order.high(), new RealInterval(least, Double.POSITIVE_INFINITY));
      appraisal.limit(order.low(), new RealInterval(Double.NEGATIVE_INFINITY, most));
    }
  }

  /** The range of one side of an order, if it can serve to bound the other. */
  private RealInterval known(int place, Order order, Appraisal appraisal) {
    TapeStep step = tape.step(place);
    if (step.is(Kind.INPUT) && !appraisal.actual(place).isFinite()) {
      boolean usable = order.amongFloats() ? notNaN.get(step.axis()) : isFinite(step.axis());
      return usable ? range(step.axis()) : RealInterval.ALL;
    }
    return appraisal.actual(place);
  }

  /** Notes that {@code sign * step >= least}, if the step is an input or its magnitude. */
  private void confine(int place, double least, int sign, Order order) {
    TapeStep step = tape.step(place);
    if (step.is(Kind.NEGATE) || (step.is(Kind.ABS) && sign < 0)) {
      confine(step.a(), least, -sign, order);
      if (step.is(Kind.ABS)) {
        confine(step.a(), least, sign, order);
      }
    } else if (step.is(Kind.INPUT)
        && Double.isFinite(least)
        && (order.amongFloats() || isFinite(step.axis()))) {
      InputAxis axis = tape.axes().get(step.axis());
      double end = order.strict() ? axis.above(least) : axis.ceiling(least);
      RealInterval half = new RealInterval(end, Double.POSITIVE_INFINITY);
      ranges.put(step.axis(), range(step.axis()).intersect(sign > 0 ? half : half.negate()));
    }
  }
}
