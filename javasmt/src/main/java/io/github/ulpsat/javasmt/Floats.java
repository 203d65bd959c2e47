package io.github.ulpsat.javasmt;

import io.github.ulpsat.BitVecTerm;
import io.github.ulpsat.FloatNumber;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Fraction;
import io.github.ulpsat.ModeTerm;
import io.github.ulpsat.RoundingMode;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.math.BigInteger;
import org.sosy_lab.java_smt.api.FloatingPointRoundingMode;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FormulaType.BitvectorType;
import org.sosy_lab.java_smt.api.FormulaType.FloatingPointType;
import org.sosy_lab.java_smt.basicimpl.AbstractFloatingPointFormulaManager;

/** IEEE-754 floats. The default rounding is to nearest even. */
final class Floats extends AbstractFloatingPointFormulaManager<Term, Sort<?>, Solver, Operation> {
  private final Creator creator;
  private final Solver solver;

  Floats(Creator creator) {
    super(creator);
    this.creator = creator;
    this.solver = creator.getEnv();
  }

  @Override
  protected Term getDefaultRoundingMode() {
    return solver.mode(RoundingMode.RNE);
  }

  @Override
  protected Term getRoundingModeImpl(FloatingPointRoundingMode mode) {
    return solver.mode(Values.mode(mode));
  }

  @Override
  protected Term makeVariableImpl(String name, FloatingPointType type) {
    return creator.makeVariable(sort(type), name);
  }

  @Override
  protected Term makeNumberImpl(double number, FloatingPointType type, Term mode) {
    return solver.floating(FloatNumber.of(sort(type), number, mode(mode).value()));
  }

  @Override
  protected Term makePlusInfinityImpl(FloatingPointType type) {
    return makeNumberImpl(Double.POSITIVE_INFINITY, type, getDefaultRoundingMode());
  }

  @Override
  protected Term makeMinusInfinityImpl(FloatingPointType type) {
    return makeNumberImpl(Double.NEGATIVE_INFINITY, type, getDefaultRoundingMode());
  }

  @Override
  protected Term makeNaNImpl(FloatingPointType type) {
    return makeNumberImpl(Double.NaN, type, getDefaultRoundingMode());
  }

  @Override
  protected Term fromIeeeBitvectorImpl(Term bits, FloatingPointType type) {
    return ((BitVecTerm) bits).bitsToFloat(sort(type));
  }

  @Override
  protected Term toIeeeBitvectorImpl(Term x) {
    return fp(x).toBits();
  }

  @Override
  protected Term negate(Term x) {
    return fp(x).neg();
  }

  @Override
  protected Term abs(Term x) {
    return fp(x).abs();
  }

  @Override
  protected Term max(Term x, Term y) {
    return fp(x).max(fp(y));
  }

  @Override
  protected Term min(Term x, Term y) {
    return fp(x).min(fp(y));
  }

  @Override
  protected Term sqrt(Term x, Term mode) {
    return fp(x).sqrt(mode(mode));
  }

  @Override
  protected Term add(Term x, Term y, Term mode) {
    return fp(x).add(fp(y), mode(mode));
  }

  @Override
  protected Term subtract(Term x, Term y, Term mode) {
    return fp(x).sub(fp(y), mode(mode));
  }

  @Override
  protected Term multiply(Term x, Term y, Term mode) {
    return fp(x).mul(fp(y), mode(mode));
  }

  @Override
  protected Term divide(Term x, Term y, Term mode) {
    return fp(x).div(fp(y), mode(mode));
  }

  @Override
  protected Term remainder(Term x, Term y) {
    return fp(x).rem(fp(y));
  }

  @Override
  protected Term round(Term x, FloatingPointRoundingMode mode) {
    return fp(x).roundToIntegral(Values.mode(mode));
  }

  @Override
  protected Term assignment(Term x, Term y) {
    return fp(x).eq(fp(y));
  }

  @Override
  protected Term equalWithFPSemantics(Term x, Term y) {
    return fp(x).ieeeEq(fp(y));
  }

  @Override
  protected Term greaterThan(Term x, Term y) {
    return fp(x).gt(fp(y));
  }

  @Override
  protected Term greaterOrEquals(Term x, Term y) {
    return fp(x).ge(fp(y));
  }

  @Override
  protected Term lessThan(Term x, Term y) {
    return fp(x).lt(fp(y));
  }

  @Override
  protected Term lessOrEquals(Term x, Term y) {
    return fp(x).le(fp(y));
  }

  @Override
  protected Term isNaN(Term x) {
    return fp(x).isNaN();
  }

  @Override
  protected Term isInfinity(Term x) {
    return fp(x).isInfinite();
  }

  @Override
  protected Term isZero(Term x) {
    return fp(x).isZero();
  }

  @Override
  protected Term isSubnormal(Term x) {
    return fp(x).isSubnormal();
  }

  @Override
  protected Term isNormal(Term x) {
    return fp(x).isNormal();
  }

  @Override
  protected Term isNegative(Term x) {
    return fp(x).isNegative();
  }

  @Override
  protected Term makeNumberAndRound(String text, FloatingPointType type, Term mode) {
    Fraction number = Values.fraction(text);
    return number.signum() == 0 && text.startsWith("-")
        ? makeNumberImpl(-0.0, type, mode)
        : solver.floating(FloatNumber.of(sort(type), number, mode(mode).value()));
  }

  @Override
  protected Term makeNumberImpl(
      BigInteger exponent, BigInteger fraction, boolean negative, FloatingPointType type) {
    String bits =
        (negative ? "1" : "0")
            + getBvRepresentation(exponent, type.getExponentSize())
            + getBvRepresentation(fraction, type.getMantissaSize());
    return solver.floating(FloatNumber.fromBits(sort(type), new BigInteger(bits, 2)));
  }

  @Override
  protected Term castToImpl(Term x, boolean signed, FormulaType<?> target, Term mode) {
    if (target instanceof FloatingPointType type) {
      return fp(x).toFloat(sort(type), mode(mode));
    }
    if (target instanceof BitvectorType type) {
      return signed
          ? fp(x).toSigned(type.getSize(), mode(mode))
          : fp(x).toUnsigned(type.getSize(), mode(mode));
    }
    if (!target.isNumeralType()) {
      throw new IllegalArgumentException("a float cannot be cast to " + target);
    }
    return target.isIntegerType()
        ? fp(x).roundToIntegral(mode(mode)).toReal().floor()
        : fp(x).toReal();
  }

  @Override
  protected Term castFromImpl(Term x, boolean signed, FloatingPointType type, Term mode) {
    if (x instanceof BitVecTerm bits) {
      return signed
          ? bits.signedToFloat(sort(type), mode(mode))
          : bits.unsignedToFloat(sort(type), mode(mode));
    }
    return x instanceof FloatTerm
        ? castToImpl(x, signed, type, mode)
        : Rationals.real(x).toFloat(sort(type), mode(mode));
  }

  private Sort<FloatTerm> sort(FloatingPointType type) {
    return creator.getFloatingPointType(type);
  }

  private static FloatTerm fp(Term term) {
    return (FloatTerm) term;
  }

  private static ModeTerm mode(Term term) {
    return (ModeTerm) term;
  }
}
