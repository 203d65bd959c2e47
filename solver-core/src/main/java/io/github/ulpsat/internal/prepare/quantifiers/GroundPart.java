package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What a ground solver gets to see: the premises with a proxy for each quantifier, and lemmas on
 * the proxies. A true proxy implies instances; a false one implies a counterexample. The lemmas are
 * valid when each proxy is read as its quantifier, so a core never has to name them.
 */
final class GroundPart {
  private final Workbench bench;
  private final TermFactory terms;
  private final Miniscoping miniscoping;
  private final Skolemisation skolemisation;
  private final Map<Term, Term> abstracted = new TermMap<>();
  private final Map<Term, Universal> byProxy = new LinkedHashMap<>();
  private final List<Premise> premises = new ArrayList<>();
  private final Set<Term> formulas = new LinkedHashSet<>();

  /** The formulas that are no instances: a model of these and of their true proxies is a model. */
  private final List<Term> essential = new ArrayList<>();

  private final TermSet witnessed = new TermSet();
  private final TermSet seen = new TermSet();
  private final TermSet aboveProxy = new TermSet();
  private final List<Term> subterms = new ArrayList<>();

  GroundPart(Workbench bench, Miniscoping miniscoping, List<Premise> given) {
    this.bench = bench;
    this.miniscoping = miniscoping;
    terms = bench.terms();
    skolemisation = new Skolemisation(bench);
    List<Term> ground = abstractAll(Premise.formulas(given));
    for (int i = 0; i < given.size(); i++) {
      premises.add(new Premise(ground.get(i), given.get(i).origins()));
      essential.add(ground.get(i));
      add(ground.get(i));
    }
  }

  List<Term> formulas() {
    return List.copyOf(formulas);
  }

  /** The terms of the formulas and the operands of the quantifiers, oldest first. */
  List<Term> subterms() {
    return Collections.unmodifiableList(subterms);
  }

  List<Universal> universals() {
    return List.copyOf(byProxy.values());
  }

  List<Term> blame(List<Term> core) {
    return Premise.blame(core, premises);
  }

  /** Adds the instance at some ground terms, and returns whether it is new. */
  boolean instantiate(Universal universal, List<Term> arguments) {
    return conclude(universal, bench.binders().instantiate(universal.forall, arguments));
  }

  /** Adds what follows from a quantifier, and returns whether it is new. */
  boolean conclude(Universal universal, Term consequence) {
    Term normal = miniscoping.normalise(consequence);
    return !normal.isTrue()
        && add(terms.implies(universal.proxy, abstractAll(List.of(normal)).get(0)));
  }

  /** The quantifiers that have to hold for a model to be one of the premises. */
  Set<Universal> needed(Evaluator model) {
    return relied(essential, model);
  }

  /** Those, and the quantifiers that instances rely on. */
  Set<Universal> active(Evaluator model) {
    return relied(formulas(), model);
  }

  private Set<Universal> relied(List<Term> roots, Evaluator model) {
    Set<Universal> relied = new LinkedHashSet<>();
    List<Term> pending =
        new ArrayList<>(RelevantLiterals.of(roots, model, aboveProxy::contains, bench));
    TermSet visited = new TermSet();
    Consumer<Term> visit =
        term -> {
          visited.add(term);
          Universal universal = byProxy.get(term);
          if (universal != null) {
            pending.addAll(universal.forall.args());
            if (model.holds(term)) {
              relied.add(universal);
            }
          }
        };
    for (int i = 0; i < pending.size(); i++) {
      Terms.walk(
          pending.get(i),
          term -> visited.contains(term) || !aboveProxy.contains(term),
          visit,
          bench.budget());
    }
    return relied;
  }

  /** Puts proxies in, and sees to the counterexamples of the quantifiers that may be false. */
  private List<Term> abstractAll(List<Term> quantified) {
    List<Term> result = null;
    for (List<Term> batch = quantified; !batch.isEmpty(); ) {
      List<Term> skolemised = skolemisation.apply(batch);
      List<Term> ground = skolemised.stream().map(this::withProxies).toList();
      if (result == null) {
        result = ground;
      } else {
        essential.addAll(ground);
        ground.forEach(this::add);
      }
      batch = new ArrayList<>();
      for (Term forall : skolemisation.reached(skolemised, false)) {
        Term proxy = withProxies(forall);
        if (witnessed.add(proxy)) {
          Universal universal = Objects.requireNonNull(byProxy.get(proxy));
          batch.add(terms.implies(skolemisation.body(universal.forall), proxy));
        }
      }
    }
    return result == null ? List.of() : result;
  }

  private Term withProxies(Term formula) {
    return Terms.fold(formula, abstracted, this::rebuild, bench.budget());
  }

  private Term rebuild(Term term, List<Term> operands) {
    Term rebuilt = terms.rebuild(term, operands);
    if (!rebuilt.is(Op.FORALL)) {
      return rebuilt;
    }
    Term proxy = terms.alias(rebuilt, "forall");
    if (!byProxy.containsKey(proxy)) {
      byProxy.put(proxy, new Universal(rebuilt, proxy, bench));
      aboveProxy.add(proxy);
      operands.forEach(this::note);
    }
    return proxy;
  }

  private boolean add(Term formula) {
    note(formula);
    return formulas.add(formula);
  }

  private void note(Term root) {
    Consumer<Term> visit =
        term -> {
          seen.add(term);
          subterms.add(term);
          if (term.args().stream().anyMatch(aboveProxy::contains)) {
            aboveProxy.add(term);
          }
        };
    Terms.walk(root, seen::contains, visit, bench.budget());
  }
}
