package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.List;
import java.util.Optional;

/** A way to refute facts that the checker can follow. Like an engine, it reports its work. */
@FunctionalInterface
public interface Prover {
  /** Empty if it gives up, or the facts have a model. */
  Optional<Proof> refute(TermFactory terms, List<Term> facts, Budget budget);
}
