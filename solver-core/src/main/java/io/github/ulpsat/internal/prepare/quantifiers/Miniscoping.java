package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Binder;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Brings quantifiers into an equivalent normal form, innermost first. Each ends up over one
 * rewritten clause, with no variable that an equation defines and no literal that could stand
 * outside. Small scopes are quick to check in a model, and leave the most to the ground solver.
 */
final class Miniscoping {
  private final Workbench bench;
  private final TermFactory terms;
  private final EqualityResolution resolution;
  private final Map<Term, Term> normalised = new TermMap<>();
  private final Set<Binder> normal = new HashSet<>();
  private int depth;

  Miniscoping(Workbench bench) {
    this.bench = bench;
    terms = bench.terms();
    resolution = new EqualityResolution(bench);
  }

  Term normalise(Term term) {
    return bench.rewrite(Terms.fold(term, normalised, this::rebuild, bench.budget()));
  }

  private Term rebuild(Term term, List<Term> operands) {
    Term rebuilt = terms.rebuild(term, operands);
    if (rebuilt.is(Op.SELECT) && rebuilt.arg(0).is(Op.LAMBDA)) {
      return nested(
          () -> normalise(bench.binders().instantiate(rebuilt.arg(0), List.of(rebuilt.arg(1)))));
    }
    if (!rebuilt.is(Op.FORALL)) {
      return rebuilt;
    }
    Term forall = bench.rewrite(rebuilt);
    boolean settled =
        normal.contains(forall.binder())
            && forall.args().stream().noneMatch(Term::isConstant)
            && new HashSet<>(forall.args()).size() == forall.arity();
    return settled ? forall : nested(() -> split(merge(Clause.open(forall, bench))));
  }

  private Term nested(Supplier<Term> step) {
    Workbench.checkNesting(++depth);
    try {
      return step.get();
    } finally {
      depth--;
    }
  }

  /** Takes in the quantifiers among the literals, so that a long prefix costs no recursion. */
  private Clause merge(Clause clause) {
    List<Term> variables = new ArrayList<>(clause.variables());
    List<List<Term>> patterns = new ArrayList<>(clause.patterns());
    List<Term> literals = new ArrayList<>();
    Deque<Term> pending = new ArrayDeque<>(clause.literals());
    while (!pending.isEmpty()) {
      Term literal = pending.remove();
      if (literal.is(Op.FORALL)) {
        Clause inner = Clause.open(literal, bench);
        variables.addAll(inner.variables());
        patterns.addAll(inner.patterns());
        pending.addAll(inner.literals());
      } else {
        literals.add(literal);
      }
    }
    return new Clause(variables, literals, patterns);
  }

  private Term split(Clause whole) {
    List<Term> conjuncts = new ArrayList<>();
    Deque<Clause> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Clause clause = pending.remove();
      Term body = normalise(clause.body(terms));
      List<Term> cases = cases(body);
      if (cases.size() != 1) {
        cases.forEach(part -> pending.add(clause.withLiterals(List.of(part))));
        continue;
      }
      Clause flat = merge(clause.withLiterals(bench.disjuncts(cases.get(0))));
      Optional<Clause> resolved = resolution.resolve(flat);
      if (resolved.isPresent()) {
        pending.add(resolved.get());
      } else {
        conjuncts.add(close(flat.map(bench::rewrite)));
      }
    }
    return terms.and(conjuncts);
  }

  /** The conjuncts of a formula; a choice between formulas counts as two implications. */
  private List<Term> cases(Term formula) {
    if (!formula.is(Op.ITE)) {
      return bench.conjuncts(formula);
    }
    return List.of(
        terms.implies(formula.arg(0), formula.arg(1)), terms.or(formula.arg(0), formula.arg(2)));
  }

  /** One quantifier for each group of literals that variables link. A pattern links them all. */
  private Term close(Clause clause) {
    List<Term> disjuncts = new ArrayList<>();
    List<Clause> groups = new ArrayList<>();
    for (Term literal : clause.literals()) {
      Set<Term> variables = new LinkedHashSet<>(bench.occurring(clause.variables(), literal));
      if (variables.isEmpty()) {
        disjuncts.add(literal);
        continue;
      }
      List<Term> literals = new ArrayList<>();
      List<Clause> apart = new ArrayList<>();
      for (Clause group : groups) {
        if (clause.patterns().isEmpty() && Collections.disjoint(variables, group.variables())) {
          apart.add(group);
        } else {
          variables.addAll(group.variables());
          literals.addAll(group.literals());
        }
      }
      literals.add(literal);
      apart.add(new Clause(List.copyOf(variables), literals, clause.patterns()));
      groups = apart;
    }
    for (Clause group : groups) {
      disjuncts.add(
          groups.size() == 1 && disjuncts.isEmpty() ? bind(clause) : closeGroup(clause, group));
    }
    return terms.or(disjuncts);
  }

  /** A literal that is left alone in its scope may be a conjunction, which splits further. */
  private Term closeGroup(Clause clause, Clause group) {
    Clause narrower = clause.withLiterals(group.literals());
    return group.literals().size() == 1 ? nested(() -> split(narrower)) : bind(narrower);
  }

  private Term bind(Clause clause) {
    Term forall = bench.binders().forall(clause.variables(), clause.body(terms), clause.patterns());
    normal.add(forall.binder());
    return forall;
  }
}
