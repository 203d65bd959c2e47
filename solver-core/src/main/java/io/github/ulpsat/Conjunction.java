package io.github.ulpsat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One question to a {@link ConjunctionSolver}, and the place for the details of its answer. Values
 * go to variables and to applications of declared functions; what gets none is zero or false. The
 * methods that take them throw {@link IllegalArgumentException} for any other term.
 */
public final class Conjunction {
  private final Context context;
  private final Budget budget;
  private final Set<BoolTerm> literals = new LinkedHashSet<>();
  private final Set<BoolTerm> blamed = new LinkedHashSet<>();

  /** Operands come before the terms that use them. */
  private final Map<Term, Value> values = new TreeMap<>(Comparator.comparing(term -> term.node));

  private Conjunction(Context context, Problem problem, Budget budget) {
    this.context = context;
    this.budget = budget;
    for (var literal : problem.conjuncts()) {
      literals.add(new BoolTerm(context, literal));
      var atom = literal.is(Op.NOT) ? literal.arg(0) : literal;
      if (atom.isVariable() || atom.is(Op.APPLY)) {
        assign(new BoolTerm(context, atom), !literal.is(Op.NOT));
      }
    }
  }

  /** Shows a user's solver to the engines. */
  static io.github.ulpsat.internal.arithmetic.lazy.ConjunctionSolver adapt(
      ConjunctionSolver solver, Context context) {
    return io.github.ulpsat.internal.arithmetic.lazy.ConjunctionSolver.of(
        (problem, budget) -> {
          Conjunction conjunction = new Conjunction(context, problem, budget);
          return conjunction.outcome(solver.solve(conjunction));
        },
        atom -> solver.accepts(new BoolTerm(context, atom)));
  }

  /**
   * Accepted atoms and their negations, whose {@link Term#operator} is {@code not}. A formula
   * inside an atom is replaced by a Boolean variable, which appears here too if its value matters.
   */
  public List<BoolTerm> literals() {
    return List.copyOf(literals);
  }

  /**
   * Makes a literal part of the conflict. The fewer there are, the more the solver learns; if there
   * is none, all are to blame.
   *
   * @throws IllegalArgumentException if it is none of the {@link #literals}
   */
  public void blame(BoolTerm literal) {
    if (!literals.contains(literal)) {
      throw new IllegalArgumentException("not a literal of this conjunction: " + literal);
    }
    blamed.add(literal);
  }

  /** Sets a truth value. An application that is itself one of the literals already has its own. */
  public void assign(BoolTerm unknown, boolean value) {
    put(unknown, Value.of(value));
  }

  /** Sets an integer. */
  public void assign(IntTerm unknown, BigInteger value) {
    put(unknown, Value.number(unknown.node.sort(), Rational.of(value)));
  }

  /** Sets a real. */
  public void assign(RealTerm unknown, Fraction value) {
    put(unknown, Value.number(unknown.node.sort(), value.value));
  }

  /** Sets a bit-vector, modulo 2 to its width. */
  public void assign(BitVecTerm unknown, BigInteger value) {
    put(unknown, Value.bitVec(unknown.node.sort().width(), value));
  }

  /** Sets a float, to a number of its format. */
  public void assign(FloatTerm unknown, FloatNumber value) {
    put(unknown, Value.of(value.value));
  }

  /**
   * Lets the time limit and {@link Solver#cancel} take effect, by an unchecked exception that must
   * not be caught. A long computation should call this now and then.
   */
  public void checkpoint() {
    budget.poll();
  }

  private void put(Term unknown, Value value) {
    var node = context.unwrap(unknown);
    if (!(node.isVariable() || node.is(Op.APPLY)) || !node.sort().equals(value.sort())) {
      throw new IllegalArgumentException(unknown + " cannot be assigned " + context.wrap(value));
    }
    values.put(unknown, value);
  }

  private Outcome outcome(Result result) {
    return switch (result) {
      case SAT -> model();
      case UNSAT -> new Outcome.Unsat(context.unwrap(blamed.isEmpty() ? literals : blamed));
      case UNKNOWN -> Outcome.incomplete();
    };
  }

  private Outcome model() {
    var model = new io.github.ulpsat.internal.term.eval.Model();
    Evaluator evaluator = new Evaluator(model, budget);
    values.forEach(
        (unknown, value) -> {
          List<Value> arguments = new ArrayList<>();
          unknown.node.args().forEach(operand -> arguments.add(evaluator.evaluate(operand)));
          if (unknown.isVariable()) {
            model.put(unknown.node, value);
          } else {
            model.put(unknown.node.function(), arguments, value);
          }
        });
    return new Outcome.Sat(model);
  }
}
