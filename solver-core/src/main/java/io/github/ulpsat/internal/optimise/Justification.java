package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why formulas hold in a model: the terms that must <em>keep</em> their values for that to stay so,
 * and the numbers that may move, since all that uses them is linear once the rest is kept. A
 * <em>curved</em> justification lets Reals move in products and quotients too.
 */
final class Justification {
  private final Evaluator values;
  private final Budget budget;
  private final boolean curved;
  private final Map<Term, Place> places = new HashMap<>();
  private final TermSet kept = new TermSet();
  private final TermSet needed = new TermSet();

  /** The terms that have an Int or Real unknown below them. */
  private final TermSet movable = new TermSet();

  private final List<Term> terms = new ArrayList<>();

  /** A quantifier may depend on any entry of a function, and a user's theory may prescribe it. */
  private boolean freeFunctions;

  private boolean straightened;

  /** Justifies the hard formulas, and the form of one more number. */
  Justification(Prober prober, Term number, Evaluator values, boolean curved) {
    this.curved = curved;
    List<Term> formulas = prober.hard();
    budget = prober.budget();
    freeFunctions = prober.hasFreeFunctions();
    this.values = values;
    formulas.forEach(this::keep);
    needed.add(number);
    List<Term> roots = new ArrayList<>(formulas);
    roots.add(number);
    List<Term> order = Terms.postOrder(roots, budget);
    for (Term term : order) {
      freeFunctions &= !term.isBinder();
      boolean unknown =
          term.isVariable() || term.is(Op.APPLY) || term.is(Op.SELECT) || term.is(Op.FIELD);
      if ((unknown && term.sort().isNumeric())
          || term.args().stream().anyMatch(movable::contains)) {
        movable.add(term);
      }
    }
    Collections.reverse(order);
    for (Term term : order) {
      budget.spend(10L + term.arity());
      if (needed.contains(term)) {
        terms.add(term);
        justify(term);
      }
    }
    Collections.reverse(terms);
  }

  static boolean isComparison(Term term) {
    return (term.is(Op.LT) || term.is(Op.LEQ) || term.is(Op.EQ)) && term.arg(0).sort().isNumeric();
  }

  /** The terms that matter, operands first. */
  List<Term> terms() {
    return terms;
  }

  boolean keeps(Term term) {
    return kept.contains(term);
  }

  /** The operand whose value a term passes on, as long as its other operands keep theirs. */
  @Nullable Term source(Term term) {
    return switch (term.op()) {
      case ITE -> term.arg(values.holds(term.arg(0)) ? 1 : 2);
      case DIV, INT_DIV, MOD ->
          values.evaluate(term.arg(1)).equals(Value.number(term.sort(), Rational.ZERO))
              ? term.arg(2)
              : null;
      case FP_TO_REAL -> values.evaluate(term.arg(0)).asFloat().isFinite() ? null : term.arg(1);
      case SELECT, FIELD -> {
        Place place = places.get(term);
        yield place != null && place.path().isEmpty() && !place.base().equals(term)
            ? place.base()
            : null;
      }
      default -> null;
    };
  }

  /** The part of a variable that a number reads, if that may change on its own. */
  @Nullable Place freePlace(Term number) {
    Place place = places.get(number);
    return place != null && place.base().isVariable() && !keeps(place.base()) ? place : null;
  }

  /** Whether a Real was kept only to make a product or a quotient linear. */
  boolean hasStraightened() {
    return straightened;
  }

  /** Whether a term applies a function whose table can follow its arguments as they move. */
  boolean isFreeCall(Term term) {
    return freeFunctions && term.is(Op.APPLY);
  }

  private void justify(Term term) {
    Term source = source(term);
    if (source != null) {
      keep(term.arg(term.is(Op.ITE) || term.is(Op.FP_TO_REAL) ? 0 : 1));
      loosen(source);
      return;
    }
    switch (term.op()) {
      case AND, OR -> justifyJunction(term);
      case ADD, TO_REAL, TO_INT -> term.args().forEach(needed::add);
      case MUL -> justifyProduct(term);
      case DIV, INT_DIV, MOD -> {
        needed.add(term.arg(0));
        straighten(term.arg(1));
      }
      case FP_TO_REAL -> keep(term.arg(0));
      case SELECT, FIELD -> justifyRead(term);
      case IS -> keepUnlessVariable(locate(term.arg(0)).base());
      default ->
          term.args().forEach(isComparison(term) || isFreeCall(term) ? this::loosen : this::keep);
    }
  }

  /** Other parts of a variable may change, unless what is read has parts itself. */
  private void justifyRead(Term read) {
    Place place = locate(read);
    places.put(read, place);
    if (place.base().equals(read)) {
      read.args().forEach(this::keep);
    } else if (place.path().isEmpty() || read.sort().isArray() || read.sort().isDatatype()) {
      loosen(place.base());
    } else {
      keepUnlessVariable(place.base());
    }
  }

  private Place locate(Term read) {
    return Place.of(
        read,
        values,
        deciding -> {
          budget.spend(10);
          keep(deciding);
        });
  }

  private void keepUnlessVariable(Term base) {
    if (!base.isVariable()) {
      keep(base);
    }
  }

  /** One operand may settle a junction. The best is one that binds no further number. */
  private void justifyJunction(Term junction) {
    Term decisive = null;
    for (Term operand : junction.args()) {
      if (values.holds(operand) == junction.is(Op.OR) && (decisive == null || isBound(operand))) {
        decisive = operand;
      }
    }
    (decisive == null ? junction.args() : List.of(decisive)).forEach(this::keep);
  }

  private void justifyProduct(Term product) {
    boolean oneMoves = false;
    for (Term factor : product.args()) {
      if (isBound(factor)) {
        keep(factor);
      } else if (oneMoves) {
        straighten(factor);
      } else {
        needed.add(factor);
        oneMoves = true;
      }
    }
  }

  private void straighten(Term operand) {
    boolean bends = operand.sort().equals(Sort.REAL) && !isBound(operand);
    if (bends && curved) {
      needed.add(operand);
    } else {
      straightened |= bends;
      keep(operand);
    }
  }

  private boolean isBound(Term term) {
    return kept.contains(term) || !movable.contains(term);
  }

  private void loosen(Term operand) {
    if (operand.sort().isNumeric()) {
      needed.add(operand);
    } else {
      keep(operand);
    }
  }

  private void keep(Term term) {
    kept.add(term);
    needed.add(term);
  }
}
