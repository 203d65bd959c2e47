package io.github.ulpsat.javasmt;

import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.util.List;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager.Quantifier;
import org.sosy_lab.java_smt.basicimpl.AbstractQuantifiedFormulaManager;

/** Quantifiers, which can be solved but not eliminated. */
final class Quantifiers extends AbstractQuantifiedFormulaManager<Term, Sort<?>, Solver, Operation> {
  private final Solver solver;

  Quantifiers(Creator creator) {
    super(creator);
    solver = creator.getEnv();
  }

  @Override
  public Term mkQuantifier(Quantifier quantifier, List<Term> variables, Term body) {
    if (variables.isEmpty()) {
      throw new IllegalArgumentException("a quantifier needs at least 1 variable");
    }
    return quantifier == Quantifier.FORALL
        ? solver.forall(variables, (BoolTerm) body)
        : solver.exists(variables, (BoolTerm) body);
  }

  @Override
  protected Term eliminateQuantifiers(Term formula) {
    throw new UnsupportedOperationException("ulpsat does not eliminate quantifiers");
  }
}
