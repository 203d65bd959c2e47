package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.prepare.rewrite.Rewriter;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.DatatypeTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The means to build and take apart formulas, for one thread. */
record Workbench(TermFactory terms, Binders binders, Rewriter rewriter, Budget budget) {
  /** Binders are opened by recursion, so their nesting is bounded. */
  private static final int MAX_NESTING = 200;

  Workbench(TermFactory terms, Budget budget) {
    this(terms, new Binders(terms, budget), new Rewriter(terms, budget), budget);
  }

  static void checkNesting(int depth) {
    if (depth > MAX_NESTING) {
      throw new LimitExceeded("quantifiers may be nested at most " + MAX_NESTING + " deep");
    }
  }

  Term rewrite(Term term) {
    return rewriter.rewrite(term);
  }

  /** A term for a value. Engines know only tables as constants, so a rule is a lambda again. */
  Term literal(Value value) {
    if (!hasRule(value)) {
      return terms.constant(value);
    }
    if (value.sort().isDatatype()) {
      List<Term> fields = value.asDatatype().fields().stream().map(this::literal).toList();
      return new DatatypeTerms(terms).construct(value.asDatatype().constructor(), fields);
    }
    ArrayValue.Rule rule = value.asArray().rule();
    Term array =
        rule == null
            ? terms.convert(Op.CONST_ARRAY, value.sort(), literal(value.asArray().background()))
            : lambda(rule);
    for (Map.Entry<Value, Value> entry : value.asArray().entries().entrySet()) {
      array = terms.make(Op.STORE, array, literal(entry.getKey()), literal(entry.getValue()));
    }
    return array;
  }

  private Term lambda(ArrayValue.Rule rule) {
    List<Term> arguments = new ArrayList<>();
    arguments.add(terms.fresh("index", rule.binder().slots().get(0).sort()));
    rule.operands().forEach(operand -> arguments.add(literal(operand)));
    Term body = substitute(rule.binder().body(), rule.binder().slots(), arguments);
    return binders.lambda(arguments.subList(0, 1), body);
  }

  static boolean hasRule(Value value) {
    if (value.sort().isDatatype()) {
      return value.asDatatype().fields().stream().anyMatch(Workbench::hasRule);
    }
    return value.sort().isArray()
        && (value.asArray().rule() != null
            || hasRule(value.asArray().background())
            || value.asArray().entries().entrySet().stream()
                .anyMatch(entry -> hasRule(entry.getKey()) || hasRule(entry.getValue())));
  }

  /** The subterms outside binders, operands first. */
  List<Term> subterms(Term term) {
    return Terms.postOrder(List.of(term), budget);
  }

  boolean hasQuantifier(Term term) {
    return subterms(term).stream().anyMatch(part -> part.is(Op.FORALL));
  }

  /** Whether some subterm passes a test, be it inside a binder. */
  boolean contains(Term term, Predicate<Term> test) {
    return Terms.withinBinders(List.of(term), budget).stream().anyMatch(test);
  }

  /** Those of the variables that occur in a term, in their order. */
  List<Term> occurring(List<Term> variables, Term term) {
    return TermSet.of(subterms(term), budget).among(variables, budget);
  }

  /** The subterms that contain one of the variables, operands first. */
  Set<Term> dependents(Collection<Term> variables, List<Term> roots) {
    Set<Term> sought = new HashSet<>(variables);
    Set<Term> dependents = new LinkedHashSet<>();
    for (Term term : Terms.postOrder(roots, budget)) {
      if (sought.contains(term) || term.args().stream().anyMatch(dependents::contains)) {
        dependents.add(term);
      }
    }
    return dependents;
  }

  Term substitute(Term term, Map<Term, Term> replacements) {
    return Terms.substitute(terms, term, replacements, budget);
  }

  Term substitute(Term term, List<Term> variables, List<Term> replacements) {
    Map<Term, Term> images = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      images.put(variables.get(i), replacements.get(i));
    }
    return substitute(term, images);
  }

  List<Term> disjuncts(Term formula) {
    return conjuncts(terms.not(formula)).stream().map(terms::not).toList();
  }

  /** The members of a conjunction, however it is nested and negated. */
  List<Term> conjuncts(Term formula) {
    List<Term> conjuncts = new ArrayList<>();
    TermSet seen = new TermSet();
    Deque<Term> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      budget.spend(5);
      if (!seen.add(term)) {
        continue;
      }
      boolean negated = term.is(Op.NOT);
      Term junction = negated ? term.arg(0) : term;
      if (junction.is(negated ? Op.OR : Op.AND)) {
        for (int i = junction.arity() - 1; i >= 0; i--) {
          pending.push(negated ? terms.not(junction.arg(i)) : junction.arg(i));
        }
      } else if (!(negated ? junction.isFalse() : junction.isTrue())) {
        conjuncts.add(term);
      }
    }
    return conjuncts;
  }

  /** A literal without its negation. */
  static Term atom(Term literal) {
    return literal.is(Op.NOT) ? literal.arg(0) : literal;
  }
}
