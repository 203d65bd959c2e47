package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.Corners;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.interval.IntervalEngine;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * Proves by listening to the interval engine. The engine sees a variable in place of each term for
 * which the checker has no interval rule.
 */
final class IntervalProver implements Prover {
  private final Options options;

  IntervalProver(Options options) {
    this.options = options.withNewStatistics();
  }

  @Override
  public Optional<Proof> refute(TermFactory terms, List<Term> facts, Budget budget) {
    Map<Term, Term> images = new TermMap<>();
    Map<Term, Term> origins = new TermMap<>();
    BiFunction<Term, List<Term>, Term> abstraction =
        (term, args) -> {
          Term image =
              hasRule(term) ? terms.rebuild(term, args) : terms.alias(term, "unconstrained");
          origins.put(image, term);
          return image;
        };
    List<Term> roots = new ArrayList<>();
    for (Term fact : facts) {
      roots.add(Terms.fold(fact, images, abstraction, budget));
    }
    Inferences inferences = new Inferences(budget);
    Outcome outcome =
        new IntervalEngine(options, inferences).solve(new Problem(terms, roots), budget);
    if (!(outcome instanceof Outcome.Unsat)) {
      return Optional.empty();
    }
    Collection<Inference> steps = inferences.refutation();
    IntFunction<Term> origin = node -> Objects.requireNonNull(origins.get(inferences.term(node)));
    return Optional.of(
        out -> {
          out.step("intervals").terms(facts).end();
          steps.forEach(step -> step.write(out, origin));
        });
  }

  private static boolean hasRule(Term term) {
    return term.arity() == 0
        || (Corners.knows(term.op())
            && term.args().stream().noneMatch(operand -> operand.sort().isNumeric()));
  }
}
