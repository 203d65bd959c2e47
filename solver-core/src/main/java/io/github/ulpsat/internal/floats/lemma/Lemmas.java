package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The lemmas about some operations, made when a model first gets one wrong. A lemma may bring in
 * further operations, which get lemmas of their own for a few generations.
 */
final class Lemmas {
  private static final int LAST_GENERATION = 1;

  /** Pairs grow with the square, so an operation is compared with only so many others. */
  private static final int MAX_PARTNERS = 24;

  private final TermFactory terms;
  private final Operations operations;
  private final UnaryOperator<Term> rewriter;
  private final @Nullable Justifier justifier;
  private final MonotonicityLemmas monotonicity;
  private final WordLemmas words;
  private final IntegerLemmas integers;
  private final Budget budget;

  /** The images of the lemmas not yet used, by the operation or the pair that they are about. */
  private final Map<List<Term>, List<Term>> unused = new HashMap<>();

  Lemmas(
      TermFactory terms,
      Operations operations,
      UnaryOperator<Term> rewriter,
      @Nullable Justifier justifier,
      Budget budget) {
    this.terms = terms;
    this.operations = operations;
    this.rewriter = rewriter;
    this.justifier = justifier;
    this.budget = budget;
    monotonicity = new MonotonicityLemmas(terms);
    words = new WordLemmas(terms);
    integers = new IntegerLemmas(terms);
  }

  /** The images of the lemmas that a model breaks; about pairs only if there are no others. */
  List<Term> broken(List<Term> wrong, Operations.Claims claims) {
    List<Term> broken = new ArrayList<>();
    for (Term operation : wrong) {
      take(List.of(operation), claims, broken);
    }
    for (Term operation : broken.isEmpty() ? wrong : List.<Term>of()) {
      for (Term other : partners(operation)) {
        boolean first = operation.compareTo(other) < 0;
        take(first ? List.of(operation, other) : List.of(other, operation), claims, broken);
      }
    }
    return broken;
  }

  private void take(List<Term> subjects, Operations.Claims claims, List<Term> broken) {
    budget.spend(10);
    List<Term> lemmas = unused.computeIfAbsent(subjects, this::images);
    lemmas.removeIf(lemma -> !claims.imageHolds(lemma) && broken.add(lemma));
  }

  private List<Term> images(List<Term> subjects) {
    int generation = subjects.stream().mapToInt(operations::generation).max().orElseThrow();
    List<Term> images = new ArrayList<>();
    if (generation <= LAST_GENERATION) {
      for (Term lemma : justifier == null ? about(subjects) : justifier.lemmas(subjects)) {
        budget.spend(100);
        images.add(operations.image(rewriter.apply(lemma), generation + 1));
      }
    }
    return images;
  }

  private List<Term> about(List<Term> subjects) {
    Term one = subjects.get(0);
    List<Term> lemmas = new ArrayList<>();
    if (subjects.size() == 1) {
      lemmas.addAll(isOnWords(one) ? words.of(one) : integers.of(one));
      lemmas.addAll(one.sort().isFloat() ? OperationLemmas.of(terms, one) : List.of());
      return lemmas;
    }
    Term other = subjects.get(1);
    lemmas.addAll(monotonicity.congruence(one, other));
    lemmas.addAll(ordered(one, other));
    lemmas.addAll(ordered(other, one));
    return lemmas;
  }

  private List<Term> ordered(Term first, Term second) {
    if (isOnWords(first)) {
      return words.of(first, second);
    }
    List<Term> lemmas = new ArrayList<>(integers.of(first, second));
    if (first.sort().isFloat() && second.sort().isFloat()) {
      lemmas.addAll(monotonicity.of(first, second));
      lemmas.addAll(InverseLemmas.of(terms, first, second));
      lemmas.addAll(ScalingLemmas.of(terms, first, second));
      lemmas.addAll(FractionLemmas.of(terms, first, second));
    }
    return lemmas;
  }

  /** Those that share an operand come first, then those of the same kind, then the nearest. */
  private List<Term> partners(Term operation) {
    List<Term> partners = new ArrayList<>(operations.all());
    budget.spend(10L * partners.size());
    partners.removeIf(
        other ->
            other.equals(operation)
                || isOnWords(other) != isOnWords(operation)
                || operations.generation(other) > LAST_GENERATION);
    partners.sort(
        Comparator.comparing((Term other) -> !shareOperand(operation, other))
            .thenComparing(other -> other.op() != operation.op())
            .thenComparingInt(other -> Math.abs(other.id() - operation.id())));
    return partners.subList(0, Math.min(MAX_PARTNERS, partners.size()));
  }

  private static boolean shareOperand(Term one, Term other) {
    for (Term operand : one.args()) {
      if (!operand.sort().equals(Sort.MODE) && other.args().contains(operand)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOnWords(Term operation) {
    return operation.arg(0).sort().isBitVec();
  }
}
