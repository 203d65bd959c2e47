package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.function.Predicate;

/** Keeps the {@link AbstractionLoop} to facts for which it can give a reason. */
public interface Justifier {
  /** The lemmas about one operation or a pair, in place of the loop's own. */
  List<Term> lemmas(List<Term> operations);

  /** Whether the loop may learn that one of some literals is false. */
  boolean refutes(List<Term> literals);

  /**
   * The problem has no model.
   *
   * @param learnt whether a lemma was used
   * @param opaque the operations that needed no circuit
   */
  void refuted(Predicate<Term> learnt, List<Term> opaque);
}
