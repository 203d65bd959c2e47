package io.github.ulpsat.javasmt;

import io.github.ulpsat.BitVecTerm;
import io.github.ulpsat.IntTerm;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.math.BigInteger;
import org.sosy_lab.java_smt.basicimpl.AbstractBitvectorFormulaManager;

/** Bit-vectors, where a flag chooses between the signed and the unsigned operation. */
final class BitVectors extends AbstractBitvectorFormulaManager<Term, Sort<?>, Solver, Operation> {
  private final Solver solver;

  BitVectors(Creator creator, Booleans booleans) {
    super(creator, booleans);
    solver = creator.getEnv();
  }

  @Override
  protected Term makeVariableImpl(int width, String name) {
    return formulaCreator.makeVariable(Sort.bitVec(width), name);
  }

  @Override
  protected Term makeBitvectorImpl(int width, BigInteger number) {
    return solver.bitVec(width, transformValueToRange(width, number));
  }

  @Override
  protected Term makeBitvectorImpl(int width, Term integer) {
    return ((IntTerm) integer).toBitVec(width);
  }

  @Override
  protected Term toIntegerFormulaImpl(Term x, boolean signed) {
    return signed ? bits(x).signedToInt() : bits(x).unsignedToInt();
  }

  @Override
  protected Term negate(Term x) {
    return bits(x).neg();
  }

  @Override
  protected Term add(Term x, Term y) {
    return bits(x).add(bits(y));
  }

  @Override
  protected Term subtract(Term x, Term y) {
    return bits(x).sub(bits(y));
  }

  @Override
  protected Term multiply(Term x, Term y) {
    return bits(x).mul(bits(y));
  }

  @Override
  protected Term divide(Term x, Term y, boolean signed) {
    return signed ? bits(x).sdiv(bits(y)) : bits(x).udiv(bits(y));
  }

  @Override
  protected Term remainder(Term x, Term y, boolean signed) {
    return signed ? bits(x).srem(bits(y)) : bits(x).urem(bits(y));
  }

  @Override
  protected Term smodulo(Term x, Term y) {
    return bits(x).smod(bits(y));
  }

  @Override
  protected Term equal(Term x, Term y) {
    return solver.equal(x, y);
  }

  @Override
  protected Term lessThan(Term x, Term y, boolean signed) {
    return signed ? bits(x).slt(bits(y)) : bits(x).ult(bits(y));
  }

  @Override
  protected Term lessOrEquals(Term x, Term y, boolean signed) {
    return signed ? bits(x).sle(bits(y)) : bits(x).ule(bits(y));
  }

  @Override
  protected Term greaterThan(Term x, Term y, boolean signed) {
    return lessThan(y, x, signed);
  }

  @Override
  protected Term greaterOrEquals(Term x, Term y, boolean signed) {
    return lessOrEquals(y, x, signed);
  }

  @Override
  protected Term not(Term x) {
    return bits(x).not();
  }

  @Override
  protected Term and(Term x, Term y) {
    return bits(x).and(bits(y));
  }

  @Override
  protected Term or(Term x, Term y) {
    return bits(x).or(bits(y));
  }

  @Override
  protected Term xor(Term x, Term y) {
    return bits(x).xor(bits(y));
  }

  @Override
  protected Term shiftLeft(Term x, Term distance) {
    return bits(x).shl(bits(distance));
  }

  @Override
  protected Term shiftRight(Term x, Term distance, boolean signed) {
    return signed ? bits(x).ashr(bits(distance)) : bits(x).lshr(bits(distance));
  }

  @Override
  protected Term rotateLeftByConstant(Term x, int distance) {
    return bits(x).rotateLeft(distance);
  }

  @Override
  protected Term rotateRightByConstant(Term x, int distance) {
    return bits(x).rotateRight(distance);
  }

  @Override
  protected Term rotateLeft(Term x, Term distance) {
    return rotate(bits(x), bits(distance).urem(bits(x).width()));
  }

  @Override
  protected Term rotateRight(Term x, Term distance) {
    return rotate(bits(x), complement(bits(distance).urem(bits(x).width())));
  }

  @Override
  protected Term concat(Term high, Term low) {
    return bits(high).concat(bits(low));
  }

  @Override
  protected Term extract(Term x, int high, int low) {
    return bits(x).extract(high, low);
  }

  @Override
  protected Term extend(Term x, int extra, boolean signed) {
    return signed ? bits(x).signExtend(extra) : bits(x).zeroExtend(extra);
  }

  /** Rotates left by at most the width. */
  private BitVecTerm rotate(BitVecTerm x, BitVecTerm distance) {
    return x.shl(distance).or(x.lshr(complement(distance)));
  }

  private BitVecTerm complement(BitVecTerm distance) {
    return solver.bitVec(distance.width(), distance.width()).sub(distance);
  }

  private static BitVecTerm bits(Term term) {
    return (BitVecTerm) term;
  }
}
