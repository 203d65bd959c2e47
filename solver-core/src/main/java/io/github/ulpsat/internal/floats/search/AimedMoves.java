package io.github.ulpsat.internal.floats.search;

import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.LongWords;
import io.github.ulpsat.internal.floats.machine.Point;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import java.util.SplittableRandom;

/**
 * Moves that aim. From a false conjunct, a random path leads down to a variable. At each node the
 * value wanted of it is turned, by the inverse operation, into a value wanted of one operand. Where
 * there is no inverse the target is lost, and the variable at the end is just mutated.
 */
final class AimedMoves {
  private final Point point;
  private final Graph graph;
  private final Mutations mutations;
  private final SplittableRandom random;

  /** Whether a target is known. A formula needs none: it is to change its truth. */
  private boolean aimed;

  // The target: what the node in hand should be, if it is a number or if it is a bit-vector.
  private double number;
  private long word;

  /** The Int or Real node whose exact value is the target, or -1. */
  private int twin;

  AimedMoves(Point point, Mutations mutations, SplittableRandom random) {
    this.point = point;
    this.graph = point.graph();
    this.mutations = mutations;
    this.random = random;
  }

  /**
   * Changes one variable below a formula; with {@code aim}, toward flipping it. Returns the steps.
   */
  int move(int formula, boolean aim) {
    aimed = false;
    int node = formula;
    int steps = 0;
    for (; graph.operands(node).length > 0; steps++) {
      node = graph.sort(node).isBool() ? throughFormula(node, aim) : throughTerm(node);
      aimed &= !point.isBoxed(node);
    }
    Sort sort = graph.sort(node);
    if (graph.op(node) == Op.CONSTANT) {
      return steps;
    } else if (aimed && twin >= 0) {
      mutations.copy(node, twin);
    } else if (aimed && (sort.isFloat() || sort.isNumeric())) {
      mutations.assign(node, number);
    } else if (aimed && sort.isBitVec()) {
      point.setWord(node, word & LongWords.mask(sort.width()));
    } else {
      mutations.mutate(node);
    }
    return steps;
  }

  private int throughFormula(int node, boolean aim) {
    int[] args = graph.operands(node);
    Op op = graph.op(node);
    aimed = false;
    twin = -1;
    if (op == Op.AND || op == Op.OR) {
      return culprit(node, args);
    }
    int side = pick(args, args.length);
    int next = args[side];
    Sort sort = graph.sort(next);
    if (aim && !point.isBoxed(next) && (sort.isFloat() || sort.isBitVec() || sort.isNumeric())) {
      aimed = true;
      if (args.length == 1) {
        aimAtClass(op, point.holds(node), next);
      } else {
        aimAtComparison(node, next, args[1 - side], side == 0);
      }
    }
    return next;
  }

  /** An operand with the junction's own truth: the nearest to flipping, or any. */
  private int culprit(int node, int[] args) {
    boolean nearest = random.nextBoolean();
    int start = random.nextInt(args.length);
    int best = -1;
    for (int i = 0; i < args.length && (nearest || best < 0); i++) {
      int arg = args[(start + i) % args.length];
      if (point.holds(arg) == point.holds(node)
          && (best < 0 || Math.abs(point.number(arg)) < Math.abs(point.number(best)))) {
        best = arg;
      }
    }
    return best < 0 ? args[start] : best;
  }

  private void aimAtComparison(int atom, int side, int other, boolean left) {
    boolean equality = graph.op(atom) == Op.EQ || graph.op(atom) == Op.FP_EQ;
    Sort sort = graph.sort(side);
    long offset = mutations.stride(strideBits(sort));
    if (!equality) {
      offset = (Math.abs(offset) - random.nextInt(2)) * (left == point.holds(atom) ? 1 : -1);
    } else if (!point.holds(atom)) {
      offset = 0;
    }
    word = point.word(other) + offset;
    double there = point.number(other);
    if (!sort.isBitVec()) {
      number = Double.isNaN(there) ? there : NodeBounds.step(point, other, offset);
      aimed = !Double.isNaN(there) || offset == 0;
      twin = sort.isNumeric() && offset == 0 ? other : -1;
    }
  }

  private static int strideBits(Sort sort) {
    return switch (sort.kind()) {
      case FLOAT -> sort.format().significandBits() + 5;
      case BIT_VEC -> sort.width();
      case INT -> 8;
      default -> Long.SIZE;
    };
  }

  private void aimAtClass(Op op, boolean holds, int operand) {
    double now = point.number(operand);
    double sign = random.nextBoolean() ? 1 : -1;
    number =
        switch (op) {
          case FP_IS_NEGATIVE, FP_IS_POSITIVE -> -now;
          case FP_IS_NAN -> holds ? sign : Double.NaN;
          case FP_IS_ZERO -> sign * (holds ? 1 : 0);
          case FP_IS_INFINITE -> sign * (holds ? 1 : Double.POSITIVE_INFINITY);
          default ->
              holds == (op == Op.FP_IS_NORMAL) ? point.grid(operand).smallestNormal() / 2 : sign;
        };
  }

  private int throughTerm(int node) {
    int[] args = graph.operands(node);
    if (graph.op(node) == Op.ITE) {
      int taken = args[point.holds(args[0]) ? 1 : 2];
      return graph.op(taken) == Op.CONSTANT || random.nextInt(4) == 0 ? args[0] : taken;
    }
    twin = -1;
    boolean fallsBack = point.word(node) == point.word(args[args.length - 1]);
    boolean idleFallback =
        graph.op(node).hasFallback() && !graph.sort(node).isFloat() && !fallsBack;
    int side = pick(args, args.length - (idleFallback ? 1 : 0));
    for (int arg : args) {
      aimed &= !point.isBoxed(arg);
    }
    if (aimed && graph.sort(node).isFloat()) {
      invertFloat(node, args, side);
    } else if (aimed && graph.sort(node).isNumeric()) {
      invertNumber(node, args, side);
    } else if (aimed) {
      invertWord(node, args, side);
    }
    return args[side];
  }

  private void invertFloat(int node, int[] args, int side) {
    double other =
        point.number(args[args.length == 3 && side == 1 ? 2 : Math.min(1, args.length - 1)]);
    double now = point.number(args[side]);
    switch (graph.op(node)) {
      case FP_NEG -> number = -number;
      case FP_ABS -> number = random.nextBoolean() ? number : -number;
      case FP_ADD -> number -= other;
      case FP_MUL ->
          number = args[1] == args[2] ? Math.copySign(Math.sqrt(number), now) : number / other;
      case FP_DIV -> number = side == 1 ? number * other : other / number;
      case FP_SQRT -> number *= number;
      case FP_FMA ->
          number =
              side == 3
                  ? number - point.number(args[1]) * point.number(args[2])
                  : (number - point.number(args[3])) / point.number(args[side == 1 ? 2 : 1]);
      case FP_REM -> {
        aimed = side == 0;
        number += now - point.number(node);
      }
      case FP_FROM_BITS ->
          word = point.grid(node).toBits(point.grid(node).round(RoundingMode.RNE, number));
      case FP_FROM_SBV, FP_FROM_UBV -> word = Math.round(number);
      default -> {}
    }
  }

  private void invertNumber(int node, int[] args, int side) {
    double now = point.number(args[side]);
    double result = point.number(node);
    double other = point.number(args[side == 0 && args.length > 1 ? 1 : 0]);
    switch (graph.op(node)) {
      case ADD -> number += now - result;
      case MUL -> {
        for (int i = 0; i < args.length; i++) {
          number /= i == side ? 1 : point.number(args[i]);
        }
      }
      case DIV, INT_DIV ->
          number = side == 0 ? number * other : side == 1 ? other / number : number;
      case MOD -> {
        aimed = side != 1;
        number += now - result;
      }
      case BV_TO_INT -> word = (long) number;
      default -> {}
    }
  }

  private void invertWord(int node, int[] args, int side) {
    Term term = graph.term(node);
    long now = point.word(args[side]);
    long other = point.word(args[side == 0 ? args.length - 1 : 0]);
    word &= LongWords.mask(term.sort().width());
    switch (term.op()) {
      case BV_NOT -> word = ~word;
      case BV_NEG -> word = -word;
      case BV_XOR -> word ^= other;
      case BV_AND -> word = (word & other) | (now & ~other);
      case BV_OR -> word = (word & ~other) | (now & other);
      case BV_ADD -> word -= other;
      case BV_SUB -> word = side == 0 ? word + other : other - word;
      case BV_MUL -> word = other == 0 ? now : word / other;
      case BV_UDIV -> word = side == 0 ? word * other : other / Math.max(word, 1);
      case BV_UREM -> word += side == 0 ? now - point.word(node) : 1;
      case BV_SHL, BV_LSHR, BV_ASHR -> {
        aimed = side == 0;
        word = term.is(Op.BV_SHL) ? word >>> other : word << other;
      }
      case BV_CONCAT -> word >>>= side == 0 ? term.arg(1).sort().width() : 0;
      case BV_EXTRACT -> word = now ^ ((word ^ point.word(node)) << term.low());
      case FP_TO_BITS -> number = point.grid(args[0]).fromBits(word);
      case FP_TO_SBV -> number = (double) LongWords.signed(word, term.sort().width());
      case INT_TO_BV -> number = point.number(args[0]) + (double) (word - point.word(node));
      case FP_TO_UBV -> number = (double) word;
      default -> {}
    }
  }

  /** The position of a random one of the first operands that is not a constant, if there is one. */
  private int pick(int[] args, int count) {
    int chosen = 0;
    int candidates = 0;
    for (int i = 0; i < count; i++) {
      if (graph.op(args[i]) != Op.CONSTANT
          && (++candidates == 1 || random.nextInt(candidates) == 0)) {
        chosen = i;
      }
    }
    return chosen;
  }
}
