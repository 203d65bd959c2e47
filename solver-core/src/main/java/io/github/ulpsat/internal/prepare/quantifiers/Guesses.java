package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Terms that might stand for a variable in a counterexample, the most promising first. */
final class Guesses {
  /** How many terms of each kind are proposed. */
  private static final int MAX_OF_A_KIND = 8;

  private final Workbench bench;
  private final TermFactory terms;
  private final List<Term> groundTerms;

  Guesses(Workbench bench, List<Term> groundTerms) {
    this.bench = bench;
    this.groundTerms = groundTerms;
    terms = bench.terms();
  }

  /** The model gives the variable a value under which the literals hold. */
  Set<Term> of(Term variable, List<Term> literals, Evaluator model) {
    List<Term> roots = new ArrayList<>();
    List<Term> bounds = new ArrayList<>();
    for (Term literal : literals) {
      Term atom = Workbench.atom(literal);
      List<Term> solutions = literal.is(Op.EQ) || literal.is(Op.FP_EQ) ? roots : bounds;
      if (isComparison(atom) && solutions.size() < 2 * MAX_OF_A_KIND) {
        new Inverses(bench, variable, atom)
            .guided(model).stream().limit(MAX_OF_A_KIND / 2).forEach(solutions::add);
      }
    }
    Value value = model.evaluate(variable);
    bench.budget().spend(groundTerms.size());
    List<Term> alike =
        groundTerms.stream()
            .filter(
                term ->
                    term.sort().equals(variable.sort()) && !term.isConstant() && !term.isBinder())
            .sorted(Comparator.comparing(term -> !term.isVariable()))
            .toList();
    Set<Term> guesses = new LinkedHashSet<>(roots);
    alike.stream()
        .filter(term -> !Workbench.hasRule(model.evaluate(term)))
        .filter(term -> model.evaluate(term).equals(value))
        .limit(MAX_OF_A_KIND)
        .forEach(guesses::add);
    guesses.addAll(bounds);
    bounds.addAll(roots);
    guesses.addAll(neighbours(variable, bounds, literals, model));
    alike.stream().limit(MAX_OF_A_KIND).forEach(guesses::add);
    guesses.addAll(extremes(variable.sort()));
    return guesses;
  }

  private static boolean isComparison(Term atom) {
    return switch (atom.op()) {
      case EQ, BV_ULT, BV_SLT, FP_EQ, FP_LT, FP_LEQ, LT, LEQ -> true;
      default -> false;
    };
  }

  /** Terms just inside the bounds. On linear arithmetic, finitely many of them cover every case. */
  private List<Term> neighbours(
      Term variable, List<Term> bounds, List<Term> literals, Evaluator model) {
    Sort sort = variable.sort();
    List<Term> neighbours = new ArrayList<>();
    for (Term bound : bounds) {
      for (int step : new int[] {1, -1}) {
        if (sort.isBitVec()) {
          neighbours.add(terms.make(Op.BV_ADD, bound, terms.bitVec(sort.width(), step)));
        } else if (sort.isNumeric()) {
          neighbours.add(terms.make(Op.ADD, bound, terms.number(sort, Rational.of(step))));
        }
      }
    }
    if (sort.isNumeric()) {
      Rational value = model.evaluate(variable).asNumber();
      TreeMap<Rational, Term> sorted = new TreeMap<>();
      bounds.forEach(bound -> sorted.putIfAbsent(model.evaluate(bound).asNumber(), bound));
      Map.Entry<Rational, Term> below = sorted.lowerEntry(value);
      Map.Entry<Rational, Term> above = sorted.higherEntry(value);
      if (sort.equals(Sort.INT)) {
        BigInteger period = period(variable, literals);
        Stream.of(below, above)
            .filter(Objects::nonNull)
            .forEach(bound -> neighbours.add(inPhase(bound, value, period)));
      } else if (below != null && above != null) {
        Term sum = terms.make(Op.ADD, below.getValue(), above.getValue());
        neighbours.add(terms.make(Op.MUL, terms.number(sort, Rational.of(1, 2)), sum));
      }
    }
    return neighbours;
  }

  /** The first integer past a bound that has the same remainders as the value. */
  private Term inPhase(Map.Entry<Rational, Term> bound, Rational value, BigInteger period) {
    BigInteger gap = value.subtract(bound.getKey()).numerator();
    BigInteger sign = BigInteger.valueOf(gap.signum());
    BigInteger offset = gap.subtract(sign).remainder(period).add(sign);
    return terms.make(Op.ADD, bound.getValue(), terms.number(Sort.INT, Rational.of(offset)));
  }

  private BigInteger period(Term variable, List<Term> literals) {
    BigInteger period = BigInteger.ONE;
    for (Term term : bench.dependents(List.of(variable), literals)) {
      if ((term.is(Op.MOD) || term.is(Op.INT_DIV)) && term.arg(1).isConstant()) {
        BigInteger divisor = term.arg(1).value().asNumber().numerator().abs().max(BigInteger.ONE);
        period = period.divide(period.gcd(divisor)).multiply(divisor);
      }
    }
    return period;
  }

  private List<Term> extremes(Sort sort) {
    if (sort.isBitVec()) {
      BigInteger half = BigInteger.ONE.shiftLeft(sort.width() - 1);
      return Stream.of(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE.negate(), half, half.not())
          .map(number -> terms.bitVec(sort.width(), number))
          .toList();
    }
    if (sort.isFloat()) {
      FloatFormat format = sort.format();
      return Stream.of(
              FloatValue.zero(format, false),
              FloatValue.infinity(format, false),
              FloatValue.nan(format))
          .flatMap(number -> Stream.of(number, number.negate()))
          .map(terms::constant)
          .toList();
    }
    return sort.isNumeric() ? List.of(terms.number(sort, Rational.ZERO)) : List.of();
  }
}
