package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Equalities;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.cad.Cad;
import io.github.ulpsat.internal.arithmetic.cad.Supremum;
import io.github.ulpsat.internal.arithmetic.linear.LinearProgram;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A polyhedron around a model, all of whose points are models too if they are whole where they have
 * to be. It is cut out by the comparisons that the {@link Justification} keeps. A linear problem
 * has finitely many cells, so going to the top of each that turns up ends at the exact optimum. A
 * curved cell is cut out by polynomials instead.
 */
final class Cell {
  /** The least upper bound of an objective on a cell, and a model at or near it. */
  record Summit(Height height, Model model) {}

  private final Prober prober;
  private final TermFactory terms;
  private final NumberTerms numbers;
  private final Budget budget;
  private final Model model;
  private final Evaluator values;
  private final Justification why;
  private final Variables variables = new Variables();
  private final List<Constraint> constraints = new ArrayList<>();

  /** A polynomial that equals each number throughout the cell. */
  private final Map<Term, Term> forms = new TermMap<>();

  /** The variables of those terms, with the numbers that they stand for. */
  private final Map<Term, Term> columns = new LinkedHashMap<>();

  /** The column of a function at a point, or of a {@link Place}. */
  private final Map<Object, Term> entries = new HashMap<>();

  /** The applications of each function whose table is written anew. */
  private final Map<Symbol, List<Term>> calls = new LinkedHashMap<>();

  /** The objective's term, negated if it is to be small. */
  private final Term goal;

  private final Term start;

  Cell(Prober prober, Model model, Objective.Extreme objective, boolean curved) {
    this.prober = prober;
    this.model = model;
    terms = prober.terms();
    numbers = new NumberTerms(terms);
    budget = prober.budget();
    values = prober.evaluator(model);
    why = new Justification(prober, objective.term(), values, curved);
    for (Term term : why.terms()) {
      if (why.isFreeCall(term)) {
        calls.computeIfAbsent(term.function(), function -> new ArrayList<>()).add(term);
      }
      if (term.sort().isNumeric()) {
        forms.put(term, express(term));
        if (why.keeps(term)) {
          require(Op.EQ, form(term), present(term));
        }
      } else if (Justification.isComparison(term)) {
        keepTruth(term.op(), term.arg(0), term.arg(1));
      }
    }
    calls.values().forEach(this::keepOrder);
    UnaryOperator<Term> oriented = number -> objective.maximise() ? number : numbers.negate(number);
    goal = oriented.apply(form(objective.term()));
    start = oriented.apply(objective.term());
  }

  /** Whether a curved cell around the same model may be larger. */
  boolean isStraightened() {
    return why.hasStraightened();
  }

  /** The limit of a Real goal on a curved cell, with the integers fixed; empty if not found. */
  Optional<Supremum> supremum(Budget effort) {
    fixIntegers();
    Term level = terms.alias(start, "level");
    require(Op.LT, level, goal);
    int variable = variables.polynomial(level, effort).variables()[0];
    List<Constraint> reduced = new Equalities(constraints, variables, effort).constraints();
    return Cad.supremum(variable, reduced, effort);
  }

  /** Goes to the top of a cell that is not curved. */
  Summit climb() {
    require(Op.LEQ, present(start), goal);
    Polynomial height = variables.polynomial(goal, budget);
    LinearProgram.Top top = LinearProgram.maximise(height, constraints, variables, budget);
    if (top == null) {
      return new Summit(Height.TOP, model);
    }
    if (!top.isWhole()) {
      fixIntegers();
      top = Objects.requireNonNull(LinearProgram.maximise(height, constraints, variables, budget));
    }
    return new Summit(new Height(0, top.value(), !top.isAttained()), modelAt(top.point()));
  }

  private void fixIntegers() {
    columns.forEach(
        (column, number) -> {
          if (column.sort().equals(Sort.INT)) {
            require(Op.EQ, column, present(number));
          }
        });
  }

  private Term express(Term number) {
    Term source = why.source(number);
    if (source != null) {
      return form(source);
    }
    return switch (number.op()) {
      case VARIABLE -> column(number, number);
      case ADD, TO_REAL -> terms.rebuild(number, number.args().stream().map(this::form).toList());
      case MUL -> {
        List<Term> factors = new ArrayList<>();
        number
            .args()
            .forEach(factor -> factors.add(why.keeps(factor) ? present(factor) : form(factor)));
        yield terms.rebuild(number, factors);
      }
      case DIV -> quotient(number);
      case INT_DIV, MOD -> divide(number);
      case TO_INT -> {
        Term floor = column(terms.alias(number, "floor"), number);
        within(numbers.subtract(form(number.arg(0)), numbers.toReal(floor)), Rational.ONE);
        yield floor;
      }
      default -> entry(number);
    };
  }

  private Term divide(Term number) {
    Term division = numbers.divide(Op.INT_DIV, number.arg(0), number.arg(1));
    Term quotient = column(terms.alias(division, "quotient"), division);
    Rational divisor = valueOf(number.arg(1));
    Term remainder = numbers.subtract(form(number.arg(0)), scale(divisor, quotient));
    within(remainder, divisor.abs());
    return number.is(Op.MOD) ? remainder : quotient;
  }

  /** A quotient by a moving divisor is a column of its own, and the divisor keeps its sign. */
  private Term quotient(Term number) {
    Term divisor = number.arg(1);
    if (why.keeps(divisor)) {
      return scale(valueOf(divisor).inverse(), form(number.arg(0)));
    }
    Term quotient = column(terms.alias(number, "quotient"), number);
    require(Op.EQ, terms.make(Op.MUL, quotient, form(divisor)), form(number.arg(0)));
    Term zero = terms.number(Sort.REAL, Rational.ZERO);
    forms.put(zero, zero);
    keepTruth(Op.EQ, divisor, zero);
    return quotient;
  }

  private Term entry(Term number) {
    Object key =
        why.isFreeCall(number)
            ? List.of(number.function(), arguments(number))
            : why.freePlace(number);
    return key == null
        ? present(number)
        : entries.computeIfAbsent(key, absent -> column(terms.alias(number, "entry"), number));
  }

  private List<Value> arguments(Term number) {
    return number.args().stream().map(values::evaluate).toList();
  }

  private Term column(Term variable, Term number) {
    columns.put(variable, number);
    variables.polynomial(variable, budget);
    return variable;
  }

  /** A disequation keeps to the side that it is on. */
  private void keepTruth(Op relation, Term left, Term right) {
    if (values.holds(terms.make(relation, left, right))) {
      require(relation, form(left), form(right));
    } else if (values.holds(terms.make(Op.LT, left, right))) {
      require(Op.LT, form(left), form(right));
    } else {
      require(relation == Op.LT ? Op.LEQ : Op.LT, form(right), form(left));
    }
  }

  /** Arguments that stay in their order, ties included, never ask two values of one entry. */
  private void keepOrder(List<Term> applications) {
    for (int i = 0; i < applications.get(0).arity(); i++) {
      List<Term> operands = new ArrayList<>();
      for (Term application : applications) {
        operands.add(application.arg(i));
      }
      operands.removeIf(operand -> !operand.sort().isNumeric());
      operands.sort(Comparator.comparing(this::valueOf));
      for (int j = 1; j < operands.size(); j++) {
        Term less = operands.get(j - 1);
        Term more = operands.get(j);
        require(valueOf(less).equals(valueOf(more)) ? Op.EQ : Op.LT, form(less), form(more));
      }
    }
  }

  private void within(Term rest, Rational limit) {
    require(Op.LEQ, terms.number(rest.sort(), Rational.ZERO), rest);
    require(Op.LT, rest, terms.number(rest.sort(), limit));
  }

  private void require(Op relation, Term left, Term right) {
    constraints.add(variables.comparison(relation, left, right, budget));
  }

  private Model modelAt(List<Rational> point) {
    Model moved = model.copy();
    Model coordinates = new Model();
    for (int i = 0; i < variables.size(); i++) {
      Term number = Objects.requireNonNull(columns.get(variables.term(i)));
      Value value = Value.number(number.sort(), point.get(i));
      coordinates.put(variables.term(i), value);
      Place place = why.freePlace(number);
      if (number.isVariable()) {
        moved.put(number, value);
      } else if (place != null) {
        place.write(moved, value);
      }
    }
    Evaluator there = prober.evaluator(coordinates);
    Function<Term, Value> valueThere =
        term -> term.sort().isNumeric() ? there.evaluate(form(term)) : values.evaluate(term);
    for (List<Term> applications : calls.values()) {
      for (Term call : applications) {
        List<Value> arguments = call.args().stream().map(valueThere).toList();
        moved.put(call.function(), arguments, valueThere.apply(call));
      }
    }
    return moved;
  }

  private Term scale(Rational factor, Term number) {
    return terms.make(Op.MUL, terms.number(number.sort(), factor), number);
  }

  private Term form(Term number) {
    return Objects.requireNonNull(forms.get(number));
  }

  private Term present(Term number) {
    return terms.constant(values.evaluate(number));
  }

  private Rational valueOf(Term number) {
    return values.evaluate(number).asNumber();
  }
}
