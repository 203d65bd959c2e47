package io.github.ulpsat.javasmt;

import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.sosy_lab.java_smt.api.NumeralFormula;
import org.sosy_lab.java_smt.basicimpl.AbstractNumeralFormulaManager;

/** What integers and rationals have in common. */
abstract class Numbers<P extends NumeralFormula, R extends NumeralFormula>
    extends AbstractNumeralFormulaManager<Term, Sort<?>, Solver, P, R, Operation> {
  final Solver solver;

  Numbers(Creator creator) {
    super(creator, NonLinearArithmetic.USE);
    solver = creator.getEnv();
  }

  /** An operand in the sort of this theory. */
  abstract Term operand(Term number);

  @Override
  protected boolean isNumeral(Term x) {
    return x.isLiteral();
  }

  @Override
  protected Term makeNumberImpl(long number) {
    return makeNumberImpl(BigInteger.valueOf(number));
  }

  @Override
  protected Term makeNumberImpl(BigInteger number) {
    return operand(solver.integer(number));
  }

  @Override
  protected Term makeNumberImpl(double number) {
    return makeNumberImpl(BigDecimal.valueOf(number));
  }

  @Override
  protected Term makeVariableImpl(String name) {
    return formulaCreator.makeVariable(toSolverType(getFormulaType()), name);
  }

  @Override
  protected Term subtract(Term x, Term y) {
    return add(x, negate(y));
  }

  @Override
  protected Term equal(Term x, Term y) {
    return solver.equal(operand(x), operand(y));
  }

  @Override
  protected Term distinctImpl(List<Term> numbers) {
    return solver.distinct(numbers.stream().map(this::operand).toList());
  }

  @Override
  protected Term greaterThan(Term x, Term y) {
    return lessThan(y, x);
  }

  @Override
  protected Term greaterOrEquals(Term x, Term y) {
    return lessOrEquals(y, x);
  }

  @Override
  protected Term sumImpl(List<Term> numbers) {
    return numbers.stream().map(this::operand).reduce(this::add).orElseGet(() -> makeNumberImpl(0));
  }
}
