package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.LemmaRules;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Tells another prover that applications of a function agree on equal arguments, which no closing
 * rule knows. The results that SMT-LIB leaves unspecified are such functions too.
 */
record Agreements(Prover next) implements Prover {
  /** Pairs grow with the square. Leaving some out can only cost the proof. */
  private static final int MAX_PAIRS = 2000;

  @Override
  public Optional<Proof> refute(TermFactory terms, List<Term> facts, Budget budget) {
    List<List<Term>> pairs = pairs(facts, budget);
    List<Term> known = new ArrayList<>(facts);
    for (List<Term> pair : pairs) {
      known.add(LemmaRules.instance("congruence", pair, terms).orElseThrow());
    }
    return next.refute(terms, known, budget)
        .map(
            rest ->
                out -> {
                  pairs.forEach(pair -> out.step("lemma").word("congruence").terms(pair).end());
                  rest.write(out);
                });
  }

  private static List<List<Term>> pairs(List<Term> facts, Budget budget) {
    Map<Symbol, List<Term>> applications = new HashMap<>();
    List<List<Term>> pairs = new ArrayList<>();
    for (Term term : Terms.postOrder(facts, budget)) {
      if (term.is(Op.APPLY) && pairs.size() < MAX_PAIRS) {
        List<Term> earlier = applications.computeIfAbsent(term.function(), f -> new ArrayList<>());
        earlier.forEach(other -> pairs.add(List.of(other, term)));
        earlier.add(term);
      }
    }
    return pairs;
  }
}
