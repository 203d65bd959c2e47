package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.roundoff.RoundoffEngine;
import io.github.ulpsat.internal.floats.roundoff.RoundoffProof;
import io.github.ulpsat.internal.floats.roundoff.SplitTree;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Writes down a refutation by the engine for rounding error. */
final class RoundoffProver {
  private RoundoffProver() {}

  static Optional<Proof> refute(TermFactory terms, List<Term> facts, Budget budget) {
    return RoundoffEngine.prove(terms, facts, budget).map(proof -> out -> write(facts, proof, out));
  }

  static void write(List<Term> facts, RoundoffProof proof, StepWriter out) {
    out.step("roundoff").terms(facts).end();
    out.step("ideals");
    proof.ideals().forEach((constant, ideal) -> out.term(constant).rational(ideal));
    out.end();
    out.step("roots");
    proof.radicands().forEach((root, radicand) -> out.term(root).term(radicand));
    out.end();
    for (Deque<SplitTree> open = new ArrayDeque<>(List.of(proof.tree())); !open.isEmpty(); ) {
      if (open.pop() instanceof SplitTree.Split split) {
        out.step("split").term(split.variable()).rational(split.at()).end();
        open.push(split.above());
        open.push(split.atMost());
      } else {
        out.step("piece").end();
      }
    }
  }
}
