package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.arithmetic.algebra.Witness;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A common root of some equations, known to lie in a box. The box and the equations settle the sign
 * of most polynomials there. For the rest, the coordinates concerned are <em>pinned</em> to
 * algebraic numbers; earlier answers held for every root in the box, so any root will do.
 */
final class RootSystem {
  /** The most work that pinning, or any other single question, may take. */
  private static final long EFFORT = 3000 * Budget.MILLISECOND;

  /** One unknown, which several systems may share. */
  private static final class Coordinate {
    final Span box;
    @Nullable Algebraic pinned;

    Coordinate(Span box) {
      this.box = box;
    }
  }

  /** The variable of a coordinate is its place in this list. */
  private final List<Coordinate> coordinates = new ArrayList<>();

  private final List<Polynomial> equations = new ArrayList<>();

  private RootSystem() {}

  /** The system of a witness, over the same variables, all of which are below a limit. */
  RootSystem(Witness witness, int limit, Budget budget) {
    for (int variable = 0; variable < limit; variable++) {
      coordinates.add(new Coordinate(witness.range(variable)));
    }
    equations.addAll(witness.equations(budget));
  }

  /** A system with the coordinates of both, in which those of this one keep their variables. */
  RootSystem joinedWith(RootSystem other, Budget budget) {
    if (other.equals(this)) {
      return this;
    }
    budget.spend((long) coordinates.size() * other.coordinates.size());
    RootSystem joint = new RootSystem();
    joint.coordinates.addAll(coordinates);
    other.coordinates.stream()
        .filter(c -> !coordinates.contains(c))
        .forEach(joint.coordinates::add);
    joint.equations.addAll(equations);
    for (Polynomial equation : other.equations) {
      Polynomial adopted = joint.adopt(equation, other, budget);
      if (!equations.contains(adopted)) {
        joint.equations.add(adopted);
      }
    }
    return joint;
  }

  /** A polynomial over a part of this system, in this one's variables. */
  Polynomial adopt(Polynomial polynomial, RootSystem part, Budget budget) {
    if (part.equals(this)) {
      return polynomial;
    }
    IntUnaryOperator place = variable -> coordinates.indexOf(part.coordinates.get(variable));
    Polynomial.Builder renamed = new Polynomial.Builder();
    for (int i = 0; i < polynomial.size(); i++) {
      Monomial old = polynomial.monomial(i);
      Monomial monomial = Monomial.ONE;
      for (int j = 0; j < old.size(); j++) {
        budget.spend(20L + coordinates.size());
        monomial =
            monomial.multiply(Monomial.of(place.applyAsInt(old.variable(j)), old.exponent(j)));
      }
      renamed.add(polynomial.coefficient(i), monomial);
    }
    return renamed.build();
  }

  Span enclose(Polynomial polynomial, Budget budget) {
    return Span.aroundCentre(polynomial, this::range, budget);
  }

  int sign(Polynomial polynomial, Budget budget) {
    int plain = enclose(polynomial, budget).sign();
    if (plain != 0) {
      return plain;
    }
    Polynomial rest = remainder(polynomial, budget);
    if (rest.isConstant()) {
      return rest.constant().signum();
    }
    return withinEffort(budget, part -> pin(rest, part).sign(rest, part));
  }

  /** What is left after taking away multiples of the equations; it has the same value. */
  Polynomial remainder(Polynomial polynomial, Budget budget) {
    Polynomial.Builder irreducible = new Polynomial.Builder();
    for (Polynomial rest = polynomial; !rest.isZero(); ) {
      budget.spend(10L * (rest.size() + equations.size()));
      Monomial top = leading(rest);
      Polynomial divisor = null;
      for (Polynomial equation : equations) {
        if (leading(equation).divides(top) && (divisor == null || leading(equation).equals(top))) {
          divisor = equation;
        }
      }
      Rational coefficient = rest.leadingCoefficient();
      if (divisor == null) {
        irreducible.add(coefficient, top);
        rest = rest.subtract(Polynomial.of(coefficient, top));
      } else {
        Rational factor = coefficient.divide(divisor.leadingCoefficient());
        rest =
            rest.subtract(
                Polynomial.of(factor, top.divide(leading(divisor))).multiply(divisor, budget));
      }
    }
    return irreducible.build();
  }

  /** Narrows the coordinates of a polynomial to so many binary places. */
  void refine(Polynomial polynomial, int places, Budget budget) {
    AlgebraicPoint point = withinEffort(budget, part -> pin(polynomial, part));
    for (int variable : polynomial.variables()) {
      point.get(variable).refineTo(places, budget);
    }
  }

  /** A polynomial in one more variable, among whose roots is the quotient of two others. */
  Univariate norm(Polynomial numerator, Polynomial denominator, Budget budget) {
    int quotient = coordinates.size();
    Polynomial norm =
        Polynomial.variable(quotient).multiply(denominator, budget).subtract(numerator);
    AlgebraicPoint point = pin(norm, budget);
    for (int variable : norm.variables()) {
      norm = variable == quotient ? norm : point.eliminate(norm, variable, budget);
    }
    if (norm.isConstant()) {
      throw tooHard();
    }
    return Univariate.of(norm, budget);
  }

  static <T> T withinEffort(Budget budget, Function<Budget, T> task) {
    return budget.attempt(EFFORT, task).orElseThrow(RootSystem::tooHard);
  }

  private static LimitExceeded tooHard() {
    return new LimitExceeded("an irrational solution is too hard to check");
  }

  private Span range(int variable) {
    Coordinate coordinate = coordinates.get(variable);
    return coordinate.pinned == null ? coordinate.box : coordinate.pinned.span();
  }

  /** Pins the variables of a polynomial. Returns all that is pinned. */
  private AlgebraicPoint pin(Polynomial polynomial, Budget budget) {
    for (int variable : polynomial.variables()) {
      if (variable < coordinates.size() && coordinates.get(variable).pinned == null) {
        pinWithNeighbours(variable, budget);
      }
    }
    AlgebraicPoint point = new AlgebraicPoint();
    for (int variable = 0; variable < coordinates.size(); variable++) {
      Algebraic value = coordinates.get(variable).pinned;
      if (value != null) {
        point.set(variable, value);
      }
    }
    return point;
  }

  private void pinWithNeighbours(int start, Budget budget) {
    BitSet linked = new BitSet();
    linked.set(start);
    List<Constraint> system = new ArrayList<>();
    List<Polynomial> apart = new ArrayList<>(equations);
    for (int i = 0; i < apart.size(); i++) {
      budget.spend(10L * apart.get(i).size());
      if (Arrays.stream(apart.get(i).variables()).anyMatch(linked::get)) {
        apart.get(i).addVariablesTo(linked);
        system.add(new Constraint(apart.remove(i), Relation.ZERO, Reasons.NONE));
        i = -1;
      }
    }
    for (int variable : linked.stream().toArray()) {
      Span box = coordinates.get(variable).box;
      Polynomial x = Polynomial.variable(variable);
      system.add(new Constraint(x.add(box.low().negate()), Relation.NONNEGATIVE, Reasons.NONE));
      system.add(new Constraint(x.negate().add(box.high()), Relation.NONNEGATIVE, Reasons.NONE));
    }
    AlgebraicPoint root = Cad.realPoint(system, budget).orElseThrow(RootSystem::tooHard);
    linked.stream().forEach(variable -> coordinates.get(variable).pinned = root.get(variable));
  }

  private static Monomial leading(Polynomial polynomial) {
    return polynomial.monomial(polynomial.size() - 1);
  }
}
