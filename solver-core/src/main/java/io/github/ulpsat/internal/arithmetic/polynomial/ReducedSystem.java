package io.github.ulpsat.internal.arithmetic.polynomial;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Equalities;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.arithmetic.algebra.Witness;
import io.github.ulpsat.internal.arithmetic.cad.AlgebraicValue;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Literals as constraints with the defined variables eliminated, and the way back from those. */
final class ReducedSystem {
  private final List<Term> literals;
  private final Variables variables;
  private final List<Constraint> stated;
  private final Equalities equalities;

  ReducedSystem(List<Term> literals, Variables variables, Budget budget) {
    this.literals = literals;
    this.variables = variables;
    stated = variables.constraints(literals, budget);
    equalities = new Equalities(stated, variables, budget);
  }

  List<Constraint> constraints() {
    return equalities.constraints();
  }

  Outcome outcome(Verdict verdict, Budget budget) {
    if (verdict instanceof Verdict.Solved solved) {
      Equalities.undo(equalities.steps(), solved.values(), budget);
      return new Outcome.Sat(variables.model(Variables.of(stated), v -> solved.values()[v]));
    }
    if (verdict instanceof Verdict.Witnessed witnessed) {
      return outcome(witnessed.witness(), budget);
    }
    return verdict instanceof Verdict.Refuted refuted
        ? new Outcome.Unsat(refuted.reasons().select(literals))
        : Outcome.incomplete();
  }

  /** The values mean something only if the point exists, so that is shown once more. */
  private Outcome outcome(Witness witness, Budget budget) {
    if (!witness.proves(List.of(), budget)) {
      throw new IllegalStateException("a witness holds no point");
    }
    Function<Polynomial, Value> values = AlgebraicValue.at(witness, variables.size(), budget);
    Model model = new Model();
    BitSet used = Variables.of(stated);
    for (int v = used.nextSetBit(0); v >= 0; v = used.nextSetBit(v + 1)) {
      Value value = values.apply(eliminate(Polynomial.variable(v), budget));
      model.put(
          variables.term(v),
          variables.isInteger(v) ? Value.number(Sort.INT, value.asNumber()) : value);
    }
    return Outcome.of(model);
  }

  private Polynomial eliminate(Polynomial polynomial, Budget budget) {
    Polynomial result = polynomial;
    for (Equalities.Step step : equalities.steps()) {
      result = result.substitute(step.variable(), step.replacement(), budget);
    }
    return result;
  }
}
