package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a model into terms, so that they mean the same in every model. */
final class Interpretation {
  private final Workbench bench;
  private final Model model;
  private final Inlining inlining;

  /** The bodies of the model's definitions have to be closed, as this class leaves them. */
  Interpretation(Workbench bench, Model model) {
    this.bench = bench;
    this.model = model;
    inlining = new Inlining(bench, function -> true, this::lookUp);
  }

  /** The term with no function left, and no variables but the given ones. */
  Term close(Term term, List<Term> kept) {
    Map<Term, Term> values = new HashMap<>();
    for (Term variable : Terms.variables(List.of(term), bench.budget())) {
      values.put(variable, bench.literal(model.get(variable)));
    }
    kept.forEach(values::remove);
    return bench.rewrite(inlining.apply(bench.substitute(term, values)));
  }

  /** The whole function, not just the points that were asked for. */
  private Term lookUp(Term application) {
    TermFactory terms = bench.terms();
    Model.Definition definition = model.definition(application.function());
    Term otherwise =
        definition == null
            ? terms.constant(Value.defaultOf(application.sort()))
            : bench.substitute(definition.body(), definition.parameters(), application.args());
    Term result = otherwise;
    for (Map.Entry<List<Value>, Value> point : model.table(application.function()).entrySet()) {
      Term value = bench.literal(point.getValue());
      bench.budget().spend(20L * application.arity());
      if (!value.equals(otherwise)) {
        List<Term> equations = new ArrayList<>();
        for (int i = 0; i < application.arity(); i++) {
          equations.add(terms.eq(application.arg(i), bench.literal(point.getKey().get(i))));
        }
        result = terms.ite(terms.and(equations), value, result);
      }
    }
    return result;
  }
}
