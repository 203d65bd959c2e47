package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.budget.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Lazard's projection: for each variable, polynomials in it and earlier ones whose roots delineate
 * those of the next. A factor is <em>closed</em> if it comes from non-strict constraints alone.
 * Only on the roots of those can a solution lie that has no neighbour off them.
 */
final class Projection {
  /** A primitive polynomial whose last variable is that of its level. */
  record Factor(Polynomial polynomial, boolean closed) {}

  private final int[] order;
  private final Budget budget;
  private final List<Map<Polynomial, Boolean>> levels = new ArrayList<>();

  Projection(int[] order, Budget budget) {
    this.order = order;
    this.budget = budget;
    for (int i = 0; i < order.length; i++) {
      levels.add(new LinkedHashMap<>());
    }
  }

  /** The position of the last variable; -1 for a constant. */
  int level(Polynomial polynomial) {
    int level = order.length - 1;
    while (level >= 0 && polynomial.degreeIn(order[level]) == 0) {
      level--;
    }
    return level;
  }

  void add(Polynomial polynomial, boolean closed) {
    for (Polynomial rest = polynomial; !rest.isConstant(); ) {
      int level = level(rest);
      Polynomial content = Resultants.content(rest, order[level], budget);
      Polynomial part = rest.divide(content, budget);
      Polynomial variable = Polynomial.variable(order[level]);
      while (part.degree() > 1 && part.coefficientsIn(order[level]).get(0).isZero()) {
        part = part.divide(variable, budget);
        levels.get(level).merge(variable, closed, Boolean::logicalOr);
      }
      levels.get(level).merge(part.primitive(budget), closed, Boolean::logicalOr);
      rest = content;
    }
  }

  /** Projects what was added, and returns the factors of each level. */
  List<List<Factor>> complete() {
    List<List<Factor>> result = new ArrayList<>();
    for (int level = order.length - 1; level >= 0; level--) {
      List<Factor> factors = new ArrayList<>();
      levels.get(level).forEach((p, closed) -> factors.add(new Factor(p, closed)));
      result.add(0, level == 0 ? factors : project(basis(factors, order[level]), order[level]));
    }
    return result;
  }

  private List<Factor> project(List<Factor> basis, int variable) {
    for (int i = 0; i < basis.size(); i++) {
      Polynomial p = basis.get(i).polynomial;
      boolean closed = basis.get(i).closed;
      List<Polynomial> coefficients = p.coefficientsIn(variable);
      Polynomial leading = coefficients.get(coefficients.size() - 1);
      add(leading, closed);
      // The trailing coefficient only serves where the whole polynomial may vanish.
      if (coefficients.stream().noneMatch(c -> c.isConstant() && !c.isZero())) {
        add(coefficients.get(0), closed);
      }
      if (coefficients.size() > 2) {
        Polynomial resultant = Resultants.resultant(p, p.derivative(variable), variable, budget);
        add(resultant.divide(leading, budget), closed);
      }
      for (Factor other : basis.subList(0, i)) {
        add(Resultants.resultant(p, other.polynomial, variable, budget), closed && other.closed);
      }
    }
    return basis;
  }

  /** Splits the factors until each is square-free and no two have a common divisor. */
  private List<Factor> basis(List<Factor> factors, int variable) {
    List<Factor> basis = new ArrayList<>();
    Deque<Factor> open = new ArrayDeque<>(factors);
    while (!open.isEmpty()) {
      Factor next = open.pop();
      Polynomial p = next.polynomial;
      if (p.isConstant()) {
        continue;
      }
      Polynomial common = Resultants.primitiveGcd(p, p.derivative(variable), variable, budget);
      boolean closed = next.closed;
      for (int i = 0; i < basis.size() && common.isConstant(); i++) {
        common = Resultants.primitiveGcd(p, basis.get(i).polynomial, variable, budget);
        if (!common.isConstant()) {
          Factor other = basis.remove(i);
          open.push(new Factor(other.polynomial.divide(common, budget), other.closed));
          closed |= other.closed;
        }
      }
      if (common.isConstant()) {
        basis.add(next);
      } else {
        open.push(new Factor(common, closed));
        open.push(new Factor(p.divide(common, budget), next.closed));
      }
    }
    return basis;
  }
}
