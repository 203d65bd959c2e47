package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.lazy.Abstraction;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Brings formulas into the shape that the conjunction solvers read: each atom either compares a
 * polynomial with a constant or has no number in it. If-then-else, division and rounding give way
 * to fresh variables, whose definitions can be satisfied whatever the other variables are.
 */
final class Purifier {
  /** A product that would be larger is not multiplied out; its factors get names instead. */
  private static final int MAX_PRODUCT_TERMS = 20_000;

  private static final int MAX_PRODUCT_DEGREE = 256;

  private final TermFactory terms;
  private final NumberTerms numbers;
  private final Logic logic;
  private final Variables variables;
  private final ConstantTrees trees;
  private final UnaryOperator<Polynomial> relaxation;
  private final Consumer<Term> definitions;
  private final Budget budget;
  private final Map<Term, Term> images = new HashMap<>();
  private final Map<Term, Term> names = new HashMap<>();
  private final Map<List<Term>, Term> quotients = new HashMap<>();
  private final Set<Term> shared = new HashSet<>();
  private final Set<Term> withNumbers = new HashSet<>();

  /**
   * Makes a purifier.
   *
   * @param relaxation applied to the polynomial of each atom
   * @param definitions receives them, already purified
   */
  Purifier(
      TermFactory terms,
      Variables variables,
      UnaryOperator<Polynomial> relaxation,
      Consumer<Term> definitions,
      Budget budget) {
    this.terms = terms;
    this.variables = variables;
    this.relaxation = relaxation;
    this.definitions = definitions;
    this.budget = budget;
    numbers = new NumberTerms(terms);
    logic = new Logic(terms);
    trees = new ConstantTrees(logic, budget);
  }

  List<Term> purify(List<Term> formulas) {
    Set<Term> used = new HashSet<>();
    for (Term term : Terms.postOrder(formulas, budget)) {
      for (Term operand : term.args()) {
        if (operand.is(Op.ITE) && !used.add(operand)) {
          shared.add(operand);
        }
      }
    }
    List<Term> result = new ArrayList<>();
    for (Term formula : formulas) {
      result.add(Terms.fold(formula, images, this::translate, budget));
    }
    return result;
  }

  private Term translate(Term term, List<Term> args) {
    if (term.sort().isNumeric()) {
      withNumbers.add(term);
      return number(term, args);
    }
    if (term.arity() > 0 && term.arg(0).sort().isNumeric()) {
      withNumbers.add(term);
      return compare(term.op(), args.get(0), args.get(1));
    }
    List<Term> operands = new ArrayList<>(args);
    for (int i = 0; i < operands.size(); i++) {
      if (withNumbers.contains(term.arg(i)) && Abstraction.isConnective(term)) {
        withNumbers.add(term);
      } else if (withNumbers.contains(term.arg(i))) {
        operands.set(i, name(operands.get(i)));
      }
    }
    return terms.rebuild(term, operands);
  }

  /** A polynomial term, or an if-then-else of such that has yet to meet its user. */
  private Term number(Term term, List<Term> args) {
    if (term.arity() == 0) {
      return term;
    }
    if (term.is(Op.ITE)) {
      return conditional(term, args.get(0), args.get(1), args.get(2));
    }
    List<Term> operands = new ArrayList<>(args);
    operands.replaceAll(this::plain);
    return switch (term.op()) {
      case MUL -> product(operands);
      case DIV -> divide(operands.get(0), operands.get(1), operands.get(2));
      case INT_DIV, MOD -> divide(term.op(), operands.get(0), operands.get(1), operands.get(2));
      case TO_INT -> floor(operands.get(0));
      default -> terms.rebuild(term, operands);
    };
  }

  private Term conditional(Term original, Term condition, Term then, Term otherwise) {
    boolean thenIsTree = trees.isTree(then);
    boolean otherwiseIsTree = trees.isTree(otherwise);
    if (thenIsTree && otherwiseIsTree) {
      Term tree = terms.ite(condition, then, otherwise);
      return trees.isTree(tree) ? tree : name(tree);
    }
    Term result =
        terms.ite(
            condition,
            thenIsTree ? plain(then) : then,
            otherwiseIsTree ? plain(otherwise) : otherwise);
    return shared.contains(original) ? name(result) : result;
  }

  private Term plain(Term number) {
    return number.is(Op.ITE) ? name(number) : number;
  }

  private Term compare(Op op, Term left, Term right) {
    if ((left.is(Op.ITE) || right.is(Op.ITE)) && trees.isTree(left) && trees.isTree(right)) {
      return trees.compare(op, left, right);
    }
    if (left.is(Op.ITE) && !trees.isTree(left)) {
      Term other = plain(right);
      return distribute(left, leaf -> atom(op, leaf, other));
    }
    Term other = plain(left);
    return distribute(trees.isTree(right) ? plain(right) : right, leaf -> atom(op, other, leaf));
  }

  /** Applies a predicate at the leaves of an if-then-else. */
  private Term distribute(Term root, UnaryOperator<Term> predicate) {
    Map<Term, Term> results = new HashMap<>();
    UnaryOperator<Term> branch =
        node -> node.is(Op.ITE) ? Objects.requireNonNull(results.get(node)) : predicate.apply(node);
    Terms.walk(
        root,
        node -> !node.is(Op.ITE) || node.sort().isBool() || results.containsKey(node),
        node ->
            results.put(
                node, logic.ite(node.arg(0), branch.apply(node.arg(1)), branch.apply(node.arg(2)))),
        budget);
    return branch.apply(root);
  }

  private Term atom(Op op, Term left, Term right) {
    Constraint constraint = variables.comparison(op, left, right, budget);
    budget.spend(150L * constraint.polynomial().size());
    return variables.formula(
        constraint.with(relaxation.apply(constraint.polynomial())), terms, budget);
  }

  /** A variable that is defined to equal a purified term. */
  private Term name(Term term) {
    Term known = term.arity() == 0 ? term : names.get(term);
    if (known != null) {
      return known;
    }
    Term name = terms.fresh("name", term.sort());
    names.put(term, name);
    if (term.sort().isBool()) {
      definitions.accept(terms.eq(name, term));
    } else if (trees.isTree(term)) {
      List<Term> leaves = trees.leaves(term);
      leaves.sort(Comparator.comparing(leaf -> leaf.value().asNumber()));
      definitions.accept(atom(Op.LEQ, leaves.get(0), name));
      definitions.accept(atom(Op.LEQ, name, leaves.get(leaves.size() - 1)));
      for (Term leaf : leaves) {
        definitions.accept(logic.implies(trees.has(term, leaf), atom(Op.EQ, name, leaf)));
      }
    } else {
      definitions.accept(distribute(term, leaf -> atom(Op.EQ, name, leaf)));
    }
    return name;
  }

  private Term product(List<Term> factors) {
    if (factors.size() == 2 && factors.get(0).isConstant()) {
      return terms.make(Op.MUL, factors);
    }
    double size = 1;
    int degree = 0;
    for (Term factor : factors) {
      Polynomial polynomial = variables.polynomial(factor, budget);
      size *= polynomial.size();
      degree += polynomial.degree();
    }
    if (size > MAX_PRODUCT_TERMS || degree > MAX_PRODUCT_DEGREE) {
      factors.replaceAll(this::name);
    }
    return terms.make(Op.MUL, factors);
  }

  private Term divide(Term x, Term y, Term fallback) {
    Polynomial divisor = variables.polynomial(y, budget);
    if (divisor.isConstant()) {
      return divisor.isZero()
          ? fallback
          : terms.make(Op.MUL, terms.number(Sort.REAL, divisor.constant().inverse()), x);
    }
    Term quotient = terms.fresh("quotient", Sort.REAL);
    definitions.accept(
        logic.ite(isZero(y), atom(Op.EQ, quotient, fallback), atom(Op.EQ, times(quotient, y), x)));
    return quotient;
  }

  private Term divide(Op op, Term x, Term y, Term fallback) {
    Term quotient = quotients.get(List.of(x, y));
    boolean fresh = quotient == null;
    quotient = quotient == null ? terms.fresh("quotient", Sort.INT) : quotient;
    Term remainder = numbers.subtract(x, times(y, quotient));
    Term isZero = isZero(y);
    if (fresh) {
      quotients.put(List.of(x, y), quotient);
      Term zero = terms.number(Sort.INT, Rational.ZERO);
      Term small =
          logic.ite(
              atom(Op.LT, zero, y),
              atom(Op.LT, remainder, y),
              atom(Op.LT, remainder, numbers.negate(y)));
      definitions.accept(logic.or(isZero, logic.and(atom(Op.LEQ, zero, remainder), small)));
    }
    return plain(logic.ite(isZero, fallback, op == Op.MOD ? remainder : quotient));
  }

  private Term floor(Term x) {
    Term floor = terms.fresh("floor", Sort.INT);
    Term rest = numbers.subtract(x, numbers.toReal(floor));
    definitions.accept(atom(Op.LEQ, terms.number(Sort.REAL, Rational.ZERO), rest));
    definitions.accept(atom(Op.LT, rest, terms.number(Sort.REAL, Rational.ONE)));
    return floor;
  }

  private Term times(Term x, Term y) {
    return product(new ArrayList<>(List.of(x, y)));
  }

  private Term isZero(Term x) {
    return atom(Op.EQ, x, terms.number(x.sort(), Rational.ZERO));
  }
}
