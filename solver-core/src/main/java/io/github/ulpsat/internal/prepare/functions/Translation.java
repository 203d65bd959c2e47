package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;

/** A problem translated term by term, with lemmas beside it that no core needs to mention. */
public final class Translation {
  private final Problem problem;
  private final Budget budget;
  private final Map<Term, Term> images = new HashMap<>();
  private final Map<Term, Term> sources = new LinkedHashMap<>();
  private final Set<Term> lemmas = new LinkedHashSet<>();
  private Model hint;

  public Translation(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    hint = problem.hint();
  }

  /** Translates each term of the problem, given its translated operands. */
  void translate(BiFunction<Term, List<Term>, Term> step) {
    for (Term conjunct : problem.conjuncts()) {
      put(conjunct, Terms.fold(conjunct, images, step, budget));
    }
  }

  /** Records the translation of a conjunct. */
  public void put(Term conjunct, Term image) {
    sources.putIfAbsent(image, conjunct);
  }

  Term of(Term term) {
    return Objects.requireNonNull(images.get(term));
  }

  public Set<Term> lemmas() {
    return lemmas;
  }

  /**
   * Suggests different values for the variables that indices rest on. Left to itself an engine
   * makes them all zero, and then every lemma that was put off falls due.
   */
  void spread(List<Term> indices) {
    hint = indices.isEmpty() ? hint : hint.copy();
    long next = 1;
    for (Object base : Address.of(indices).bases()) {
      if (base instanceof Term word
          && word.isVariable()
          && word.sort().isBitVec()
          && !hint.has(word)) {
        hint.put(word, Value.bitVec(word.sort().width(), BigInteger.valueOf(next++)));
      }
    }
  }

  /** A core comes back in terms of the problem; a model is still that of the translation. */
  public Outcome solve(Engine engine) {
    Set<Term> conjuncts = new LinkedHashSet<>(sources.keySet());
    conjuncts.addAll(lemmas);
    Problem translated = problem.withConjuncts(List.copyOf(conjuncts)).withHint(hint);
    Outcome outcome = engine.solve(translated, budget);
    if (outcome instanceof Outcome.Sat sat) {
      hint = sat.model();
    }
    return outcome.map(model -> model, this::sourcesOf);
  }

  private List<Term> sourcesOf(List<Term> core) {
    List<Term> blamed = new ArrayList<>();
    for (Term conjunct : core) {
      Term source = sources.get(conjunct);
      if (source != null) {
        blamed.add(source);
      }
    }
    return blamed;
  }
}
