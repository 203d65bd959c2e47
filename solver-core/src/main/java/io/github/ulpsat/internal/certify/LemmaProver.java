package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.Hypotheses;
import io.github.ulpsat.internal.certificate.LemmaRules;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.lemma.AbstractionLoop;
import io.github.ulpsat.internal.floats.lemma.Justifier;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Proves by running the abstraction loop on the checker's named lemmas. What the loop has learnt is
 * then refuted at the bit level, with no circuits but those that it needed.
 */
final class LemmaProver implements Prover {
  private static final long CONFLICT_WORK = 20 * Budget.MILLISECOND;

  /** Where the lemmas come from: {@link LemmaRules#instance}, unless a test plants a fault. */
  @FunctionalInterface
  interface Rules {
    Optional<Term> instance(String name, List<Term> about, TermFactory terms);
  }

  private final Options options;
  private final Rules rules;

  LemmaProver(Options options, Rules rules) {
    this.options = options.withNewStatistics();
    this.rules = rules;
  }

  @Override
  public Optional<Proof> refute(TermFactory terms, List<Term> facts, Budget budget) {
    return new Reasons(terms, budget).refute(facts);
  }

  /** The steps behind all that one run of the loop may learn. */
  private final class Reasons implements Justifier {
    private final TermFactory terms;
    private final Budget budget;

    /** The loop sees a variable in place of each term that has no circuit. */
    private final Map<Term, Term> images = new TermMap<>();

    private final Map<Term, Term> origins = new TermMap<>();

    /** Each lemma offered, as the loop sees it, with the step that gives it. */
    private final Map<Term, Consumer<StepWriter>> offered = new LinkedHashMap<>();

    private final Set<Consumer<StepWriter>> steps = new LinkedHashSet<>();
    private final List<Term> derived = new ArrayList<>();
    private final TermSet opaque = new TermSet();

    Reasons(TermFactory terms, Budget budget) {
      this.terms = terms;
      this.budget = budget;
    }

    Optional<Proof> refute(List<Term> facts) {
      Engine loop = new AbstractionLoop(() -> ExactEngine.growing(options), this, options);
      Problem problem = new Problem(terms, facts.stream().map(this::image).toList());
      if (!(loop.solve(problem, budget) instanceof Outcome.Unsat)) {
        return Optional.empty();
      }
      List<Term> cited = new ArrayList<>(facts);
      cited.addAll(derived);
      List<Term> inputs = opaque.among(Terms.postOrder(cited, budget), budget);
      return BitProver.refute(terms, cited, inputs, budget)
          .map(
              bits ->
                  out -> {
                    steps.forEach(step -> step.accept(out));
                    bits.write(out);
                  });
    }

    @Override
    public List<Term> lemmas(List<Term> operations) {
      List<Term> about = operations.stream().map(this::origin).toList();
      List<Term> lemmas = new ArrayList<>();
      if (about.size() == 1) {
        LemmaRules.UNARY.forEach(name -> offer(name, about, lemmas));
      } else {
        for (String name : LemmaRules.BINARY) {
          offer(name, about, lemmas);
          offer(name, List.of(about.get(1), about.get(0)), lemmas);
        }
      }
      return lemmas;
    }

    private void offer(String name, List<Term> about, List<Term> lemmas) {
      Consumer<StepWriter> step = out -> out.step("lemma").word(name).terms(about).end();
      List<Term> instance = rules.instance(name, about, terms).stream().toList();
      for (Term part : new Hypotheses(terms, instance).conjuncts()) {
        offered.putIfAbsent(image(part), step);
        lemmas.add(image(part));
      }
    }

    @Override
    public boolean refutes(List<Term> literals) {
      List<Term> supposed = literals.stream().map(this::origin).toList();
      Optional<Proof> proof =
          budget
              .attempt(
                  CONFLICT_WORK, part -> new IntervalProver(options).refute(terms, supposed, part))
              .flatMap(found -> found);
      if (proof.isPresent()) {
        derived.add(terms.or(supposed.stream().map(terms::not).toList()));
        steps.add(
            out -> {
              out.step("suppose").terms(supposed).end();
              proof.get().write(out);
            });
      }
      return proof.isPresent();
    }

    @Override
    public void refuted(Predicate<Term> learnt, List<Term> operations) {
      offered.forEach(
          (lemma, step) -> {
            if (learnt.test(lemma)) {
              derived.add(origin(lemma));
              steps.add(step);
            }
          });
      operations.forEach(operation -> opaque.add(origin(operation)));
    }

    private Term image(Term root) {
      return Terms.fold(
          root,
          images,
          (term, args) -> {
            Term image =
                Blaster.supports(term) ? terms.rebuild(term, args) : terms.alias(term, "opaque");
            origins.put(image, term);
            return image;
          },
          budget);
    }

    private Term origin(Term image) {
      return Terms.fold(image, origins, terms::rebuild, budget);
    }
  }
}
