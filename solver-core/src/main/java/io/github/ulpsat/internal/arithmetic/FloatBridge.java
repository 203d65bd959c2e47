package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Separates floats from reals. Each float term gets a real shadow, which is its value when it is
 * finite, and each rounded real becomes a float variable. Lemmas tie the two sides together: error
 * bounds at first, and then exact thresholds wherever a model has them disagree. Since there are
 * finitely many floats, that ends.
 */
final class FloatBridge {
  private final TermFactory terms;
  private final NumberTerms numbers;
  private final Logic logic;
  private final boolean nonlinear;
  private final Budget budget;
  private final Map<Term, Term> shadows = new LinkedHashMap<>();
  private final Map<Term, RoundedReal> roundings = new LinkedHashMap<>();

  /** The float terms whose shadows the formulas read. */
  private final Set<Term> read = new LinkedHashSet<>();

  private final List<Term> axioms = new ArrayList<>();

  /** With {@code nonlinear}, products of shadows may occur in lemmas. */
  FloatBridge(TermFactory terms, boolean nonlinear, Budget budget) {
    this.terms = terms;
    this.nonlinear = nonlinear;
    this.budget = budget;
    numbers = new NumberTerms(terms);
    logic = new Logic(terms);
  }

  /** The formulas without conversions between floats and reals. */
  List<Term> separate(List<Term> formulas) {
    return Terms.foldAll(formulas, this::translate, budget);
  }

  /** What holds of the shadows of the separated formulas. */
  List<Term> axioms() {
    return axioms;
  }

  private Term translate(Term term, List<Term> args) {
    if (term.is(Op.FP_TO_REAL)) {
      read.add(args.get(0));
      return terms.ite(finite(args.get(0)), shadow(args.get(0)), args.get(1));
    }
    if (term.is(Op.FP_FROM_REAL)) {
      Term result = terms.fresh("rounded", term.sort());
      describe(result);
      round(result, args.get(0), args.get(1), logic.constant(true), false);
      axioms.add(terms.not(terms.make(Op.FP_IS_NAN, result)));
      Term negative = terms.make(Op.LT, args.get(1), real(Rational.ZERO));
      axioms.add(terms.eq(terms.make(Op.FP_IS_NEGATIVE, result), negative));
      return result;
    }
    Term image = terms.rebuild(term, args);
    if (image.sort().isFloat() && !shadows.containsKey(image)) {
      describe(image);
    } else if (image.sort().isBool() && image.arity() == 2 && image.arg(0).sort().isFloat()) {
      Op op = image.is(Op.FP_LT) ? Op.LT : image.is(Op.FP_LEQ) ? Op.LEQ : Op.EQ;
      Term real = terms.make(op, shadow(image.arg(0)), shadow(image.arg(1)));
      Term link = image.is(Op.EQ) ? terms.implies(image, real) : terms.eq(image, real);
      axioms.add(logic.implies(allFinite(image), link));
    }
    return image;
  }

  /** Gives a float term its shadow, and states what is known of it. */
  private void describe(Term x) {
    Term shadow =
        switch (x.op()) {
          case CONSTANT ->
              real(isFiniteConstant(x) ? x.value().asFloat().toRational() : Rational.ZERO);
          case FP_NEG -> numbers.negate(shadow(x.arg(0)));
          case FP_ABS -> numbers.abs(shadow(x.arg(0)));
          case ITE -> terms.ite(x.arg(0), shadow(x.arg(1)), shadow(x.arg(2)));
          default -> terms.fresh("shadow", Sort.REAL);
        };
    shadows.put(x, shadow);
    if (shadow.isVariable()) {
      Rational largest = FloatValue.largest(x.sort().format(), false).toRational();
      axioms.add(terms.make(Op.LEQ, shadow, real(largest)));
      axioms.add(terms.make(Op.LEQ, real(largest.negate()), shadow));
    }
    Term exact = exactResult(x);
    if (exact != null) {
      round(x, x.arg(0), exact, allFinite(x), x.is(Op.FP_ADD));
    }
  }

  private @Nullable Term exactResult(Term x) {
    return switch (x.op()) {
      case FP_FROM_FP -> shadow(x.arg(1));
      case FP_ADD -> terms.make(Op.ADD, shadow(x.arg(1)), shadow(x.arg(2)));
      case FP_MUL, FP_FMA -> {
        Term product = terms.make(Op.MUL, shadow(x.arg(1)), shadow(x.arg(2)));
        if (!nonlinear && !x.arg(1).isConstant() && !x.arg(2).isConstant()) {
          yield null;
        }
        yield x.is(Op.FP_MUL) ? product : terms.make(Op.ADD, product, shadow(x.arg(3)));
      }
      case FP_DIV ->
          isFiniteConstant(x.arg(2)) && !x.arg(2).value().asFloat().isZero()
              ? numbers.divide(Op.DIV, shadow(x.arg(1)), shadow(x.arg(2)))
              : null;
      default -> null;
    };
  }

  private void round(Term result, Term mode, Term exact, Term guard, boolean sum) {
    RoundedReal rounded =
        new RoundedReal(terms, result, shadow(result), finite(result), mode, exact, guard);
    roundings.put(result, rounded);
    axioms.add(rounded.relativeError(sum));
    axioms.add(rounded.direction());
  }

  /** Lemmas against the disagreements of a model that matter to the formulas. */
  List<Term> lemmas(Model model) {
    Evaluator values = new Evaluator(model, budget);
    List<Term> lemmas = new ArrayList<>();
    for (RoundedReal rounded : roundings.values()) {
      rounded.addAbsoluteError(values, lemmas);
      addOrders(rounded, values, lemmas);
    }
    if (!lemmas.isEmpty()) {
      return lemmas;
    }
    for (RoundedReal rounded : roundings.values()) {
      if (rounded.result().isVariable()) {
        rounded.addThresholds(values, lemmas);
      }
    }
    for (Term x : read) {
      FloatValue actual = values.evaluate(x).asFloat();
      Rational claimed = values.evaluate(shadow(x)).asNumber();
      if (actual.isFinite() && !actual.toRational().equals(claimed)) {
        FloatFormat format = actual.format();
        FloatValue below = FloatConversions.fromRational(format, RoundingMode.RTN, claimed);
        FloatValue above = FloatConversions.fromRational(format, RoundingMode.RTP, claimed);
        Term atMost = terms.make(Op.LEQ, shadow(x), real(below.toRational()));
        Term atLeast = terms.make(Op.LEQ, real(above.toRational()), shadow(x));
        Term floatAtMost = terms.make(Op.FP_LEQ, x, terms.constant(below));
        Term floatAtLeast = terms.make(Op.FP_LEQ, terms.constant(above), x);
        Term link = terms.and(terms.eq(atMost, floatAtMost), terms.eq(atLeast, floatAtLeast));
        lemmas.add(logic.implies(finite(x), terms.and(link, terms.or(atMost, atLeast))));
      }
    }
    return lemmas;
  }

  /** Compares a rounding with others in its mode, and with floats, which round to themselves. */
  private void addOrders(RoundedReal rounded, Evaluator values, List<Term> lemmas) {
    int before = lemmas.size();
    for (Term x : shadows.keySet()) {
      budget.spend(30);
      if (lemmas.size() > before || !x.sort().equals(rounded.result().sort())) {
        continue;
      }
      rounded.addOrder(shadow(x), shadow(x), finite(x), values, lemmas);
      RoundedReal other = roundings.get(x);
      if (other != null && other.mode().equals(rounded.mode())) {
        Term valid = logic.and(other.guard(), other.finite());
        rounded.addOrder(other.exact(), other.shadow(), valid, values, lemmas);
      }
    }
  }

  /** The model with each float variable moved to its shadow: a guess that is often right. */
  Model followShadows(Model model) {
    Model moved = model.copy();
    shadows.forEach(
        (x, shadow) -> {
          if (x.isVariable() && model.get(x).asFloat().isFinite()) {
            Rational target = model.get(shadow).asNumber();
            moved.put(
                x,
                Value.of(
                    FloatConversions.fromRational(x.sort().format(), RoundingMode.RNE, target)));
          }
        });
    return moved;
  }

  private Term shadow(Term x) {
    return Objects.requireNonNull(shadows.get(x));
  }

  private Term allFinite(Term term) {
    Term all = logic.constant(true);
    for (Term operand : term.args()) {
      all = operand.sort().isFloat() ? logic.and(all, finite(operand)) : all;
    }
    return all;
  }

  private Term finite(Term x) {
    if (x.isConstant()) {
      return logic.constant(isFiniteConstant(x));
    }
    Term infinity = terms.constant(FloatValue.infinity(x.sort().format(), false));
    return terms.make(Op.FP_LT, terms.make(Op.FP_ABS, x), infinity);
  }

  private static boolean isFiniteConstant(Term x) {
    return x.isConstant() && x.value().asFloat().isFinite();
  }

  private Term real(Rational number) {
    return terms.number(Sort.REAL, number);
  }
}
