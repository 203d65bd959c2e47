package io.github.ulpsat.javasmt;

import io.github.ulpsat.ArrayTerm;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.basicimpl.AbstractArrayFormulaManager;

/** Arrays. */
final class ArrayTheory extends AbstractArrayFormulaManager<Term, Sort<?>, Solver, Operation> {
  private final Solver solver;

  ArrayTheory(Creator creator) {
    super(creator);
    solver = creator.getEnv();
  }

  @Override
  protected Term select(Term array, Term index) {
    return array(array).select(index);
  }

  @Override
  protected Term store(Term array, Term index, Term element) {
    return array(array).store(index, element);
  }

  @Override
  protected Term equivalence(Term first, Term second) {
    return solver.equal(first, second);
  }

  @Override
  protected <I extends Formula, E extends Formula> Term internalMakeArray(
      String name, FormulaType<I> index, FormulaType<E> element) {
    return formulaCreator.makeVariable(
        Sort.array(toSolverType(index), toSolverType(element)), name);
  }

  @Override
  protected <I extends Formula, E extends Formula> Term internalMakeArray(
      FormulaType<I> index, FormulaType<E> element, Term everywhere) {
    return solver.constantArray(toSolverType(index), everywhere.as(toSolverType(element)));
  }

  @SuppressWarnings("unchecked") // The solver checks the sorts of indices and elements.
  static ArrayTerm<Term, Term> array(Term term) {
    return (ArrayTerm<Term, Term>) term;
  }
}
