package io.github.ulpsat.javasmt;

import com.google.common.base.Enums;
import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.Term;
import io.github.ulpsat.TermKind;
import org.sosy_lab.java_smt.api.FunctionDeclarationKind;

/** JavaSMT's names for operators. */
final class Kinds {
  private Kinds() {}

  static FunctionDeclarationKind of(Term term) {
    return switch (term.kind()) {
      case EQ ->
          term.operands().get(0) instanceof BoolTerm
              ? FunctionDeclarationKind.IFF
              : FunctionDeclarationKind.EQ;
      case APPLY -> FunctionDeclarationKind.UF;
      case BV_SIGN_EXTEND -> FunctionDeclarationKind.BV_SIGN_EXTENSION;
      case FP_LEQ -> FunctionDeclarationKind.FP_LE;
      case FP_IS_INFINITE -> FunctionDeclarationKind.FP_IS_INF;
      case FP_FROM_BITS -> FunctionDeclarationKind.FP_FROM_IEEEBV;
      case FP_FROM_FP -> FunctionDeclarationKind.FP_CASTTO_FP;
      case FP_FROM_SBV -> FunctionDeclarationKind.BV_SCASTTO_FP;
      case FP_FROM_UBV -> FunctionDeclarationKind.BV_UCASTTO_FP;
      case FP_TO_BITS -> FunctionDeclarationKind.FP_AS_IEEEBV;
      case FP_TO_SBV -> FunctionDeclarationKind.FP_CASTTO_SBV;
      case FP_TO_UBV -> FunctionDeclarationKind.FP_CASTTO_UBV;
      case INT_DIV -> FunctionDeclarationKind.DIV;
      case MOD -> FunctionDeclarationKind.MODULO;
      case LEQ -> FunctionDeclarationKind.LTE;
      case TO_INT -> FunctionDeclarationKind.FLOOR;
      case CONST_ARRAY -> FunctionDeclarationKind.CONST;
      default -> namesake(term.kind());
    };
  }

  private static FunctionDeclarationKind namesake(TermKind kind) {
    return Enums.getIfPresent(FunctionDeclarationKind.class, kind.name())
        .or(FunctionDeclarationKind.OTHER);
  }
}
