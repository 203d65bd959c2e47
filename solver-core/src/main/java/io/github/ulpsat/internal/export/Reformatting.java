package io.github.ulpsat.internal.export;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Moves a formula's floats to one format, to show how its circuit depends on the precision.
 * Literals are rounded to nearest. A bit pattern is only meaningful in the declared format, so a
 * float is cast back before its bits are read, and cast after it is made from bits.
 */
public final class Reformatting {
  private final TermFactory terms;
  private final Sort target;
  private final Map<Term, Term> images = new HashMap<>();
  private final Map<Symbol, Symbol> functions = new HashMap<>();

  public Reformatting(TermFactory terms, FloatFormat format) {
    this.terms = terms;
    target = Sort.floating(format);
  }

  public List<Term> apply(List<Term> originals, Budget budget) {
    List<Term> results = new ArrayList<>();
    for (Term original : originals) {
      results.add(Terms.fold(original, images, this::image, budget));
    }
    return results;
  }

  private Term image(Term term, List<Term> args) {
    boolean isFloat = term.sort().isFloat();
    return switch (term.op()) {
      case VARIABLE -> isFloat ? terms.fresh(term.name(), target) : term;
      case CONSTANT -> isFloat ? cast(term, target) : term;
      case APPLY -> terms.apply(functions.computeIfAbsent(term.function(), this::function), args);
      case FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL ->
          terms.convert(term.op(), target, args.get(0), args.get(1));
      case FP_FROM_BITS -> cast(terms.rebuild(term, args), target);
      case FP_TO_BITS ->
          terms.make(Op.FP_TO_BITS, cast(args.get(0), term.arg(0).sort()), args.get(1));
      case SELECT, STORE, CONST_ARRAY ->
          throw new IllegalArgumentException(
              "only Booleans, bit-vectors and floats have circuits, but the formula uses arrays");
      case FORALL, LAMBDA ->
          throw new IllegalArgumentException(
              "a formula with " + term.op().symbol() + " has no circuit");
      default -> terms.rebuild(term, args);
    };
  }

  private Symbol function(Symbol original) {
    List<Sort> domain = original.domain().stream().map(this::sort).toList();
    return terms.function(original.name(), domain, sort(original.range()));
  }

  private Sort sort(Sort original) {
    return original.isFloat() ? target : original;
  }

  private Term cast(Term x, Sort sort) {
    return terms.convert(Op.FP_FROM_FP, sort, terms.constant(RoundingMode.RNE), x);
  }
}
