package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.util.List;

/** A quantifier of a {@link GroundPart}, which a Boolean variable stands for there. */
final class Universal {
  /** How many counterexamples are worth following where they need never end. */
  private static final int PATIENCE_WITH_FUNCTIONS = 24;

  private static final int PATIENCE_WITH_NUMBERS = 400;

  final Term forall;
  final Term proxy;
  final Clause clause;
  final Term body;
  final boolean nested;
  final boolean hasFunctions;
  final List<List<Term>> triggers;
  private int counterexamples;

  Universal(Term forall, Term proxy, Workbench bench) {
    this.forall = forall;
    this.proxy = proxy;
    clause = Clause.open(forall, bench);
    body = clause.body(bench.terms());
    nested = bench.hasQuantifier(body);
    hasFunctions =
        bench.contains(
            forall.binder().body(), term -> term.is(Op.APPLY) && !term.function().isHidden());
    triggers = Triggers.of(clause, bench);
  }

  List<Term> variables() {
    return clause.variables();
  }

  int counterexamples() {
    return counterexamples;
  }

  /** Counts a counterexample, and says whether to go on. On finite sorts they run out. */
  boolean noteCounterexample() {
    counterexamples++;
    boolean large = variables().stream().anyMatch(x -> x.sort().cardinality() > 1 << 10);
    boolean finite =
        variables().stream()
            .allMatch(
                x ->
                    x.sort().isBitVec()
                        || x.sort().isFloat()
                        || x.sort().cardinality() < Long.MAX_VALUE);
    boolean members = variables().stream().anyMatch(x -> Universes.hasDeclared(x.sort()));
    if ((hasFunctions && large) || members) {
      return counterexamples <= PATIENCE_WITH_FUNCTIONS;
    }
    return finite || counterexamples <= PATIENCE_WITH_NUMBERS;
  }
}
