package io.github.ulpsat;

import io.github.ulpsat.internal.term.Op;

/**
 * What can be at the top of a {@link Term}. The other operators of SMT-LIB are defined from these:
 * a subtraction adds a negation, and {@code exists} is a negated {@link #FORALL}. Operands and
 * indices are as in SMT-LIB. Later releases may add kinds.
 */
public enum TermKind {
  LITERAL,
  VARIABLE,
  /** An application of {@link Term#function}. */
  APPLY,

  NOT,
  /** Of two or more operands, like {@link #OR}, {@link #ADD} and {@link #MUL}. */
  AND,
  OR,
  XOR,
  ITE,
  /** {@code =}, which for floats is not {@link #FP_EQ}. */
  EQ,
  FORALL,

  BV_NOT,
  BV_AND,
  BV_OR,
  BV_XOR,
  BV_NEG,
  BV_ADD,
  BV_SUB,
  BV_MUL,
  BV_UDIV,
  BV_UREM,
  BV_SHL,
  BV_LSHR,
  BV_ASHR,
  BV_CONCAT,
  /** Indexed by the highest and the lowest bit. */
  BV_EXTRACT,
  /** Indexed by the number of new bits. */
  BV_SIGN_EXTEND,
  BV_ULT,
  BV_SLT,

  FP_ABS,
  FP_NEG,
  /** Like all that round, it has the rounding mode as its first operand. */
  FP_ADD,
  FP_MUL,
  FP_DIV,
  FP_FMA,
  FP_SQRT,
  FP_REM,
  FP_ROUND_TO_INTEGRAL,
  FP_MIN,
  FP_MAX,
  FP_EQ,
  FP_LT,
  FP_LEQ,
  FP_IS_NORMAL,
  FP_IS_SUBNORMAL,
  FP_IS_ZERO,
  FP_IS_INFINITE,
  FP_IS_NAN,
  FP_IS_NEGATIVE,
  FP_IS_POSITIVE,
  /** Indexed by the widths of exponent and significand, like the next four. */
  FP_FROM_BITS,
  FP_FROM_FP,
  FP_FROM_SBV,
  FP_FROM_UBV,
  FP_FROM_REAL,
  FP_TO_BITS,
  /** Indexed by the width, like the next. */
  FP_TO_SBV,
  FP_TO_UBV,
  FP_TO_REAL,

  /** On integers or on reals, like {@link #MUL}, {@link #LT} and {@link #LEQ}. */
  ADD,
  MUL,
  /** On reals. */
  DIV,
  INT_DIV,
  MOD,
  LT,
  LEQ,
  TO_REAL,
  TO_INT,
  /** The unsigned value. */
  BV_TO_INT,
  /** Indexed by the width. */
  INT_TO_BV,

  SELECT,
  STORE,
  /** The array that has its one operand at every index. */
  CONST_ARRAY,
  LAMBDA,

  /** The constructor that {@link Term#operator} names. One without fields is a literal. */
  CONSTRUCT,
  /** The tester of a constructor C, whose {@link Term#operator} is {@code is-C}. */
  IS,
  /** The field that {@link Term#operator} names. */
  FIELD;

  static TermKind of(Op op) {
    return switch (op) {
      case CONSTANT -> LITERAL;
      case FP_ROUND -> FP_ROUND_TO_INTEGRAL;
      default -> valueOf(op.name());
    };
  }
}
