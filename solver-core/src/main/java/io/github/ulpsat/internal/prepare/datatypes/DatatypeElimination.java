package io.github.ulpsat.internal.prepare.datatypes;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.prepare.functions.Translation;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Spares an engine datatypes. A record becomes its fields, each a plain variable; an enumeration
 * becomes a short word; a sum becomes both ({@link Layout}, {@link Flattening}). Recursive
 * datatypes are unfolded as far as the problem looks into them, and a few levels more if a model
 * needs that ({@link Folding}).
 *
 * <p>Every model of the problem gives one of its translation and all the lemmas, so a core stays a
 * core when the lemmas are dropped.
 */
public final class DatatypeElimination implements Engine {
  private static final int MAX_DEEPENINGS = 8;

  private final Engine inner;

  public DatatypeElimination(Engine inner) {
    this.inner = inner;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Translation translation = new Translation(problem, budget);
    Layout layout = new Layout();
    Flattening flattening = new Flattening(problem.terms(), layout, translation.lemmas(), budget);
    Folding folding = flattening.folding();
    Map<Term, List<Term>> leaves = new TermMap<>();
    for (Term conjunct : problem.conjuncts()) {
      translation.put(conjunct, Terms.fold(conjunct, leaves, flattening::translate, budget).get(0));
    }
    for (int round = 0; ; round++) {
      Outcome outcome =
          translation
              .solve(inner)
              .map(m -> lift(m, leaves, new Reassembly(layout, folding, m, budget)), core -> core);
      boolean unconfirmed =
          outcome
              .solution()
              .filter(m -> !new Evaluator(m, budget).holds(problem.conjuncts()))
              .isPresent();
      if (!unconfirmed) {
        return outcome;
      }
      if (round == MAX_DEEPENINGS || !folding.deepen()) {
        return Outcome.incomplete();
      }
    }
  }

  private static Model lift(Model reduced, Map<Term, List<Term>> leaves, Reassembly reassembly) {
    Model model = reduced.copy();
    Function<Term, Value> value =
        term -> reassembly.valueOf(term.sort(), Objects.requireNonNull(leaves.get(term)));
    for (Term term : leaves.keySet()) {
      if (term.isVariable() && term.sort().hasDatatype()) {
        model.put(term, value.apply(term));
      } else if (term.is(Op.APPLY) && Flattening.touchesDatatype(term)) {
        model.put(term.function(), term.args().stream().map(value).toList(), value.apply(term));
      }
    }
    return model;
  }
}
