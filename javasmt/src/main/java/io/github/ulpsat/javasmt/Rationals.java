package io.github.ulpsat.javasmt;

import io.github.ulpsat.Fraction;
import io.github.ulpsat.IntTerm;
import io.github.ulpsat.RealTerm;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.math.BigDecimal;
import org.sosy_lab.java_smt.api.NumeralFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import org.sosy_lab.java_smt.api.RationalFormulaManager;

/** Real arithmetic, which takes integers as operands too. */
final class Rationals extends Numbers<NumeralFormula, RationalFormula>
    implements RationalFormulaManager {
  Rationals(Creator creator) {
    super(creator);
  }

  static RealTerm real(Term number) {
    return number instanceof IntTerm integer ? integer.toReal() : number.as(Sort.REAL);
  }

  @Override
  RealTerm operand(Term number) {
    return real(number);
  }

  @Override
  protected Term makeNumberImpl(String number) {
    return solver.real(Values.fraction(number));
  }

  @Override
  protected Term makeNumberImpl(BigDecimal number) {
    return solver.real(Fraction.of(number));
  }

  @Override
  protected Term negate(Term x) {
    return operand(x).neg();
  }

  @Override
  protected Term add(Term x, Term y) {
    return operand(x).add(operand(y));
  }

  @Override
  protected Term multiply(Term x, Term y) {
    return operand(x).mul(operand(y));
  }

  @Override
  protected Term divide(Term x, Term y) {
    return operand(x).div(operand(y));
  }

  @Override
  protected Term lessThan(Term x, Term y) {
    return operand(x).lt(operand(y));
  }

  @Override
  protected Term lessOrEquals(Term x, Term y) {
    return operand(x).le(operand(y));
  }

  @Override
  protected Term floor(Term x) {
    return operand(x).floor();
  }
}
