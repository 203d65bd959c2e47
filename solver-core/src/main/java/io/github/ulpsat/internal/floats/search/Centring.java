package io.github.ulpsat.internal.floats.search;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Minimax;
import io.github.ulpsat.internal.floats.machine.Point;
import io.github.ulpsat.internal.floats.search.Tangents.Tangent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Moves all float and Real variables at once towards the centre of the real solutions, by
 * sequential linear programming in a trust region. Moves of single variables cannot follow a thin,
 * slanted set of solutions; its centre leaves the most room for rounding errors.
 */
final class Centring {
  private static final int MOST_STEPS = 60;

  /** The linear program is dense. */
  private static final int MOST_ENTRIES = 1 << 16;

  private static final double LEAST_TRUST = 0x1p-50;

  /** A comparison, and the factor that makes it change by one across the trust region. */
  private record Row(Tangent tangent, double scale) {}

  private final Point point;
  private final NodeBounds limits;
  private final Mutations mutations;
  private final Budget budget;
  private final int[] variables;
  private final Tangents tangents;

  // The trust region: for each variable, the values within a radius of a centre.
  private final double[] centres;
  private final double[] radii;

  /** The size of the region, as a part of each variable's magnitude. */
  private double trust;

  Centring(Point point, NodeBounds limits, Mutations mutations, Budget budget) {
    this.point = point;
    this.limits = limits;
    this.mutations = mutations;
    this.budget = budget;
    variables =
        Arrays.stream(point.graph().variables())
            .filter(variable -> Tangents.isSmooth(point, variable))
            .toArray();
    tangents = new Tangents(point, variables, budget);
    centres = new double[variables.length];
    radii = new double[variables.length];
  }

  /** Whether there are variables to move, and few enough. */
  boolean applies() {
    return variables.length > 0 && (long) variables.length * variables.length < MOST_ENTRIES;
  }

  /** Steps until the conjuncts hold, or no step helps. */
  void run() {
    point.setHorizon(point.graph().size());
    trust = 1;
    for (int left = MOST_STEPS; left > 0 && trust > LEAST_TRUST && !allHold() && step(); left--) {
      budget.spend(3L * variables.length);
    }
  }

  private boolean allHold() {
    return Arrays.stream(point.graph().roots()).allMatch(point::holds);
  }

  /** False if the tangents promise no gain. */
  private boolean step() {
    placeRegion();
    List<Row> rows = new ArrayList<>();
    List<double[]> forms = new ArrayList<>();
    for (Tangent tangent : tangents.here()) {
      addRow(tangent, rows, forms);
    }
    if (rows.isEmpty() || (long) rows.size() * variables.length > MOST_ENTRIES) {
      return false;
    }
    double before = worstExcess(rows);
    Minimax minimax = new Minimax(forms, variables.length, budget);
    double promised = before - minimax.value();
    double[] noise = minimax.point();
    double longest = 0;
    for (int i = 0; i < variables.length; i++) {
      if (radii[i] > 0) {
        double target = centres[i] + radii[i] * noise[i];
        longest = Math.max(longest, Math.abs(target - point.number(variables[i])) / radii[i]);
        mutations.assign(variables[i], target);
      }
    }
    point.update();
    double gained = before - worstExcess(rows);
    if (gained > 0) {
      point.commit();
    } else {
      point.undo();
    }
    trust *= gained > promised / 2 ? 4 * Math.min(longest, 1) : 0.25;
    return promised > 0x1p-30 * Math.abs(before);
  }

  private void placeRegion() {
    for (int i = 0; i < variables.length; i++) {
      double now = point.number(variables[i]);
      double reach = trust * Math.max(Math.abs(now), 1);
      double lower = Math.max(now - reach, limits.lower(variables[i]));
      double upper = Math.min(now + reach, limits.upper(variables[i]));
      boolean free = lower < upper && Double.isFinite(upper - lower);
      centres[i] = lower / 2 + upper / 2;
      radii[i] = free ? upper / 2 - lower / 2 : 0;
    }
  }

  /** Leaves out a comparison that holds throughout the region, or that the region cannot change. */
  private void addRow(Tangent tangent, List<Row> rows, List<double[]> forms) {
    budget.spend(2 + variables.length / 4);
    double[] form = new double[variables.length + 1];
    double atCentre = excess(tangent);
    double reach = 0;
    for (int i = 0; i < variables.length; i++) {
      if (radii[i] > 0) {
        form[i] = tangent.slopes[i] * radii[i];
        atCentre += tangent.slopes[i] * (centres[i] - point.number(variables[i]));
        reach += Math.abs(form[i]);
      }
    }
    form[variables.length] = atCentre;
    if (Double.isFinite(atCentre / reach + reach) && atCentre + reach > 0x1p-20 * reach) {
      double scale = 1 / reach;
      Arrays.setAll(form, i -> form[i] * scale);
      rows.add(new Row(tangent, scale));
      forms.add(form);
    }
  }

  private double worstExcess(List<Row> rows) {
    double worst = Double.NEGATIVE_INFINITY;
    for (Row row : rows) {
      worst = Math.max(worst, excess(row.tangent) * row.scale);
    }
    return worst;
  }

  private double excess(Tangent tangent) {
    return point.number(tangent.less) - point.number(tangent.greater);
  }
}
