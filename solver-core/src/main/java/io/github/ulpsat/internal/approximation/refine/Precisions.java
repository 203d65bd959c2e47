package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A precision for each float term of a problem, literals aside. Immutable. Each look-up is charged
 * to the budget of the query, so that a refinement can be stopped without knowing of it.
 */
public final class Precisions<P> {
  private static final int TERM_COST = 10;

  private final PrecisionDomain<P> domain;
  private final Budget budget;

  /** Operands come first. */
  private final Map<Term, P> assignment;

  private Precisions(PrecisionDomain<P> domain, Map<Term, P> assignment, Budget budget) {
    this.domain = domain;
    this.budget = budget;
    this.assignment = assignment;
  }

  /** The starting precisions for these terms, given operands first. */
  public static <P> Precisions<P> start(
      PrecisionDomain<P> domain, List<Term> subterms, Budget budget) {
    Map<Term, P> assignment = new LinkedHashMap<>();
    for (Term term : subterms) {
      budget.spend(TERM_COST);
      if (term.sort().isFloat() && !term.isConstant()) {
        assignment.put(term, domain.start(term));
      }
    }
    return new Precisions<>(domain, assignment, budget);
  }

  public Set<Term> terms() {
    return Collections.unmodifiableSet(assignment.keySet());
  }

  public boolean has(Term term) {
    return assignment.containsKey(term);
  }

  public P of(Term term) {
    budget.spend(TERM_COST / 2);
    return Objects.requireNonNull(assignment.get(term));
  }

  public boolean canRise(Term term) {
    return has(term) && !domain.next(term, of(term)).equals(of(term));
  }

  /** Raises the terms by a step each. Those without a precision are passed over. */
  public Precisions<P> raise(Collection<Term> terms) {
    return raise(terms, this::of);
  }

  /** Raises each term to what it needs, or by a step if it has that already. */
  public Precisions<P> raise(Collection<Term> terms, Function<Term, P> need) {
    Map<Term, P> raised = copy();
    for (Term term : terms) {
      if (has(term)) {
        P enough = domain.join(of(term), need.apply(term));
        raised.put(term, enough.equals(of(term)) ? domain.next(term, enough) : enough);
      }
    }
    return new Precisions<>(domain, raised, budget);
  }

  /** Makes each of the chosen operations at least as precise as its operands. */
  public Precisions<P> propagateUpward(Predicate<Term> chosen) {
    Map<Term, P> raised = copy();
    for (Term term : assignment.keySet()) {
      budget.spend(TERM_COST);
      for (Term operand : term.args()) {
        P below = raised.get(operand);
        if (below != null && chosen.test(term)) {
          raised.merge(term, below, domain::join);
        }
      }
    }
    return new Precisions<>(domain, raised, budget);
  }

  /** The terms whose precision is not what it was. */
  List<Term> changedSince(Precisions<P> before) {
    List<Term> changed = new ArrayList<>(assignment.keySet());
    changed.removeIf(term -> of(term).equals(before.of(term)));
    return changed;
  }

  Map<Term, Round.Precision> describe() {
    Map<Term, Round.Precision> described = new LinkedHashMap<>();
    for (Term term : terms()) {
      described.put(term, domain.describe(term, of(term)));
    }
    return described;
  }

  private Map<Term, P> copy() {
    Map<Term, P> copy = new LinkedHashMap<>();
    for (Term term : terms()) {
      copy.put(term, of(term));
    }
    return copy;
  }
}
