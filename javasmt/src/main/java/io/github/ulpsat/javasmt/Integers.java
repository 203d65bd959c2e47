package io.github.ulpsat.javasmt;

import io.github.ulpsat.Fraction;
import io.github.ulpsat.IntTerm;
import io.github.ulpsat.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

/** Integer arithmetic. A literal that is not whole is rounded down. */
final class Integers extends Numbers<IntegerFormula, IntegerFormula>
    implements IntegerFormulaManager {
  Integers(Creator creator) {
    super(creator);
  }

  @Override
  IntTerm operand(Term number) {
    return (IntTerm) number;
  }

  @Override
  protected Term makeNumberImpl(String number) {
    return solver.integer(Values.fraction(number).floor());
  }

  @Override
  protected Term makeNumberImpl(BigDecimal number) {
    return solver.integer(Fraction.of(number).floor());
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
  protected Term modulo(Term x, Term y) {
    return operand(x).mod(operand(y));
  }

  @Override
  protected Term modularCongruence(Term x, Term y, long modulus) {
    return modularCongruence(x, y, BigInteger.valueOf(modulus));
  }

  @Override
  protected Term modularCongruence(Term x, Term y, BigInteger modulus) {
    return operand(x).sub(operand(y)).mod(solver.integer(modulus)).eq(0);
  }
}
