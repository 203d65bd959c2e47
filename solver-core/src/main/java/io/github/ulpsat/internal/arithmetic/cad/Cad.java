package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.arithmetic.cad.Projection.Factor;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cylindrical algebraic decomposition: tries one point of each cell on which no constraint changes
 * sign, a variable at a time. With one variable that is plain root isolation. It decides any
 * conjunction over the reals, but its cost is doubly exponential in the number of variables.
 */
public final class Cad {
  private static final int MAX_VARIABLES = 8;

  /** The precision to which an irrational solution is reported. */
  private static final int REPORTED_BITS = 32;

  /** The significant bits to which an irrational supremum is enclosed. */
  private static final int SUPREMUM_BITS = 53;

  private record Root(Algebraic value, boolean closed) {}

  private final Variables variables;
  private final Budget budget;
  private final int[] order;
  private final List<List<Factor>> factors;
  private final List<List<Constraint>> constraintsByLevel = new ArrayList<>();
  private final AlgebraicPoint point = new AlgebraicPoint();
  private Reasons reasons = Reasons.NONE;

  /** Cleared when a cell is passed over that may hold a solution. */
  private boolean conclusive = true;

  private Cad(List<Constraint> constraints, Variables variables, Budget budget) {
    this(constraints, order(constraints), variables, budget);
  }

  private Cad(List<Constraint> constraints, int[] order, Variables variables, Budget budget) {
    this.variables = variables;
    this.budget = budget;
    this.order = order;
    boolean integers = false;
    for (int variable : order) {
      integers |= variables.isInteger(variable);
      constraintsByLevel.add(new ArrayList<>());
    }
    Projection projection = new Projection(order, budget);
    for (Constraint constraint : constraints) {
      projection.add(constraint.polynomial(), integers || !constraint.isStrict());
      constraintsByLevel.get(projection.level(constraint.polynomial())).add(constraint);
    }
    for (List<Constraint> level : constraintsByLevel) {
      level.sort(Comparator.comparingInt(constraint -> constraint.polynomial().degree()));
    }
    factors = projection.complete();
  }

  /** Decides constraints of which none is constant. */
  public static Verdict solve(List<Constraint> constraints, Variables variables, Budget budget) {
    if (Variables.of(constraints).cardinality() > MAX_VARIABLES) {
      return Verdict.Open.EXHAUSTED;
    }
    Cad cad = new Cad(constraints, variables, budget);
    if (cad.lift(0, true)) {
      return cad.solution();
    }
    return cad.conclusive ? new Verdict.Refuted(cad.reasons) : Verdict.Open.EXHAUSTED;
  }

  /** A solution of constraints over the reals; empty if none is found. */
  static Optional<AlgebraicPoint> realPoint(List<Constraint> constraints, Budget budget) {
    if (Variables.of(constraints).cardinality() > MAX_VARIABLES) {
      return Optional.empty();
    }
    Cad cad = new Cad(constraints, new Variables(), budget);
    return cad.lift(0, true) ? Optional.of(cad.point) : Optional.empty();
  }

  /**
   * The upper end of the highest open interval that the solutions over the reals are found to fill
   * in one variable. That variable is lifted first, so one point stands for each interval.
   */
  public static Optional<Supremum> supremum(
      int variable, List<Constraint> constraints, Budget budget) {
    if (Variables.of(constraints).cardinality() > MAX_VARIABLES) {
      return Optional.empty();
    }
    IntStream others = Arrays.stream(order(constraints)).filter(other -> other != variable);
    int[] order = IntStream.concat(IntStream.of(variable), others).toArray();
    Cad cad = new Cad(constraints, order, new Variables(), budget);
    List<Root> roots = cad.roots(0);
    for (int i = roots.size(); i >= 0; i--) {
      Root end = i == roots.size() ? null : roots.get(i);
      cad.point.set(variable, Algebraic.of(cad.between(i == 0 ? null : roots.get(i - 1), end)));
      if (cad.satisfies(0) && cad.lift(1, false)) {
        return Optional.of(new Supremum(end == null ? null : enclose(end.value, budget)));
      }
    }
    return Optional.empty();
  }

  private static Span enclose(Algebraic number, Budget budget) {
    number.simplify(budget);
    Rational share = Rational.dyadic(BigInteger.ONE, -SUPREMUM_BITS);
    while (number.span().width().compareTo(number.span().magnitude().multiply(share)) > 0) {
      number.bisect(budget);
    }
    return number.span();
  }

  /** Brown's heuristic: the variable of least degree is projected away first, so it comes last. */
  private static int[] order(List<Constraint> constraints) {
    return Variables.of(constraints).stream()
        .boxed()
        .sorted(Comparator.comparingLong(variable -> -weight(variable, constraints)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static long weight(int variable, List<Constraint> constraints) {
    long degree = 0;
    long totalDegree = 0;
    long terms = 0;
    for (Constraint constraint : constraints) {
      for (int i = 0; i < constraint.polynomial().size(); i++) {
        Monomial monomial = constraint.polynomial().monomial(i);
        if (monomial.degreeIn(variable) > 0) {
          degree = Math.max(degree, monomial.degreeIn(variable));
          totalDegree = Math.max(totalDegree, monomial.degree());
          terms++;
        }
      }
    }
    return (degree << 44) + (totalDegree << 28) + terms;
  }

  /** Tries the cells above the current one, which may be a single point. */
  private boolean lift(int level, boolean overPoint) {
    if (level == order.length) {
      boolean integral = isIntegral();
      conclusive &= integral;
      return integral;
    }
    List<Root> roots = roots(level);
    for (Algebraic sample : samples(level, roots, overPoint)) {
      point.set(order[level], sample);
      if (satisfies(level)) {
        sample.simplify(budget);
        boolean section = roots.stream().anyMatch(root -> root.value.equals(sample));
        if (lift(level + 1, overPoint && section)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isIntegral() {
    for (int variable : order) {
      Rational value = point.rational(variable);
      if (variables.isInteger(variable) && (value == null || !value.isInteger())) {
        return false;
      }
    }
    return true;
  }

  private boolean satisfies(int level) {
    for (Constraint constraint : constraintsByLevel.get(level)) {
      if (!point.satisfies(constraint, budget)) {
        reasons = reasons.and(constraint.reasons());
        return false;
      }
    }
    return true;
  }

  /** Points of the cells above the current one, the simplest first. */
  private List<Algebraic> samples(int level, List<Root> roots, boolean overPoint) {
    List<Rational> rationals = new ArrayList<>();
    boolean integer = variables.isInteger(order[level]);
    if (integer) {
      rationals.addAll(integersNear(roots));
    }
    // A cell without an integer here may have one above another point of its base.
    boolean allCells = !integer || !overPoint;
    for (int i = 0; allCells && i <= roots.size(); i++) {
      rationals.add(
          between(i == 0 ? null : roots.get(i - 1), i == roots.size() ? null : roots.get(i)));
    }
    rationals.sort(Comparator.comparingInt(Rational::bitLength));
    List<Algebraic> samples = new ArrayList<>();
    rationals.forEach(number -> samples.add(Algebraic.of(number)));
    for (boolean rational : new boolean[] {true, false}) {
      for (Root root : roots) {
        if (allCells && root.closed && root.value.isRational() == rational) {
          samples.add(root.value);
        }
      }
    }
    return samples;
  }

  private Set<Rational> integersNear(List<Root> roots) {
    Set<Rational> integers = new TreeSet<>(List.of(Rational.ZERO));
    for (Root root : roots) {
      root.value.refineTo(1, budget);
      for (int offset = -1; offset <= 2; offset++) {
        integers.add(Rational.of(root.value.span().low().floor()).add(Rational.of(offset)));
      }
    }
    return integers;
  }

  private Rational between(@Nullable Root below, @Nullable Root above) {
    if (below == null) {
      return above == null
          ? Rational.ZERO
          : Rational.of(above.value.span().low().floor()).subtract(Rational.ONE);
    }
    if (above == null) {
      return Rational.of(below.value.span().high().ceiling()).add(Rational.ONE);
    }
    // The comparison also pulls the two spans apart.
    if (below.value.order(above.value, budget) >= 0) {
      throw new IllegalStateException("roots out of order");
    }
    Span gap = Span.between(below.value.span().high(), above.value.span().low());
    Rational margin = gap.width().multiply(Rational.of(1, 16));
    return new Span(gap.low().add(margin), gap.high().subtract(margin)).simplest(budget);
  }

  /** The roots of a level's factors above the current point, and perhaps others, ascending. */
  private List<Root> roots(int level) {
    List<Root> sorted = new ArrayList<>();
    for (Factor factor : factors.get(level)) {
      for (Algebraic value :
          Univariate.of(specialise(factor.polynomial(), level), budget).roots(budget)) {
        insert(new Root(value, factor.closed()), sorted);
      }
    }
    return sorted;
  }

  private void insert(Root root, List<Root> sorted) {
    int low = 0;
    for (int high = sorted.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      Root other = sorted.get(middle);
      int comparison = root.value.order(other.value, budget);
      if (comparison == 0) {
        sorted.set(middle, new Root(root.value, root.closed || other.closed));
        return;
      }
      low = comparison > 0 ? middle + 1 : low;
      high = comparison > 0 ? high : middle;
    }
    sorted.add(low, root);
  }

  /** A polynomial in the level's variable alone, among whose roots are the factor's. */
  private Polynomial specialise(Polynomial factor, int level) {
    Polynomial norm = factor.assign(v -> v == order[level] ? null : point.rational(v), budget);
    for (int i = 0; i < level; i++) {
      norm = point.eliminate(norm, order[i], budget);
    }
    return norm.isZero() ? lazardResidue(factor, level) : norm;
  }

  /** Where a factor vanishes altogether, its first derivative that does not stands in for it. */
  private Polynomial lazardResidue(Polynomial factor, int level) {
    Polynomial residue = factor;
    boolean conjugates = false;
    for (int i = 0; i < level; i++) {
      while (vanishesAt(residue, order[i])) {
        // It may be a conjugate that vanishes, and then the derivative is of no use.
        conclusive &= !conjugates;
        residue = residue.derivative(order[i]);
      }
      conjugates |= point.rational(order[i]) == null && residue.degreeIn(order[i]) > 0;
      residue = point.eliminate(residue, order[i], budget);
    }
    return residue;
  }

  private boolean vanishesAt(Polynomial polynomial, int variable) {
    Polynomial content = polynomial;
    for (int other : polynomial.variables()) {
      content = other == variable ? content : Resultants.content(content, other, budget);
    }
    return point.get(variable).isRootOf(Univariate.of(content, budget), budget);
  }

  private Verdict solution() {
    Rational[] values = Verdict.origin(variables);
    boolean rational = true;
    for (int variable : order) {
      point.get(variable).refineTo(REPORTED_BITS, budget);
      rational &= point.get(variable).isRational();
      values[variable] = point.range(variable).low();
    }
    return rational ? new Verdict.Solved(values) : new Verdict.Witnessed(point);
  }
}
