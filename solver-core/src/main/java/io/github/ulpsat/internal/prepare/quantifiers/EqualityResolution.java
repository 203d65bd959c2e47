package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Removes the bound variables that a clause lets take only one value: {@code forall x. x != t or
 * p(x)} is {@code p(t)}. The equation may have to be solved first.
 */
final class EqualityResolution {
  private final Workbench bench;
  private final TermFactory terms;

  EqualityResolution(Workbench bench) {
    this.bench = bench;
    terms = bench.terms();
  }

  /** An equivalent clause with fewer variables, if there is one. */
  Optional<Clause> resolve(Clause clause) {
    Map<Term, Term> solutions = solutions(clause, false);
    if (solutions.isEmpty()) {
      solutions = solutions(clause, true);
    }
    if (solutions.isEmpty()) {
      return dropMultiples(clause);
    }
    Map<Term, Term> images = new HashMap<>();
    UnaryOperator<Term> substitute =
        term -> Terms.fold(term, images, terms::rebuild, bench.budget());
    solutions.forEach((variable, solution) -> images.put(variable, substitute.apply(solution)));
    List<Term> left = new ArrayList<>(clause.variables());
    left.removeAll(solutions.keySet());
    return Optional.of(new Clause(left, clause.literals(), clause.patterns()).map(substitute));
  }

  /** Solutions in an order in which none mentions its own variable or that of a later one. */
  private Map<Term, Term> solutions(Clause clause, boolean deep) {
    Map<Term, Term> solutions = new LinkedHashMap<>();
    Set<Term> open = new LinkedHashSet<>(clause.variables());
    for (Term literal : clause.literals()) {
      Term equation = equation(terms.not(literal));
      if (!equation.is(Op.EQ)) {
        continue;
      }
      for (Term variable : deep ? bench.subterms(equation) : equation.args()) {
        Term solution =
            open.contains(variable) ? new Inverses(bench, variable, equation).unique() : null;
        if (solution != null) {
          solutions.put(variable, solution);
          open.remove(variable);
          bench.subterms(solution).forEach(open::remove);
          break;
        }
      }
    }
    return solutions;
  }

  /** Writes what a formula says of Booleans as an equation. */
  private Term equation(Term formula) {
    Term atom = Workbench.atom(formula);
    if (atom.isVariable()) {
      return terms.eq(atom, terms.constant(atom.equals(formula)));
    }
    boolean differ = formula.is(Op.NOT) && atom.is(Op.EQ) && atom.arg(0).sort().isBool();
    return differ ? terms.eq(atom.arg(0), terms.not(atom.arg(1))) : formula;
  }

  /**
   * With variables that occur in no other literal, {@code 4x + 6y != t} says that t is no multiple
   * of the coefficients' greatest common divisor. No finite set of instances would say as much.
   */
  private Optional<Clause> dropMultiples(Clause clause) {
    for (Term literal : clause.literals()) {
      Term equation = terms.not(literal);
      Sort sort = equation.is(Op.EQ) ? equation.arg(0).sort() : Sort.BOOL;
      if (!sort.isBitVec() && !sort.equals(Sort.INT)) {
        continue;
      }
      List<Term> others = new ArrayList<>(clause.literals());
      others.remove(literal);
      List<Term> own = new ArrayList<>(bench.occurring(clause.variables(), equation));
      own.removeAll(bench.occurring(own, terms.or(others)));
      Map<Term, Term> dropped = new HashMap<>();
      BigInteger divisor = BigInteger.ZERO;
      for (Term variable : own) {
        LinearEquation linear = LinearEquation.of(bench, variable, equation);
        if (linear != null) {
          divisor = divisor.gcd(linear.coefficient().numerator());
          dropped.put(variable, terms.constant(Value.defaultOf(sort)));
        }
      }
      if (divisor.signum() != 0) {
        others.add(terms.not(congruent(bench.substitute(equation, dropped), divisor)));
        List<Term> left = new ArrayList<>(clause.variables());
        left.removeAll(dropped.keySet());
        return Optional.of(new Clause(left, others, List.of()));
      }
    }
    return Optional.empty();
  }

  /** The sides of an equation differ by a multiple of the divisor. */
  private Term congruent(Term equation, BigInteger divisor) {
    Term left = equation.arg(0);
    Term right = equation.arg(1);
    if (left.sort().isBitVec()) {
      int bits = divisor.getLowestSetBit();
      return bits == 0
          ? terms.constant(true)
          : terms.eq(terms.extract(bits - 1, 0, left), terms.extract(bits - 1, 0, right));
    }
    NumberTerms numbers = new NumberTerms(terms);
    Term modulus = terms.number(Sort.INT, Rational.of(divisor));
    return terms.eq(
        numbers.divide(Op.MOD, numbers.subtract(left, right), modulus),
        terms.number(Sort.INT, Rational.ZERO));
  }
}
