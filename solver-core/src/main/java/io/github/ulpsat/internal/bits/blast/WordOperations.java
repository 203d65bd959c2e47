package io.github.ulpsat.internal.bits.blast;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;

import io.github.ulpsat.internal.circuit.Adders;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Dividers;
import io.github.ulpsat.internal.circuit.Multipliers;
import io.github.ulpsat.internal.circuit.Shifters;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;

/** The circuits of the operators of Core and of bit-vectors. */
final class WordOperations {
  private WordOperations() {}

  static int[] build(Circuit c, Blaster built, Term term) {
    if (term.is(Op.AND) || term.is(Op.OR)) {
      int[] operands = new int[term.arity()];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = built.wire(term.arg(i));
      }
      return new int[] {term.is(Op.AND) ? Words.all(c, operands) : Words.any(c, operands)};
    }
    int[] a = built.word(term.arg(0));
    int[] b = built.word(term.arg(term.arity() - 1));
    return switch (term.op()) {
      case ITE -> Words.ite(c, a[0], built.word(term.arg(1)), b);
      case EQ -> new int[] {Comparators.equal(c, a, b)};
      case NOT, BV_NOT -> Words.not(a);
      case BV_AND -> Words.and(c, a, b);
      case BV_OR -> Words.or(c, a, b);
      case XOR, BV_XOR -> Words.xor(c, a, b);
      case BV_NEG -> Adders.negate(c, a);
      case BV_ADD -> Adders.add(c, a, b);
      case BV_SUB -> Adders.subtract(c, a, b);
      case BV_MUL -> Multipliers.multiply(c, a, b, a.length);
      case BV_UDIV -> Dividers.divide(c, a, b).quotient();
      case BV_UREM -> Dividers.divide(c, a, b).remainder();
      case BV_SHL -> Shifters.left(c, a, b);
      case BV_LSHR -> Shifters.right(c, a, b, FALSE);
      case BV_ASHR -> Shifters.right(c, a, b, Words.top(a));
      case BV_CONCAT -> Words.concat(a, b);
      case BV_EXTRACT -> Words.slice(a, term.low(), term.high() + 1);
      case BV_SIGN_EXTEND -> Words.signExtend(a, term.sort().width());
      case BV_ULT -> new int[] {Comparators.less(c, a, b)};
      case BV_SLT -> new int[] {Comparators.signedLess(c, a, b)};
      default -> throw new IllegalArgumentException("no circuit for " + term);
    };
  }
}
