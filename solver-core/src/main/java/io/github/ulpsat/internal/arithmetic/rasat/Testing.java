package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.arithmetic.rasat.BoxSearch.Estimated;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Looks for a solution in a box: at test points, and by the intermediate value theorem. */
final class Testing {
  private static final int RANDOM_POINTS = 3;

  /** Rounding may make a constraint that holds tightly look violated by this much. */
  private static final double TOLERANCE = 1e-12;

  private final FloatSystem system;
  private final SplittableRandom random;
  private final Confirmation confirmation;
  private long candidates;
  private long failures;

  Testing(FloatSystem system, SplittableRandom random) {
    this.system = system;
    this.random = random;
    confirmation = new Confirmation(system);
  }

  /** The estimates, the least likely first, say which ends of the ranges to try. */
  @Nullable Verdict test(
      RealInterval[] box, List<Estimated> estimates, BitSet open, Budget budget) {
    List<double[]> points = new ArrayList<>();
    points.add(simplestPoint(box));
    points.add(promisingPoint(box, estimates));
    for (int i = 0; i < RANDOM_POINTS; i++) {
      points.add(randomPoint(box));
    }
    for (double[] point : points) {
      budget.spend(10L * point.length + system.cost / 4);
      if (!passes(point, open, false)) {
        continue;
      }
      if (passes(point, open, true)) {
        Rational[] values = exactly(point);
        if (system.holds(values, budget)) {
          return new Verdict.Solved(values);
        }
      }
      // Solving the equations from here is costly, so it is tried ever more rarely.
      if (!system.equations.isEmpty() && ++candidates > failures * failures / 4) {
        failures++;
        Verdict verdict = confirmation.near(point, budget);
        if (verdict != null) {
          return verdict;
        }
      }
    }
    boolean onlyEquations = open.stream().allMatch(c -> system.relation(c) == Relation.ZERO);
    return onlyEquations && !open.isEmpty() ? signChange(box, points, budget) : null;
  }

  /** Whether the open equations, or else the open inequalities, seem to hold. */
  private boolean passes(double[] point, BitSet open, boolean equations) {
    for (int c = open.nextSetBit(0); c >= 0; c = open.nextSetBit(c + 1)) {
      if ((system.relation(c) == Relation.ZERO) == equations
          && system.refutes(
              c,
              RealInterval.at(system.polynomials[c].value(point)).add(slack(system.relation(c))))) {
        return false;
      }
    }
    return true;
  }

  private static RealInterval slack(Relation relation) {
    return relation == Relation.POSITIVE ? RealInterval.ZERO : RealInterval.symmetric(TOLERANCE);
  }

  private @Nullable Verdict signChange(RealInterval[] box, List<double[]> points, Budget budget) {
    SignChange proof =
        system.equations.size() == 1 ? betweenPoints(points, budget) : betweenFaces(box, budget);
    return proof != null && proof.proves(system.constraints, budget)
        ? new Verdict.Witnessed(proof)
        : null;
  }

  /**
   * One equation has a root between two points at which its signs differ. On the way from one to
   * the other, a variable at a time, some step changes the sign.
   */
  private @Nullable SignChange betweenPoints(List<double[]> points, Budget budget) {
    int equation = system.equations.getInt(0);
    FloatPolynomial polynomial = system.polynomials[equation];
    for (double[] other : points) {
      double[] from = points.get(0);
      for (int position : polynomial.variables) {
        budget.spend(2 * polynomial.cost + from.length);
        double[] to = from.clone();
        to[position] = system.isInteger(position) ? from[position] : other[position];
        if (polynomial.value(from) * polynomial.value(to) < 0) {
          SignChange.Crossing crossing =
              new SignChange.Crossing(
                  system.constraints.get(equation).polynomial(), system.numbers[position]);
          return new SignChange(exactly(from), exactly(to), List.of(crossing));
        }
        from = to;
      }
    }
    return null;
  }

  /** Several equations need a check basis: each its own variable, along which its sign changes. */
  private @Nullable SignChange betweenFaces(RealInterval[] box, Budget budget) {
    double[] from = simplestPoint(box);
    double[] to = from.clone();
    List<SignChange.Crossing> crossings = new ArrayList<>();
    for (int equation : system.equations) {
      FloatPolynomial polynomial = system.polynomials[equation];
      int axis = -1;
      for (int v : polynomial.variables) {
        budget.spend(2 * polynomial.cost + box.length);
        boolean free = from[v] == to[v] && !system.isInteger(v) && box[v].isBounded();
        if (free && signOn(polynomial, box, v, true) * signOn(polynomial, box, v, false) < 0) {
          axis = v;
        }
      }
      if (axis < 0) {
        return null;
      }
      from[axis] = box[axis].low();
      to[axis] = box[axis].high();
      crossings.add(
          new SignChange.Crossing(
              system.constraints.get(equation).polynomial(), system.numbers[axis]));
    }
    return new SignChange(exactly(from), exactly(to), crossings);
  }

  private static int signOn(
      FloatPolynomial polynomial, RealInterval[] box, int axis, boolean upper) {
    RealInterval[] face = box.clone();
    face[axis] = RealInterval.at(upper ? box[axis].high() : box[axis].low());
    RealInterval range = polynomial.range(face);
    return range.low() > 0 ? 1 : range.high() < 0 ? -1 : 0;
  }

  /** Each constraint in turn sends its most sensitive variable to the end that favours it. */
  private double[] promisingPoint(RealInterval[] box, List<Estimated> estimates) {
    double[] point = randomPoint(box);
    BitSet chosen = new BitSet();
    for (Estimated estimated : estimates) {
      ChebyshevForm form = estimated.estimate().form();
      if (form == null) {
        continue;
      }
      int[] variables = system.polynomials[estimated.constraint()].variables;
      int best = 0;
      for (int symbol = 1; symbol < variables.length; symbol++) {
        best = form.sensitivity(symbol) > form.sensitivity(best) ? symbol : best;
      }
      int variable = variables[best];
      if (!chosen.get(variable)) {
        chosen.set(variable);
        point[variable] = form.rises(best) ? box[variable].high() : box[variable].low();
      }
    }
    return point;
  }

  private double[] randomPoint(RealInterval[] box) {
    double[] point = new double[box.length];
    for (int i = 0; i < point.length; i++) {
      RealInterval range = box[i].isBounded() ? box[i] : nearEnd(box[i]);
      double x = range.low() + random.nextDouble() * range.width();
      double radius = range.width() / 32;
      x = simplest(new RealInterval(x - radius, x + radius).intersect(range));
      point[i] = system.isInteger(i) ? Math.rint(x) : x;
    }
    return point;
  }

  private static RealInterval nearEnd(RealInterval unbounded) {
    return unbounded.intersect(
        RealInterval.symmetric(Math.min(Double.MAX_VALUE, 4 + 2 * unbounded.mignitude())));
  }

  private static double[] simplestPoint(RealInterval[] box) {
    double[] point = new double[box.length];
    Arrays.setAll(point, i -> simplest(box[i]));
    return point;
  }

  /** The integer nearest to zero, or else the member with the fewest binary places. */
  private static double simplest(RealInterval range) {
    double near = range.mignitude();
    for (int places = 0; places < 1100; places++) {
      double candidate = Math.scalb(Math.ceil(Math.scalb(near, places)), -places);
      if (candidate <= range.magnitude()) {
        return range.high() > 0 ? candidate : -candidate;
      }
    }
    return range.low();
  }

  private Rational[] exactly(double[] point) {
    Rational[] values = new Rational[point.length];
    Arrays.setAll(
        values, i -> Double.isFinite(point[i]) ? Rational.exactly(point[i]) : Rational.ZERO);
    return system.spread(values);
  }
}
