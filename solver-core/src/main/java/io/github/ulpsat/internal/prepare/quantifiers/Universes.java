package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The members of the declared sorts. A sort has just those that a model mentions, and the default
 * member. That would change what equality means for arrays over it, so a sort inside another is
 * infinite instead; so is one whose members the problem names.
 *
 * @param fixed whether a model has settled the members; until then, no instance may name one
 */
record Universes(Map<Sort, Set<Value>> finite, boolean fixed) {
  static final Universes INFINITE = new Universes(Map.of(), true);

  static Universes of(List<Term> conjuncts, Budget budget) {
    Set<Sort> sorts = new LinkedHashSet<>();
    Set<Sort> infinite = new HashSet<>();
    for (Term term : Terms.withinBinders(conjuncts, budget)) {
      sorts.add(term.sort());
      if (term.isConstant() && isDeclared(term.sort())) {
        infinite.add(term.sort());
      }
    }
    sorts.forEach(sort -> infinite.addAll(parts(sort)));
    Map<Sort, Set<Value>> finite = new LinkedHashMap<>();
    for (Sort sort : sorts) {
      if (isDeclared(sort) && !infinite.contains(sort)) {
        finite.put(sort, Set.of(Value.defaultOf(sort)));
      }
    }
    return new Universes(finite, false);
  }

  /** The universes of a model of some ground terms, whose lambdas may apply functions anywhere. */
  Universes in(Model model, Evaluator values, List<Term> groundTerms, Budget budget) {
    if (fixed) {
      return this;
    }
    Map<Sort, Set<Value>> members = new LinkedHashMap<>();
    finite.forEach((sort, least) -> members.put(sort, new LinkedHashSet<>(least)));
    for (Term term : groundTerms) {
      Set<Value> universe = members.get(term.sort());
      if (universe != null) {
        universe.add(values.evaluate(term));
      }
    }
    for (Symbol function : Completion.functionsOfLambdas(groundTerms, budget)) {
      Set<Value> universe = members.get(function.range());
      if (universe != null) {
        universe.addAll(model.table(function).values());
      }
    }
    return new Universes(members, true);
  }

  /** Formulas that keep the variables among some terms within their universes, once fixed. */
  List<Term> confine(List<Term> groundTerms, TermFactory terms) {
    List<Term> formulas = new ArrayList<>();
    for (Term term : groundTerms) {
      Set<Value> universe = fixed && term.isVariable() ? finite.get(term.sort()) : null;
      if (universe != null) {
        formulas.add(
            terms.or(
                universe.stream().map(member -> terms.eq(term, terms.constant(member))).toList()));
      }
    }
    return formulas;
  }

  /**
   * Whether an instance may have a value as a literal. Two members would claim that their sort has
   * two; one claims nothing, if it is the only one named.
   */
  boolean mayName(Value value) {
    Sort sort = value.sort();
    if (fixed || !hasDeclared(sort)) {
      return true;
    }
    return sort.isDatatype()
        ? value.asDatatype().fields().stream().allMatch(this::mayName)
        : finite.getOrDefault(sort, Set.of()).contains(value);
  }

  /** Whether a sort is a declared one, or is made of one. */
  static boolean hasDeclared(Sort sort) {
    return isDeclared(sort) || parts(sort).stream().anyMatch(Universes::isDeclared);
  }

  private static boolean isDeclared(Sort sort) {
    return sort.kind() == Sort.Kind.UNINTERPRETED;
  }

  /** The sorts that the values of a sort are made of. */
  private static Set<Sort> parts(Sort whole) {
    Set<Sort> parts = new HashSet<>();
    Deque<Sort> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Sort sort = pending.remove();
      if (sort.isArray()) {
        Stream.of(sort.index(), sort.element()).filter(parts::add).forEach(pending::add);
      } else if (sort.isDatatype()) {
        sort.datatype().fields().stream()
            .map(Datatype.Field::sort)
            .filter(parts::add)
            .forEach(pending::add);
      }
    }
    return parts;
  }
}
