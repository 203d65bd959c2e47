package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Chooses the patterns of a quantifier: lists of terms that together have all its variables. */
final class Triggers {
  /** Matching recurses over a pattern, written out as a tree. */
  private static final int MAX_SIZE = 64;

  private final Clause clause;
  private final Workbench bench;

  /** For the terms that have variables and are small enough: which variables. */
  private final Map<Term, Set<Term>> variables = new LinkedHashMap<>();

  private Triggers(Clause clause, Workbench bench) {
    this.clause = clause;
    this.bench = bench;
    List<Term> roots = new ArrayList<>(clause.literals());
    clause.patterns().forEach(roots::addAll);
    Map<Term, Integer> sizes = new HashMap<>();
    for (Term term : bench.dependents(clause.variables(), roots)) {
      int size = 1;
      Set<Term> below = new HashSet<>(term.isVariable() ? List.of(term) : List.of());
      for (Term operand : term.args()) {
        size += sizes.getOrDefault(operand, 1);
        below.addAll(variables.getOrDefault(operand, Set.of()));
      }
      sizes.put(term, term.isBinder() ? MAX_SIZE : Math.min(size, MAX_SIZE));
      if (size < MAX_SIZE && !term.isBinder()) {
        variables.put(term, below);
      }
    }
  }

  /** The user's patterns; or else applications and reads; or else costly operations. */
  static List<List<Term>> of(Clause clause, Workbench bench) {
    Triggers triggers = new Triggers(clause, bench);
    List<List<Term>> chosen = clause.patterns().stream().filter(triggers::isUsable).toList();
    if (chosen.isEmpty()) {
      chosen = triggers.infer(Triggers::isUninterpreted);
    }
    return chosen.isEmpty()
        ? triggers.infer(term -> isUninterpreted(term) || isCostly(term))
        : chosen;
  }

  private static boolean isUninterpreted(Term term) {
    return term.is(Op.SELECT) || (term.is(Op.APPLY) && !term.function().isHidden());
  }

  /** Whether an operation can make a ground problem hard, so that users write lemmas about it. */
  static boolean isCostly(Term term) {
    return switch (term.op()) {
      case FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_REM, FP_ROUND -> true;
      case FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL -> true;
      case FP_TO_SBV, FP_TO_UBV, FP_TO_REAL -> true;
      case BV_UDIV, BV_UREM, DIV, INT_DIV, MOD -> !term.arg(1).isConstant();
      case BV_MUL, MUL -> term.args().stream().filter(factor -> !factor.isConstant()).count() > 1;
      default -> false;
    };
  }

  private boolean isUsable(List<Term> pattern) {
    Set<Term> covered = new HashSet<>();
    for (Term term : pattern) {
      if (term.isVariable() || !variables.containsKey(term)) {
        return false;
      }
      covered.addAll(variables.get(term));
    }
    return covered.size() == clause.variables().size();
  }

  /**
   * Each innermost term that has all the variables; failing that, a few that have them together.
   */
  private List<List<Term>> infer(Predicate<Term> eligible) {
    TermSet inBody = TermSet.of(Terms.postOrder(clause.literals(), bench.budget()), bench.budget());
    List<Term> candidates =
        variables.keySet().stream().filter(inBody::contains).filter(eligible).toList();
    List<List<Term>> single = new ArrayList<>();
    TermSet aboveTrigger = new TermSet();
    for (Term term : variables.keySet()) {
      if (term.args().stream().anyMatch(aboveTrigger::contains)) {
        aboveTrigger.add(term);
      } else if (inBody.contains(term) && eligible.test(term) && isUsable(List.of(term))) {
        aboveTrigger.add(term);
        single.add(List.of(term));
      }
    }
    return single.isEmpty() ? cover(candidates) : single;
  }

  private List<List<Term>> cover(List<Term> candidates) {
    List<Term> pattern = new ArrayList<>();
    Set<Term> missing = new HashSet<>(clause.variables());
    while (!missing.isEmpty()) {
      Term best = null;
      long most = 0;
      for (Term term : candidates) {
        long gain =
            variables.getOrDefault(term, Set.of()).stream().filter(missing::contains).count();
        if (gain > most) {
          best = term;
          most = gain;
        }
      }
      bench.budget().spend(candidates.size());
      if (best == null || pattern.size() == MAX_SIZE / 8) {
        return List.of();
      }
      pattern.add(best);
      missing.removeAll(variables.getOrDefault(best, Set.of()));
    }
    return List.of(pattern);
  }
}
