package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.outward.RealInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The raSAT loop. Intervals refute a box or testing finds a solution in it; failing both, it is
 * split. The search goes in stages: each looks only at boxes that reach within some distance of the
 * origin (widening) and splits only ranges above some width (deepening). The other boxes wait for a
 * later stage, so that an empty agenda is a proof.
 *
 * <p>After its budget has stopped it, it goes on where it was.
 */
public final class BoxSearch {
  private static final double FIRST_REACH = 10;
  private static final double FIRST_WIDTH = 0.125;

  /** Bounds the memory: the ranges of all boxes together. */
  private static final long MAX_RANGES = 4_000_000;

  /**
   * A contracted box that is not refuted.
   *
   * @param open the constraints that are not yet valid on it
   * @param priority its SAT-likelihood, the least among its constraints; or a random number
   */
  private record Box(
      List<RealInterval> ranges, List<Reasons> reasons, BitSet open, double priority, long age) {}

  private final FloatSystem system;
  private final boolean guided;
  private final SplittableRandom random;
  private final Testing testing;
  private final PriorityQueue<Box> agenda =
      new PriorityQueue<>(
          Comparator.comparingDouble(Box::priority).thenComparingLong(Box::age).reversed());
  private final List<Box> waiting = new ArrayList<>();
  private Reasons refutation = Reasons.NONE;
  private double reach = FIRST_REACH;
  private double leastWidth = FIRST_WIDTH;
  private boolean started;
  private long boxes;

  /** Set when a box is given up, too small to be split in doubles. */
  private boolean lost;

  public BoxSearch(FloatSystem system, BoxStrategy strategy, long seed) {
    this.system = system;
    guided = strategy == BoxStrategy.SENSITIVITY;
    random = new SplittableRandom(seed);
    testing = new Testing(system, random);
  }

  /** How many boxes have been examined. */
  public long boxes() {
    return boxes;
  }

  public Verdict run(Budget budget) {
    if (!started) {
      agenda.addAll(root(budget));
      started = true;
    }
    while (!agenda.isEmpty() || nextStage()) {
      if ((agenda.size() + waiting.size() + 1L) * (system.dimension() + 8) > MAX_RANGES) {
        return Verdict.Open.EXHAUSTED;
      }
      Verdict verdict = step(agenda.element(), budget);
      if (verdict != null) {
        return verdict;
      }
    }
    return lost ? Verdict.Open.EXHAUSTED : new Verdict.Refuted(refutation);
  }

  private List<Box> root(Budget budget) {
    RealInterval[] ranges = new RealInterval[system.dimension()];
    Arrays.fill(ranges, RealInterval.ALL);
    Reasons[] reasons = new Reasons[ranges.length];
    Arrays.fill(reasons, Reasons.NONE);
    BitSet open = new BitSet();
    open.set(0, system.polynomials.length);
    Box box = examine(ranges, reasons, open, budget);
    return box == null ? List.of() : List.of(box);
  }

  private boolean nextStage() {
    reach = Math.min(reach * reach, Double.MAX_VALUE);
    leastWidth /= 8;
    agenda.addAll(waiting);
    waiting.clear();
    return !agenda.isEmpty();
  }

  /** Takes the box off the agenda only once nothing can be stopped any more. */
  private @Nullable Verdict step(Box box, Budget budget) {
    RealInterval[] ranges = box.ranges.toArray(new RealInterval[0]);
    budget.spend(20L + ranges.length);
    if (box.ranges.stream().anyMatch(range -> range.mignitude() > reach)) {
      waiting.add(agenda.remove());
      return null;
    }
    List<Estimated> constraints = estimate(box.open, ranges, budget);
    Verdict found = testing.test(ranges, guided ? constraints : List.of(), box.open, budget);
    if (found != null) {
      return found;
    }
    int variable = choose(constraints, ranges, leastWidth);
    List<Box> halves = variable < 0 ? List.of() : split(box, variable, budget);
    agenda.remove();
    agenda.addAll(halves);
    if (variable < 0 && choose(constraints, ranges, 0) >= 0) {
      waiting.add(box);
    } else if (variable < 0) {
      lost = true;
    }
    return null;
  }

  /** A constraint with its estimate on the box in hand. */
  record Estimated(int constraint, Estimate estimate, double priority) {}

  /** The open constraints, in the order in which to attend to them. */
  private List<Estimated> estimate(BitSet open, RealInterval[] ranges, Budget budget) {
    List<Estimated> all = new ArrayList<>();
    for (int c = open.nextSetBit(0); c >= 0; c = open.nextSetBit(c + 1)) {
      Estimate estimate = Estimate.of(system, c, ranges, budget);
      all.add(new Estimated(c, estimate, guided ? likelihood(c, estimate) : random.nextDouble()));
    }
    all.sort(Comparator.comparingDouble(Estimated::priority));
    return all;
  }

  private double likelihood(int constraint, Estimate estimate) {
    return estimate.likelihood(system.constraints.get(constraint).isEquation());
  }

  /** The variable to split, of the first constraint that has one wide enough; or -1. */
  private int choose(List<Estimated> constraints, RealInterval[] ranges, double width) {
    for (Estimated candidate : constraints) {
      int[] variables = system.polynomials[candidate.constraint].variables;
      int best = -1;
      double greatest = -1;
      for (int symbol = 0; symbol < variables.length; symbol++) {
        RealInterval range = ranges[variables[symbol]];
        double point = splitPoint(range);
        boolean splits =
            system.isInteger(variables[symbol])
                ? range.width() >= 1 && Math.abs(point) < 0x1p52
                : range.width() > width && range.low() < point && point < range.high();
        double score = guided ? candidate.estimate.sensitivity(symbol, range) : random.nextDouble();
        if (splits && score > greatest) {
          best = variables[symbol];
          greatest = score;
        }
      }
      if (best >= 0) {
        return best;
      }
    }
    return -1;
  }

  /** Zero if it is well inside; for a ray, the edge of the stage or beyond; else the middle. */
  private double splitPoint(RealInterval range) {
    if (range.isBounded() && range.magnitude() <= 4 * Math.max(FIRST_REACH, range.mignitude())) {
      return range.middle();
    }
    if (range.low() < 0 && range.high() > 0) {
      return 0;
    }
    double near = Math.max(range.mignitude(), 1);
    double distance =
        range.isBounded()
            ? Math.sqrt(near) * Math.sqrt(range.magnitude())
            : Math.max(Math.nextUp(reach), 2 * near);
    return range.high() > 0 ? distance : -distance;
  }

  private List<Box> split(Box box, int variable, Budget budget) {
    RealInterval range = box.ranges.get(variable);
    boolean integer = system.isInteger(variable);
    double point = splitPoint(range);
    point = integer ? Math.min(Math.floor(point), range.high() - 1) : point;
    List<Box> halves = new ArrayList<>();
    for (RealInterval half :
        List.of(
            new RealInterval(integer ? point + 1 : point, range.high()),
            new RealInterval(range.low(), point))) {
      RealInterval[] ranges = box.ranges.toArray(new RealInterval[0]);
      ranges[variable] = half;
      Box examined =
          examine(ranges, box.reasons.toArray(new Reasons[0]), (BitSet) box.open.clone(), budget);
      if (examined != null) {
        halves.add(examined);
      }
    }
    return halves;
  }

  /** Contracts a box and rates it; null if it is refuted. */
  private @Nullable Box examine(
      RealInterval[] ranges, Reasons[] reasons, BitSet open, Budget budget) {
    boxes++;
    Contractor contractor = new Contractor(system, ranges, reasons);
    Reasons conflict = contractor.contract(open, budget);
    double likelihood = 1;
    for (int c = open.nextSetBit(0); c >= 0 && conflict == null; c = open.nextSetBit(c + 1)) {
      Estimate estimate = Estimate.of(system, c, ranges, budget);
      if (system.refutes(c, estimate.range())) {
        conflict = contractor.explain(c);
      } else if (system.validates(c, estimate.range())) {
        open.clear(c);
      } else {
        likelihood = Math.min(likelihood, likelihood(c, estimate));
      }
    }
    if (conflict != null) {
      refutation = refutation.and(conflict);
      return null;
    }
    double priority = guided ? likelihood : random.nextDouble();
    return new Box(Arrays.asList(ranges), Arrays.asList(reasons), open, priority, boxes);
  }
}
