package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The ideal of each step in a normal form, which is how twins are recognised: their difference is a
 * constant. Sums and products are multiplied out; reciprocals, roots, magnitudes and comparisons
 * are atoms, and so is a polynomial that has grown too large.
 */
final class Ideals {
  private static final int MAX_TERMS = 100;
  private static final int MAX_DEGREE = 40;
  private static final int MAX_BITS = 1 << 12;
  private static final IdealForm ONE = IdealForm.of(Rational.ONE);

  private final Tape tape;
  private final List<IdealForm> forms = new ArrayList<>();
  private final Map<List<Object>, Integer> atoms = new HashMap<>();
  private final BitSet inputs = new BitSet();
  private final BitSet nonnegative = new BitSet();

  /** {@code ranges} holds each ideal on all the inputs that the forms are to be valid for. */
  Ideals(Tape tape, RealInterval[] ranges, Budget budget) {
    this.tape = tape;
    for (int place = 0; place < tape.size(); place++) {
      TapeStep step = tape.step(place);
      budget.spend(30L * size(step.a()) * size(step.b()));
      IdealForm form = compute(place, step, ranges);
      boolean large =
          form.monomials().size() > MAX_TERMS
              || form.degree() > MAX_DEGREE
              || form.bitLength() > MAX_BITS;
      forms.add(large && !step.is(Kind.LITERAL) ? atom(Kind.ADD, form) : form);
    }
  }

  IdealForm form(int place) {
    return forms.get(place);
  }

  /** Whether a step adds two varying ideals that cancel. */
  boolean cancels(int place) {
    TapeStep step = tape.step(place);
    return step.is(Kind.ADD) && form(place).isConstant() && !form(step.a()).isConstant();
  }

  /** Whether a step's ideal is linear in two or more inputs. */
  boolean isSlanted(int place) {
    return linearInputs(place) > 1;
  }

  /** Whether a step's ideal is linear in just one input. */
  boolean isUpright(int place) {
    return linearInputs(place) == 1;
  }

  private int linearInputs(int place) {
    List<IntList> varying = form(place).monomials().stream().filter(m -> !m.isEmpty()).toList();
    boolean linear = varying.stream().allMatch(m -> m.size() == 1 && inputs.get(m.getInt(0)));
    return linear ? varying.size() : 0;
  }

  private int size(int place) {
    return place < 0 ? 1 : form(place).monomials().size() + 1;
  }

  private IdealForm compute(int place, TapeStep step, RealInterval[] ranges) {
    IdealForm a = step.a() < 0 ? ONE : form(step.a());
    IdealForm b = step.b() < 0 ? ONE : form(step.b());
    return switch (step.kind()) {
      case INPUT -> {
        inputs.set(atoms.size());
        nonnegative.set(atoms.size(), ranges[place].low() >= 0);
        yield atom(Kind.INPUT, place);
      }
      case UNKNOWN -> atom(Kind.UNKNOWN, place);
      case LITERAL -> IdealForm.of(step.literal().ideal());
      case ROUND -> a;
      case NEGATE -> a.times(Rational.of(-1));
      case ADD -> a.plus(b);
      case MULTIPLY, AND -> a.times(b);
      case DIVIDE -> a.times(reciprocal(b));
      case SQRT -> root(tape.step(step.a()).is(Kind.ABS) ? form(tape.step(step.a()).a()) : a);
      case ABS -> ranges[step.a()].low() >= 0 ? a : magnitude(a);
      case MIN -> a.plus(b).minus(magnitude(a.minus(b))).times(Rational.of(1, 2));
      case CHOOSE -> b.plus(form(step.condition()).times(a.minus(b)));
      case POSITIVE ->
          a.isConstant()
              ? IdealForm.of(a.constant().signum() > 0 ? Rational.ONE : Rational.ZERO)
              : atom(Kind.POSITIVE, a.times(a.lead().abs().inverse()));
      case SPECIAL -> IdealForm.of(Rational.ZERO);
      case NOT -> ONE.minus(a);
    };
  }

  private IdealForm reciprocal(IdealForm form) {
    IdealForm monic = form.monic();
    return (monic.equals(ONE) ? ONE : atom(Kind.DIVIDE, monic)).times(form.lead().inverse());
  }

  private IdealForm magnitude(IdealForm form) {
    return form.isConstant()
        ? IdealForm.of(form.constant().abs())
        : atom(Kind.ABS, form.monic()).times(form.lead().abs());
  }

  /** The root of the magnitude; for the square of a product, that is the product's magnitude. */
  private IdealForm root(IdealForm form) {
    if (form.monomials().size() == 1) {
      IntList factors = form.monomials().iterator().next();
      IntList half = new IntArrayList();
      for (int i = 0; i < factors.size(); i += 2) {
        half.add(factors.getInt(i));
      }
      IdealForm product = IdealForm.product(half);
      if (product.times(product).equals(form)) {
        return half.intStream().allMatch(nonnegative::get) ? product : magnitude(product);
      }
    }
    return atom(Kind.SQRT, form.times(Rational.of(form.lead().signum())));
  }

  private IdealForm atom(Kind kind, Object content) {
    Integer known = atoms.putIfAbsent(List.of(kind, content), atoms.size());
    return IdealForm.product(IntArrayList.of(known == null ? atoms.size() - 1 : known));
  }
}
