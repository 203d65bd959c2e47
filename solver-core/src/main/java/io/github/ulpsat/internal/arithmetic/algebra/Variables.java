package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Numbers the Int and Real variables, and translates between terms and polynomials. It reads only
 * sums, products, {@code to_real}, constants and variables.
 */
public final class Variables {
  private final List<Term> terms = new ArrayList<>();
  private final BitSet integers = new BitSet();

  /** Variables and products; sums are not kept, since a chain of them would take quadratic room. */
  private final Map<Term, Polynomial> leaves = new HashMap<>();

  private final Set<Term> visited = new HashSet<>();
  private final Map<Term, Constraint> literals = new HashMap<>();

  public int size() {
    return terms.size();
  }

  public Term term(int variable) {
    return terms.get(variable);
  }

  public boolean isInteger(int variable) {
    return integers.get(variable);
  }

  public boolean areIntegers(Monomial monomial) {
    for (int i = 0; i < monomial.size(); i++) {
      if (!isInteger(monomial.variable(i))) {
        return false;
      }
    }
    return true;
  }

  public boolean areIntegers(Polynomial polynomial) {
    for (int i = 0; i < polynomial.size(); i++) {
      if (!areIntegers(polynomial.monomial(i))) {
        return false;
      }
    }
    return true;
  }

  public static boolean isComparison(Term atom) {
    return atom.is(Op.LEQ) || atom.is(Op.LT);
  }

  /** The degree of an atom that {@link #formula} made. */
  public int degree(Term atom) {
    return Objects.requireNonNull(literals.get(atom)).polynomial().degree();
  }

  /** The meaning of a comparison or its negation, normalised and without reasons. */
  public Constraint constraint(Term literal, Budget budget) {
    Constraint known = literals.get(literal);
    if (known == null) {
      Term atom = literal.is(Op.NOT) ? literal.arg(0) : literal;
      Constraint stated = comparison(atom.op(), atom.arg(0), atom.arg(1), budget);
      known = (literal.is(Op.NOT) ? stated.negate() : stated).normalise(this, budget);
      literals.put(literal, known);
    }
    return known;
  }

  /** The meaning of {@code LT}, {@code LEQ} or {@code EQ} between two terms. */
  public Constraint comparison(Op op, Term left, Term right, Budget budget) {
    Polynomial subtrahend = polynomial(left, budget);
    Relation relation =
        op == Op.EQ ? Relation.ZERO : op == Op.LT ? Relation.POSITIVE : Relation.NONNEGATIVE;
    return new Constraint(polynomial(right, budget).subtract(subtrahend), relation, Reasons.NONE);
  }

  /** The meanings of literals, each with its position as its reason. */
  public List<Constraint> constraints(List<Term> conjuncts, Budget budget) {
    List<Constraint> constraints = new ArrayList<>();
    for (Term literal : conjuncts) {
      constraints.add(constraint(literal, budget).because(Reasons.of(constraints.size())));
    }
    return constraints;
  }

  public Polynomial polynomial(Term term, Budget budget) {
    Terms.walk(term, visited::contains, node -> visit(node, budget), budget);
    return expand(term, budget);
  }

  private void visit(Term term, Budget budget) {
    if (term.isVariable()) {
      integers.set(size(), term.sort().equals(Sort.INT));
      leaves.put(term, Polynomial.variable(size()));
      terms.add(term);
    } else if (term.isConstant()) {
      leaves.put(term, Polynomial.of(term.value().asNumber()));
    } else if (term.is(Op.MUL) && !(term.arity() == 2 && term.arg(0).isConstant())) {
      Polynomial product = Polynomial.ONE;
      for (Term factor : term.args()) {
        product = product.multiply(expand(factor, budget), budget);
      }
      leaves.put(term, product);
    } else if (!term.is(Op.ADD) && !term.is(Op.MUL) && !term.is(Op.TO_REAL)) {
      throw new IllegalArgumentException("not a polynomial: " + term);
    }
    visited.add(term);
  }

  /** Hands weights down from the root, to each term once all that use it have had their turn. */
  private Polynomial expand(Term root, Budget budget) {
    Polynomial.Builder sum = new Polynomial.Builder();
    TreeMap<Term, Rational> weights = new TreeMap<>(Map.of(root, Rational.ONE));
    while (!weights.isEmpty()) {
      Map.Entry<Term, Rational> entry = Objects.requireNonNull(weights.pollLastEntry());
      Term term = entry.getKey();
      Rational weight = entry.getValue();
      Polynomial leaf = leaves.get(term);
      budget.spend((10 + weight.cost()) * (1 + term.arity()));
      if (leaf != null) {
        sum.add(weight, Monomial.ONE, leaf, budget);
      } else if (term.is(Op.MUL)) {
        weights.merge(term.arg(1), weight.multiply(term.arg(0).value().asNumber()), Rational::add);
      } else {
        for (Term operand : term.args()) {
          weights.merge(operand, weight, Rational::add);
        }
      }
    }
    return sum.build();
  }

  /** The term of a polynomial: an Int if its variables and coefficients are, else a Real. */
  public Term term(Polynomial polynomial, TermFactory factory, Budget budget) {
    Sort sort =
        areIntegers(polynomial) && polynomial.content(budget).isInteger() ? Sort.INT : Sort.REAL;
    List<Term> summands = new ArrayList<>();
    for (int i = 0; i < polynomial.size(); i++) {
      Monomial monomial = polynomial.monomial(i);
      List<Term> factors = new ArrayList<>();
      if (monomial.degree() == 0 || !polynomial.coefficient(i).equals(Rational.ONE)) {
        factors.add(factory.number(sort, polynomial.coefficient(i)));
      }
      for (int j = 0; j < monomial.size(); j++) {
        Term variable = term(monomial.variable(j));
        for (int k = 0; k < monomial.exponent(j); k++) {
          factors.add(variable.sort().equals(sort) ? variable : factory.make(Op.TO_REAL, variable));
        }
      }
      summands.add(factors.size() == 1 ? factors.get(0) : factory.make(Op.MUL, factors));
    }
    if (summands.size() <= 1) {
      return summands.isEmpty() ? factory.number(sort, Rational.ZERO) : summands.get(0);
    }
    return factory.make(Op.ADD, summands);
  }

  /**
   * The one formula for all constraints of the same meaning. Its atoms are {@code p <= c} and, over
   * the reals, {@code p < c}, where p is primitive and has no constant; an equation is two bounds.
   */
  public Term formula(Constraint raw, TermFactory factory, Budget budget) {
    Constraint constraint = raw.normalise(this, budget);
    Polynomial polynomial = constraint.polynomial();
    if (polynomial.isConstant()) {
      return factory.constant(!constraint.isFalse());
    }
    if (constraint.isEquation()) {
      List<Constraint> halves = constraint.with(polynomial.primitive(budget)).inequalities();
      return factory.and(
          formula(halves.get(0), factory, budget), formula(halves.get(1), factory, budget));
    }
    if (polynomial.leadingCoefficient().signum() > 0) {
      return factory.not(formula(constraint.negate(), factory, budget));
    }
    Term left = term(polynomial.withoutConstant().negate(), factory, budget);
    Term right = factory.number(left.sort(), polynomial.constant());
    Term atom = factory.make(constraint.isStrict() ? Op.LT : Op.LEQ, left, right);
    literals.putIfAbsent(atom, new Constraint(polynomial, constraint.relation(), Reasons.NONE));
    return atom;
  }

  /** The variables that occur in some constraints. */
  public static BitSet of(List<Constraint> constraints) {
    BitSet used = new BitSet();
    for (Constraint constraint : constraints) {
      constraint.polynomial().addVariablesTo(used);
    }
    return used;
  }

  public Model model(BitSet used, IntFunction<Rational> values) {
    Model model = new Model();
    for (int v = used.nextSetBit(0); v >= 0; v = used.nextSetBit(v + 1)) {
      model.put(term(v), Value.number(term(v).sort(), values.apply(v)));
    }
    return model;
  }
}
