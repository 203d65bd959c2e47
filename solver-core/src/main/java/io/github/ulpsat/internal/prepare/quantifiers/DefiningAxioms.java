package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Removes the axioms that define a function, and puts the definitions in its place. A condition
 * does no harm: {@code forall x. c(x) => f(x) = t(x)} holds exactly of the functions {@code
 * ite(c(x), t(x), g(x))}, for a new function g, which a later axiom may define further.
 */
final class DefiningAxioms {
  private record Macro(Symbol function, Model.Definition definition, Set<Term> origins) {}

  private final Workbench bench;
  private final TermFactory terms;
  private final Miniscoping miniscoping;
  private final Map<Symbol, Macro> macros = new LinkedHashMap<>();

  DefiningAxioms(Workbench bench, Miniscoping miniscoping) {
    this.bench = bench;
    this.miniscoping = miniscoping;
    terms = bench.terms();
  }

  /** What is left of the premises, in normal form. Unconditional definitions go first. */
  List<Premise> eliminate(List<Premise> premises) {
    List<Premise> left = premises;
    for (int mostLiterals : new int[] {1, Integer.MAX_VALUE, 0}) {
      List<Premise> kept = new ArrayList<>();
      for (Premise premise : left) {
        Deque<Premise> pending = new ArrayDeque<>(expand(premise));
        while (!pending.isEmpty()) {
          Premise part = pending.pop();
          if (mentionsMacro(part.formula())) {
            pending.addAll(expand(part));
          } else if (!part.formula().is(Op.FORALL) || !adopt(part, mostLiterals)) {
            kept.add(part);
          }
        }
      }
      left = kept;
    }
    return left;
  }

  /** The premises in normal form, with no more definitions taken from them. */
  List<Premise> normalise(List<Premise> premises) {
    return premises.stream().flatMap(premise -> expand(premise).stream()).toList();
  }

  /** A copy of a model of what was left, with the functions that were removed. */
  Model lift(Model model) {
    Model lifted = model.copy();
    List<Macro> newestFirst = new ArrayList<>(macros.values());
    Collections.reverse(newestFirst);
    for (Macro macro : newestFirst) {
      List<Term> parameters = macro.definition.parameters();
      Term body = new Interpretation(bench, lifted).close(macro.definition.body(), parameters);
      lifted.define(macro.function, new Model.Definition(parameters, body));
    }
    return lifted;
  }

  private boolean mentionsMacro(Term formula) {
    return !macros.isEmpty()
        && bench.contains(
            formula, term -> term.is(Op.APPLY) && macros.containsKey(term.function()));
  }

  /** Ends, since a definition mentions only functions that were defined after it. */
  private List<Premise> expand(Premise premise) {
    Set<Term> origins = new LinkedHashSet<>(premise.origins());
    UnaryOperator<Term> unfold =
        application -> {
          Macro macro = Objects.requireNonNull(macros.get(application.function()));
          origins.addAll(macro.origins);
          return bench.substitute(
              macro.definition.body(), macro.definition.parameters(), application.args());
        };
    Term formula = premise.formula();
    while (mentionsMacro(formula)) {
      formula = new Inlining(bench, macros::containsKey, unfold).apply(formula);
    }
    return bench.conjuncts(miniscoping.normalise(formula)).stream()
        .map(conjunct -> new Premise(conjunct, origins))
        .toList();
  }

  private boolean adopt(Premise axiom, int mostLiterals) {
    Clause clause = Clause.open(axiom.formula(), bench);
    if (clause.literals().size() > mostLiterals) {
      return false;
    }
    for (Term literal : clause.literals()) {
      Term atom = Workbench.atom(literal);
      boolean positive = atom.equals(literal);
      if (atom.is(Op.EQ) && (positive || atom.arg(0).sort().isBool())) {
        for (int side = 0; side < 2; side++) {
          Term other = atom.arg(1 - side);
          if (define(atom.arg(side), positive ? other : terms.not(other), literal, clause, axiom)) {
            return true;
          }
        }
      }
    }
    for (Term literal : clause.literals()) {
      if (define(
          Workbench.atom(literal), terms.constant(!literal.is(Op.NOT)), literal, clause, axiom)) {
        return true;
      }
    }
    return false;
  }

  /** Takes the literal as {@code head = value}, and the others as the cases where that may fail. */
  private boolean define(Term head, Term value, Term literal, Clause clause, Premise axiom) {
    if (!head.is(Op.APPLY) || !head.args().containsAll(clause.variables())) {
      return false;
    }
    Symbol function = head.function();
    List<Term> exceptions = new ArrayList<>(clause.literals());
    exceptions.remove(literal);
    List<Term> parameters = new ArrayList<>();
    for (Term argument : head.args()) {
      if (clause.variables().contains(argument) && !parameters.contains(argument)) {
        parameters.add(argument);
      } else if (argument.isVariable() || bench.occurring(clause.variables(), argument).isEmpty()) {
        Term parameter = terms.fresh("x", argument.sort());
        parameters.add(parameter);
        exceptions.add(terms.not(terms.eq(parameter, argument)));
      } else {
        return false;
      }
    }
    Symbol elsewhere = terms.function(function.name(), function.domain(), function.range());
    Term body = terms.ite(terms.or(exceptions), terms.apply(elsewhere, parameters), value);
    if (bench.contains(body, term -> term.is(Op.APPLY) && term.function().equals(function))) {
      return false;
    }
    Model.Definition definition = new Model.Definition(parameters, bench.rewrite(body));
    macros.put(function, new Macro(function, definition, axiom.origins()));
    return true;
  }
}
