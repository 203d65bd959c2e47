package io.github.ulpsat.javasmt;

import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.sosy_lab.java_smt.basicimpl.AbstractBooleanFormulaManager;

/** Connectives. As JavaSMT expects, true, false and repeats drop out at once. */
final class Booleans extends AbstractBooleanFormulaManager<Term, Sort<?>, Solver, Operation> {
  private final Solver solver;

  Booleans(Creator creator) {
    super(creator);
    solver = creator.getEnv();
  }

  @Override
  protected Term makeVariableImpl(String name) {
    return formulaCreator.makeVariable(Sort.BOOL, name);
  }

  @Override
  protected Term makeBooleanImpl(boolean truth) {
    return solver.bool(truth);
  }

  @Override
  protected Term not(Term p) {
    return p.isLiteral() ? solver.bool(isFalse(p)) : bool(p).not();
  }

  @Override
  protected Term and(Term p, Term q) {
    return andImpl(List.of(p, q));
  }

  @Override
  protected Term or(Term p, Term q) {
    return orImpl(List.of(p, q));
  }

  @Override
  protected Term andImpl(Collection<Term> operands) {
    return junction(operands, true, solver::and);
  }

  @Override
  protected Term orImpl(Collection<Term> operands) {
    return junction(operands, false, solver::or);
  }

  @Override
  protected Term xor(Term p, Term q) {
    return bool(p).xor(bool(q));
  }

  @Override
  protected Term equivalence(Term p, Term q) {
    return solver.equal(p, q);
  }

  @Override
  protected boolean isTrue(Term p) {
    return p.isLiteral() && bool(p).value();
  }

  @Override
  protected boolean isFalse(Term p) {
    return p.isLiteral() && !bool(p).value();
  }

  @Override
  protected Term ifThenElse(Term condition, Term then, Term otherwise) {
    if (condition.isLiteral() || then.equals(otherwise)) {
      return isTrue(condition) ? then : otherwise;
    }
    return solver.ite(bool(condition), then, otherwise);
  }

  private Term junction(
      Collection<Term> operands, boolean neutral, Function<Set<BoolTerm>, Term> join) {
    Set<BoolTerm> kept = new LinkedHashSet<>();
    operands.forEach(operand -> kept.add(bool(operand)));
    kept.remove(solver.bool(neutral));
    return kept.contains(solver.bool(!neutral)) ? solver.bool(!neutral) : join.apply(kept);
  }

  private static BoolTerm bool(Term term) {
    return (BoolTerm) term;
  }
}
