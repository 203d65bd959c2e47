package io.github.ulpsat.internal.engine;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.function.Consumer;

/**
 * A conjunction to decide.
 *
 * @param terms the factory that made the conjuncts
 * @param hint values worth trying first; often empty
 * @param wantsCore whether a small core is worth some effort; if not, blaming everything will do
 * @param candidates takes models that may be right; the last is shown if the check is stopped
 */
public record Problem(
    TermFactory terms,
    List<Term> conjuncts,
    Model hint,
    boolean wantsCore,
    Consumer<Model> candidates) {
  public Problem {
    conjuncts = List.copyOf(conjuncts);
  }

  public Problem(TermFactory terms, List<Term> conjuncts, Model hint, boolean wantsCore) {
    this(terms, conjuncts, hint, wantsCore, candidate -> {});
  }

  public Problem(TermFactory terms, List<Term> conjuncts) {
    this(terms, conjuncts, new Model(), false);
  }

  /** A derived problem. Its models mean nothing to whoever posed this one, and go nowhere. */
  public Problem withConjuncts(List<Term> others) {
    return new Problem(terms, others, hint, wantsCore);
  }

  public Problem withHint(Model other) {
    return new Problem(terms, conjuncts, other, wantsCore, candidates);
  }

  public Problem withCore(boolean wanted) {
    return new Problem(terms, conjuncts, hint, wanted, candidates);
  }
}
