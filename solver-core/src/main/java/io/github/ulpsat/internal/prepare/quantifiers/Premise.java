package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Term;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A formula, and the user's conjuncts that a core has to name if it needs the formula. */
record Premise(Term formula, Set<Term> origins) {
  static List<Term> formulas(List<Premise> premises) {
    return premises.stream().map(Premise::formula).toList();
  }

  /** The origins of a core. A formula that is no premise is valid, and has none. */
  static List<Term> blame(List<Term> core, List<Premise> premises) {
    Set<Term> unexplained = new HashSet<>(core);
    Set<Term> blamed = new LinkedHashSet<>();
    for (Premise premise : premises) {
      if (unexplained.remove(premise.formula)) {
        blamed.addAll(premise.origins);
      }
    }
    return List.copyOf(blamed);
  }
}
