package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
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
import java.util.function.Function;

/**
 * A polyhedron around a model, all of whose points are models too if they are whole where they have
 * to be. It is cut out by the comparisons that the {@link Justification} keeps. A linear problem
 * has finitely many cells, so going to the top of each that turns up ends at the exact optimum.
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
  private final Variables variables = new Variables();
  private final List<Constraint> constraints = new ArrayList<>();

  /** A linear term that equals each number throughout the cell. */
  private final Map<Term, Term> forms = new TermMap<>();

  /** The variables of those terms, with the numbers that they stand for. */
  private final Map<Term, Term> columns = new LinkedHashMap<>();

  /** The column of a function or an array at a point. */
  private final Map<List<Object>, Term> entries = new HashMap<>();

  /** The applications of each function whose table is written anew. */
  private final Map<Symbol, List<Term>> calls = new LinkedHashMap<>();

  Cell(Prober prober, Model model) {
    this.prober = prober;
    this.model = model;
    terms = prober.terms();
    numbers = new NumberTerms(terms);
    budget = prober.budget();
    values = prober.evaluator(model);
  }

  Summit climb(Objective.Extreme objective) {
    Justification why = new Justification(prober, objective.term(), values);
    for (Term term : why.terms()) {
      if (why.isFreeCall(term)) {
        calls.computeIfAbsent(term.function(), function -> new ArrayList<>()).add(term);
      }
      if (term.sort().isNumeric()) {
        forms.put(term, linearise(term, why));
        if (why.keeps(term)) {
          require(Op.EQ, form(term), present(term));
        }
      } else if (Justification.isComparison(term)) {
        keepTruth(term);
      }
    }
    calls.values().forEach(this::keepOrder);
    Term goal = form(objective.term());
    Term start = present(objective.term());
    if (!objective.maximise()) {
      goal = numbers.negate(goal);
      start = numbers.negate(start);
    }
    require(Op.LEQ, start, goal);
    Polynomial height = variables.polynomial(goal, budget);
    LinearProgram.Top top = LinearProgram.maximise(height, constraints, variables, budget);
    if (top == null) {
      return new Summit(Height.TOP, model);
    }
    if (!top.isWhole()) {
      columns.forEach(
          (column, number) -> {
            if (column.sort().equals(Sort.INT)) {
              require(Op.EQ, column, present(number));
            }
          });
      top = Objects.requireNonNull(LinearProgram.maximise(height, constraints, variables, budget));
    }
    return new Summit(new Height(0, top.value(), !top.isAttained()), modelAt(top.point()));
  }

  private Term linearise(Term number, Justification why) {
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
      case DIV -> scale(valueOf(number.arg(1)).inverse(), form(number.arg(0)));
      case INT_DIV, MOD -> divide(number);
      case TO_INT -> {
        Term floor = column(terms.alias(number, "floor"), number);
        within(numbers.subtract(form(number.arg(0)), numbers.toReal(floor)), Rational.ONE);
        yield floor;
      }
      default -> why.isFreeEntry(number) ? entry(number) : present(number);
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

  private Term entry(Term number) {
    Object owner = number.is(Op.APPLY) ? number.function() : number.arg(0);
    return entries.computeIfAbsent(
        List.of(owner, arguments(number)), key -> column(terms.alias(number, "entry"), number));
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
  private void keepTruth(Term comparison) {
    Term left = comparison.arg(0);
    Term right = comparison.arg(1);
    if (values.holds(comparison)) {
      require(comparison.op(), form(left), form(right));
    } else if (valueOf(left).compareTo(valueOf(right)) < 0) {
      require(Op.LT, form(left), form(right));
    } else {
      require(comparison.is(Op.LT) ? Op.LEQ : Op.LT, form(right), form(left));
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
      if (number.isVariable()) {
        moved.put(number, value);
      } else if (number.is(Op.SELECT)) {
        Value index = values.evaluate(number.arg(1));
        moved.put(number.arg(0), Value.of(moved.get(number.arg(0)).asArray().store(index, value)));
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
