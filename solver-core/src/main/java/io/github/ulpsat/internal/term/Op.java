package io.github.ulpsat.internal.term;

/**
 * The core operators. The rest of SMT-LIB is defined from these, in {@link FloatTerms}, {@link
 * BitVecTerms} and {@link NumberTerms}.
 *
 * <p>Every operator is total. Where SMT-LIB leaves a result unspecified, the operator takes that
 * result as one more operand, its <em>fallback</em>, which is a hidden function of the others. A
 * model thus carries the choices like any other function, and no engine can fix them by accident.
 */
public enum Op {
  CONSTANT("constant"),
  VARIABLE("variable"),
  /** An application of {@link Term#function}. */
  APPLY("apply"),

  NOT("not"),
  /** Any number of operands. */
  AND("and"),
  /** Any number of operands. */
  OR("or"),
  XOR("xor"),
  ITE("ite"),
  /** Identity of values: one NaN, two zeros. */
  EQ("="),

  BV_NOT("bvnot"),
  BV_AND("bvand"),
  BV_OR("bvor"),
  BV_XOR("bvxor"),
  BV_NEG("bvneg"),
  BV_ADD("bvadd"),
  BV_SUB("bvsub"),
  BV_MUL("bvmul"),
  BV_UDIV("bvudiv"),
  BV_UREM("bvurem"),
  BV_SHL("bvshl"),
  BV_LSHR("bvlshr"),
  BV_ASHR("bvashr"),
  /** (high, low). */
  BV_CONCAT("concat"),
  /** The bits from {@link Term#low} up, as many as the sort has. */
  BV_EXTRACT("extract"),
  BV_SIGN_EXTEND("sign_extend"),
  BV_ULT("bvult"),
  BV_SLT("bvslt"),

  FP_ABS("fp.abs"),
  FP_NEG("fp.neg"),
  /** (mode, x, y). Subtraction adds the negation. */
  FP_ADD("fp.add"),
  FP_MUL("fp.mul"),
  FP_DIV("fp.div"),
  FP_FMA("fp.fma"),
  FP_SQRT("fp.sqrt"),
  FP_REM("fp.rem"),
  FP_ROUND("fp.roundToIntegral"),
  /** (x, y, fallback): the Boolean says whether opposite zeros give the negative one. */
  FP_MIN("fp.min"),
  /** As {@link #FP_MIN}. */
  FP_MAX("fp.max"),
  FP_EQ("fp.eq"),
  FP_LT("fp.lt"),
  FP_LEQ("fp.leq"),
  FP_IS_NORMAL("fp.isNormal"),
  FP_IS_SUBNORMAL("fp.isSubnormal"),
  FP_IS_ZERO("fp.isZero"),
  FP_IS_INFINITE("fp.isInfinite"),
  FP_IS_NAN("fp.isNaN"),
  FP_IS_NEGATIVE("fp.isNegative"),
  FP_IS_POSITIVE("fp.isPositive"),
  /** (bits): the interchange encoding. */
  FP_FROM_BITS("to_fp"),
  /** (mode, x), like the next three. */
  FP_FROM_FP("to_fp"),
  FP_FROM_SBV("to_fp"),
  FP_FROM_UBV("to_fp_unsigned"),
  FP_FROM_REAL("to_fp"),
  /** (x, fallback): the fallback is the encoding of NaN. */
  FP_TO_BITS("fp.to_ieee_bv"),
  /** (mode, x, fallback). */
  FP_TO_SBV("fp.to_sbv"),
  /** (mode, x, fallback). */
  FP_TO_UBV("fp.to_ubv"),
  /** (x, fallback). */
  FP_TO_REAL("fp.to_real"),

  /** Any number of operands, all Int or all Real. */
  ADD("+"),
  /** Any number of operands, all Int or all Real. */
  MUL("*"),
  /** (x, y, fallback) on Real. */
  DIV("/"),
  /** (x, y, fallback): Euclidean, like the next. */
  INT_DIV("div"),
  MOD("mod"),
  LT("<"),
  LEQ("<="),
  TO_REAL("to_real"),
  TO_INT("to_int"),
  /** A bit-vector as an unsigned number. */
  BV_TO_INT("ubv_to_int"),
  /** An Int modulo 2^width. */
  INT_TO_BV("int_to_bv"),

  SELECT("select"),
  STORE("store"),
  /** (element). */
  CONST_ARRAY("const"),

  /** The fields of {@link Term#constructor}; a constructor without any is a constant. */
  CONSTRUCT("construct"),
  /** Whether {@link Term#constructor} made the operand. */
  IS("is"),
  /**
   * (x) or (x, otherwise): {@link Term#field} of x. On another constructor it is the second
   * operand, or without one the default of its sort.
   */
  FIELD("field"),

  /** The operands are what the {@link Binder} captures. {@code exists} is its dual. */
  FORALL("forall"),
  /** An array, by a {@link Binder} of one variable. */
  LAMBDA("lambda");

  private final String symbol;

  Op(String symbol) {
    this.symbol = symbol;
  }

  /** The SMT-LIB name, without indices. */
  public String symbol() {
    return symbol;
  }

  /** Whether the last operand is a fallback, which SMT-LIB text does not show. */
  public boolean hasFallback() {
    return switch (this) {
      case FP_MIN, FP_MAX, FP_TO_BITS, FP_TO_SBV, FP_TO_UBV, FP_TO_REAL, DIV, INT_DIV, MOD -> true;
      default -> false;
    };
  }
}
