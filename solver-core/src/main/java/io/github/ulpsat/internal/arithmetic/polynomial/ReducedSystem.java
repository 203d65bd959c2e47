package io.github.ulpsat.internal.arithmetic.polynomial;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Equalities;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.arithmetic.algebra.Witness;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Enclosure;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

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
      Witness witness = witnessed.witness();
      return new Outcome.Enclosed(new Enclosure(box(witness, budget), b -> check(witness, b)));
    }
    return verdict instanceof Verdict.Refuted refuted
        ? new Outcome.Unsat(refuted.reasons().select(literals))
        : Outcome.incomplete();
  }

  private List<Enclosure.Range> box(Witness witness, Budget budget) {
    List<Enclosure.Range> box = new ArrayList<>();
    BitSet used = Variables.of(stated);
    for (int v = used.nextSetBit(0); v >= 0; v = used.nextSetBit(v + 1)) {
      Span span = Span.of(eliminate(Polynomial.variable(v), budget), witness::range, budget);
      span = span.isPoint() ? span : toDecimals(span);
      box.add(new Enclosure.Range(variables.term(v), span.low(), span.high()));
    }
    return box;
  }

  /** Rounds outward to the first decimal place in which the ends differ, for people to read. */
  private static Span toDecimals(Span span) {
    int places = span.width().inverse().ceiling().toString().length();
    BigInteger scale = BigInteger.TEN.pow(places);
    Span scaled = Span.at(Rational.of(scale)).multiply(span);
    return new Span(
        Rational.of(scaled.low().floor(), scale), Rational.of(scaled.high().ceiling(), scale));
  }

  /** Starts again from the stated constraints; any substitution is good enough for sat. */
  private boolean check(Witness witness, Budget budget) {
    for (Enclosure.Range range : box(witness, budget)) {
      boolean whole = range.low().isInteger() && range.low().equals(range.high());
      if (range.variable().sort().equals(Sort.INT) && !whole) {
        return false;
      }
    }
    List<Constraint> substituted = new ArrayList<>();
    for (Constraint constraint : stated) {
      substituted.add(constraint.with(eliminate(constraint.polynomial(), budget)));
    }
    List<Constraint> remaining = Constraint.tidy(substituted, variables, budget);
    return remaining.stream().noneMatch(Constraint::isFalse) && witness.proves(remaining, budget);
  }

  private Polynomial eliminate(Polynomial polynomial, Budget budget) {
    Polynomial result = polynomial;
    for (Equalities.Step step : equalities.steps()) {
      result = result.substitute(step.variable(), step.replacement(), budget);
    }
    return result;
  }
}
