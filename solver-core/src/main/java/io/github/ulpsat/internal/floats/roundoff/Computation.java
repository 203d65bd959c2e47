package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.roundoff.TapeStep.Kind;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A float term on the finite inputs that meet some assumptions: its values and its errors. */
public final class Computation {
  private static final int MAX_TERMS = 20_000;
  private static final int SUSPECTS = 100;
  private static final int MAX_RANGE_CUTS = 4000;
  private static final long SURVEY_WORK = 40 * Budget.MILLISECOND;

  private final Term result;
  private final ErrorScale scale;
  private final Budget budget;
  private final List<Term> assumptions;
  private final SquareRoots roots;
  private final RealTwin twin;
  private final TapeRecorder recorder;
  private final Tape tape;
  private final int place;
  private final Premises premises;
  private final Appraisal appraisal;
  private final RelativeErrors relative;
  private final boolean determined;
  private final TapeRun actual;
  private final TapeRun ideal;
  private final RealInterval @Nullable [] whole;

  /**
   * Reads the terms.
   *
   * @throws IllegalArgumentException if they are too large, or the result has no twin in the reals
   */
  public Computation(
      TermFactory terms, Term result, List<Term> assumed, ErrorScale scale, Budget budget) {
    this.result = result;
    this.scale = scale;
    this.budget = budget;
    List<Term> all = new ArrayList<>(assumed);
    all.add(result);
    List<Term> subterms = Terms.postOrder(all, budget);
    if (subterms.size() > MAX_TERMS) {
      throw new IllegalArgumentException("at most " + MAX_TERMS + " terms can be analysed");
    }
    twin = new RealTwin(terms, result, () -> terms.fresh("root", Sort.REAL), budget);
    assumptions = new ArrayList<>(TapeRecorder.flatten(terms, assumed, budget));
    for (Term term : subterms) {
      if (term.isVariable() && term.sort().isFloat()) {
        assumptions.addAll(Mishap.finite(terms, term));
      }
    }
    roots = SquareRoots.in(assumptions, budget);
    recorder = new TapeRecorder(Map.of(), budget);
    recorder.define(roots);
    place = recorder.record(result);
    premises = new Premises(recorder, roots.rest());
    tape = recorder.tape();
    appraisal = new Appraisal(tape, budget);
    relative = new RelativeErrors(tape, appraisal);
    Set<Term> inputs = tape.axes().stream().map(InputAxis::term).collect(Collectors.toSet());
    determined =
        subterms.stream()
            .filter(term -> term.isVariable() || term.is(Op.APPLY))
            .allMatch(term -> inputs.contains(term) || term.function().isHidden());
    actual = new TapeRun(tape, true);
    ideal = new TapeRun(tape, false);
    whole = premises.settle(appraisal, true).filter(this::admits).orElse(null);
    if (whole != null) {
      premises.formulas().removeIf(formula -> StepRanges.isTrue(appraisal.actual(formula)));
    }
  }

  /** Those given, and that the inputs are finite. */
  public List<Term> assumptions() {
    return assumptions;
  }

  /** The inputs whose range the assumptions do not state. */
  public List<Term> unbounded() {
    List<Term> open = new ArrayList<>();
    for (int axis = 0; whole != null && axis < whole.length; axis++) {
      if (tape.axes().get(axis).term().isVariable() && !premises.bounds(axis)) {
        open.add(tape.axes().get(axis).term());
      }
    }
    return open;
  }

  /** Holds every value of the result; not finite unless the result surely is. */
  public RealInterval range(long seed) {
    return new RealInterval(-extreme(-1, seed), extreme(1, seed));
  }

  /**
   * Inputs that may cause a mishap, though they may also break an assumption. None if a short
   * search shows that it cannot happen.
   */
  public List<Model> suspects(Mishap mishap, long seed) {
    List<Model> suspects = new ArrayList<>();
    if (whole != null) {
      Subdivision pieces = pieces(box -> risk(mishap));
      Climb inputs = climb(input -> 0, seed);
      for (int i = survey(pieces, 0) <= 0 ? 0 : SUSPECTS; i > 0; i--) {
        suspects.add(
            inputs.model(inputs.landmark(i % 2 == 0 ? whole : pieces.worst().orElse(whole))));
      }
    }
    return suspects;
  }

  /**
   * Doubles around the error under a model. Empty if the assumptions fail, the result is not
   * finite, or its twin has no value.
   */
  public Optional<RealInterval> errorAt(Model model) {
    Map<Term, Term> radicands = new LinkedHashMap<>(roots.radicands());
    radicands.putAll(twin.radicands());
    RationalBounds bounds = new RationalBounds(model, radicands, budget);
    FloatValue value = new Evaluator(model, budget).evaluate(result).asFloat();
    return TapeRecorder.isPlain(value) && roots.areMet(bounds)
        ? bounds.of(twin.term()).map(ends -> scale.exactly(value, ends))
        : Optional.empty();
  }

  /** Whether a model surely breaks an assumption. */
  boolean excludes(Model model) {
    return roots.rest().stream()
        .anyMatch(new RationalBounds(model, roots.radicands(), budget)::refutes);
  }

  /** The box of all inputs; empty if there are none. */
  Optional<RealInterval[]> whole() {
    return Optional.ofNullable(whole);
  }

  Subdivision pieces(ToDoubleFunction<RealInterval[]> measure) {
    return new Subdivision(
        tape.axes(),
        whole().orElseThrow(),
        box -> admits(box) ? measure.applyAsDouble(box) : Subdivision.NOTHING);
  }

  Subdivision errorPieces() {
    return pieces(box -> scale.bound(appraisal, relative, place, result.sort().format()));
  }

  Climb climb(ToDoubleFunction<double[]> score, long seed) {
    return new Climb(tape.axes(), whole().orElseThrow(), score, seed);
  }

  /** Whether the inputs alone fix every value, with no rounding mode or formula left open. */
  boolean isDetermined() {
    return determined;
  }

  boolean hasEstimates() {
    return TapeRun.isFaithful(tape);
  }

  /**
   * Roughly the error at an input; if it breaks an assumption, negative, and the more the lower.
   */
  double estimate(double[] input) {
    double margin = margin(input);
    if (margin < 0) {
      return margin;
    }
    ideal.run(input, place);
    double distance = actual.distance(ideal, place);
    return scale.estimate(distance, ideal.value(place), result.sort().format());
  }

  /** What part of the bound on a box is due to each operation or literal, largest first. */
  Map<Term, Double> shares(RealInterval[] box) {
    Map<Term, Double> shares = new LinkedHashMap<>();
    if (!admits(box) || !appraisal.error(place).isFinite()) {
      return shares;
    }
    ErrorSlopes slopes = appraisal.slopes();
    IntToDoubleFunction part =
        step -> slopes.adjoint(step).multiply(slopes.local(step)).magnitude();
    double sum = IntStream.rangeClosed(0, place).mapToDouble(part).sum();
    IntStream.rangeClosed(0, place)
        .filter(step -> part.applyAsDouble(step) / sum > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(step -> -part.applyAsDouble(step)))
        .forEach(
            step ->
                recorder
                    .origin(step)
                    .ifPresent(t -> shares.put(t, part.applyAsDouble(step) / sum)));
    return shares;
  }

  private double margin(double[] input) {
    budget.spend(tape.size() + place + 5L);
    actual.run(input, premises.formulas().isEmpty() ? place : tape.size() - 1);
    return actual.margin(premises.formulas());
  }

  private boolean admits(RealInterval[] box) {
    return appraisal.appraise(box)
        && premises.formulas().intStream().noneMatch(f -> StepRanges.isFalse(appraisal.actual(f)));
  }

  /** Infinite if a mishap may happen in a step that may be taken, on the box last appraised. */
  private double risk(Mishap mishap) {
    BitSet taken = new BitSet();
    taken.set(place);
    for (int at = place; at >= 0; at = taken.previousSetBit(at - 1)) {
      TapeStep step = tape.step(at);
      if (mishap.mayBeIn(step, appraisal.actual(at), appraisal)) {
        return Double.POSITIVE_INFINITY;
      }
      RealInterval condition = StepRanges.UNDECIDED;
      if (step.is(Kind.CHOOSE)) {
        taken.set(step.condition());
        condition = appraisal.actual(step.condition());
      }
      if (step.a() >= 0 && !StepRanges.isFalse(condition)) {
        taken.set(step.a());
      }
      if (step.b() >= 0 && !StepRanges.isTrue(condition)) {
        taken.set(step.b());
      }
    }
    return 0;
  }

  /** A bound on {@code side * result}, lowered until it is close to a value met. */
  private double extreme(int side, long seed) {
    if (whole == null) {
      return Double.NEGATIVE_INFINITY;
    }
    ToDoubleFunction<double[]> value =
        input -> margin(input) < 0 ? Double.NaN : side * actual.value(place);
    double met = climb(value, seed).next(whole).score();
    Subdivision pieces =
        pieces(
            box -> {
              appraisal.sharpen(place, side);
              return side > 0 ? appraisal.actual(place).high() : -appraisal.actual(place).low();
            });
    return survey(pieces, Double.isFinite(met) ? met + Math.abs(met) * 0x1p-14 : -Double.MAX_VALUE);
  }

  private double survey(Subdivision pieces, double enough) {
    long end = budget.spent() + SURVEY_WORK;
    while (budget.spent() < end && pieces.cuts() < MAX_RANGE_CUTS && pieces.refine(enough)) {
      budget.spend(1);
    }
    return pieces.bound();
  }
}
