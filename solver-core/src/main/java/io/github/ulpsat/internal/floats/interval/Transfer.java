package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Semantics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The transfer functions of a graph's nodes. Both directions only read the intervals of one node
 * and its operands, none of them empty, and never lose a value that is consistent with them.
 */
final class Transfer {
  /** Encloses exact results, so that a fused multiply-add is a product, a sum and a rounding. */
  private final RoundingEffect unrounded =
      RoundingEffect.outward(new FloatScale(FloatFormat.FLOAT128, FloatFormat.FLOAT64));

  private final Graph graph;
  private final Scale[] scales;
  private final WordRules words;
  private final ChoiceRules choices;
  private final Budget budget;

  /** Whether to go beyond the rules that the checker of certificates knows. */
  private final boolean allRules;

  /** Bounds are floats of the format {@code machine}: Float64, or a tiny one to test wide sorts. */
  Transfer(Graph graph, FloatFormat machine, Budget budget) {
    this(graph, machine, signedSorts(graph)::contains, true, budget);
  }

  Transfer(
      Graph graph, FloatFormat machine, Predicate<Sort> signed, boolean allRules, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    this.allRules = allRules;
    scales = new Scale[graph.size()];
    words = new WordRules(graph, scales);
    choices = new ChoiceRules(graph, scales, allRules);
    Map<Sort, Scale> known = new HashMap<>();
    for (int node = 0; node < scales.length; node++) {
      Sort sort = graph.sort(node);
      budget.spend(sort.isFloat() ? 1 + sort.format().width() / 128 : 1);
      scales[node] =
          known.computeIfAbsent(sort, first -> Scale.of(first, machine, signed.test(first)));
    }
  }

  /** The sorts of the words that are more often read with a sign than without. */
  private static Set<Sort> signedSorts(Graph graph) {
    Map<Sort, Integer> votes = new HashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      switch (graph.op(node)) {
        case BV_SLT, FP_FROM_SBV -> votes.merge(graph.term(node).arg(1).sort(), 1, Integer::sum);
        case BV_ULT, FP_FROM_UBV -> votes.merge(graph.term(node).arg(1).sort(), -1, Integer::sum);
        default -> {}
      }
    }
    votes.values().removeIf(balance -> balance <= 0);
    return votes.keySet();
  }

  Scale scale(int node) {
    return scales[node];
  }

  FloatScale floatScale(int node) {
    return (FloatScale) scales[node];
  }

  /** How a node whose first operand is a mode rounds. */
  RoundingEffect rounder(int node, Interval[] box) {
    return RoundingEffect.of(floatScale(node), box[graph.operands(node)[0]]);
  }

  /** The values that a node with operands can take. */
  Interval forward(int node, Interval[] box) {
    int[] args = graph.operands(node);
    Interval result;
    if (graph.op(node) == Op.ITE) {
      result = choices.forward(args, box);
    } else if (graph.sort(node).isFloat()) {
      result = forwardFloat(node, args, box);
    } else if (graph.sort(node).isBool()) {
      result = forwardFormula(node, args, box);
    } else {
      result = graph.sort(node).isBitVec() ? words.forward(node, args, box) : scales[node].all();
    }
    return result.isPoint() ? result : atPoint(node, args, box, result);
  }

  /** Where every operand is known, exact evaluation makes up for any rule that is loose. */
  private Interval atPoint(int node, int[] args, Interval[] box, Interval otherwise) {
    for (int arg : args) {
      if (!box[arg].isPoint()) {
        return otherwise;
      }
    }
    List<Value> values = new ArrayList<>();
    for (int arg : args) {
      values.add(scales[arg].valueAt(box[arg].value()));
    }
    return scales[node].enclose(Semantics.apply(graph.term(node), values, budget));
  }

  private Interval forwardFloat(int node, int[] args, Interval[] box) {
    Interval first = box[args[0]];
    // The operand after the mode, or the only one; for fp.rem, fp.min and fp.max, the second.
    Interval x = box[args[Math.min(1, args.length - 1)]];
    Interval last = box[args[args.length - 1]];
    return switch (graph.op(node)) {
      case FP_NEG -> x.negate();
      case FP_ABS -> x.abs();
      case FP_ADD -> ForwardRules.add(rounder(node, box), x, last);
      case FP_MUL -> product(rounder(node, box), args, box);
      case FP_DIV -> ForwardRules.divide(rounder(node, box), x, last);
      case FP_FMA ->
          ForwardRules.round(
              rounder(node, box), ForwardRules.add(unrounded, product(unrounded, args, box), last));
      case FP_SQRT -> ForwardRules.sqrt(rounder(node, box), x);
      case FP_REM -> ForwardRules.remainder(floatScale(node), first, x);
      case FP_ROUND -> ForwardRules.roundToIntegral(rounder(node, box), x);
      case FP_MIN -> ForwardRules.min(first, x);
      case FP_MAX -> ForwardRules.min(first.negate(), x.negate()).negate();
      case FP_FROM_FP -> ForwardRules.round(rounder(node, box), x);
      case FP_FROM_UBV, FP_FROM_SBV -> {
        RealInterval number = words.read(args[1], box, graph.op(node) == Op.FP_FROM_SBV);
        yield ForwardRules.round(rounder(node, box), Interval.between(number.low(), number.high()));
      }
      case FP_FROM_BITS -> words.decoded(node, args[0], box);
      default -> Interval.ALL;
    };
  }

  private static Interval product(RoundingEffect rounder, int[] args, Interval[] box) {
    return args[1] == args[2]
        ? ForwardRules.square(rounder, box[args[1]])
        : ForwardRules.multiply(rounder, box[args[1]], box[args[2]]);
  }

  private Interval forwardFormula(int node, int[] args, Interval[] box) {
    Op op = graph.op(node);
    Interval x = box[args[0]];
    return switch (op) {
      case NOT -> not(x);
      case AND, OR -> {
        double lo = x.lo();
        double hi = x.hi();
        for (int arg : args) {
          lo = op == Op.AND ? Math.min(lo, box[arg].lo()) : Math.max(lo, box[arg].lo());
          hi = op == Op.AND ? Math.min(hi, box[arg].hi()) : Math.max(hi, box[arg].hi());
        }
        yield Interval.between(lo, hi);
      }
      default ->
          Interval.truth(
              !atomOperand(node, false, 0, box).isEmpty(),
              !atomOperand(node, true, 0, box).isEmpty());
    };
  }

  /** The values of an atom's operand under which the atom can have the given truth. */
  private Interval atomOperand(int node, boolean truth, int position, Interval[] box) {
    int[] args = graph.operands(node);
    Op op = graph.op(node);
    Interval x = box[args[position]];
    Interval y = box[args[args.length - 1 - position]];
    Scale scale = scales[args[0]];
    return switch (op) {
      case EQ, FP_EQ, FP_LT, FP_LEQ -> Predicates.compare(op, truth, scale, x, y, position == 0);
      case XOR -> Predicates.compare(Op.EQ, !truth, scale, x, y, true);
      case BV_ULT, BV_SLT ->
          words.ordered(
              args[position],
              args[1 - position],
              op == Op.BV_SLT,
              truth == (position == 0),
              truth,
              box);
      case LT, LEQ -> x;
      default -> Predicates.classify(op, truth, floatScale(args[0]), x);
    };
  }

  private static Interval not(Interval x) {
    return Interval.truth(!x.isFalse(), !x.isTrue());
  }

  /** For each operand of a node, the values that it can take. */
  Interval[] backward(int node, Interval[] box) {
    int[] args = graph.operands(node);
    Interval[] found = new Interval[args.length];
    for (int i = 0; i < args.length; i++) {
      found[i] = box[args[i]];
    }
    Interval z = box[node];
    if (graph.op(node) == Op.ITE) {
      choices.backward(args, z, box, found);
    } else if (graph.sort(node).isFloat()) {
      backwardFloat(node, args, box, found);
    } else if (graph.sort(node).isBool() && z.isPoint()) {
      backwardFormula(node, z, box, found);
    } else if (graph.sort(node).isBitVec()) {
      words.backward(node, args, box, found);
    }
    return found;
  }

  /** A junction passes its truth to all operands, or else to the only one that can give it. */
  private void backwardFormula(int node, Interval z, Interval[] box, Interval[] found) {
    Op op = graph.op(node);
    if (op == Op.NOT) {
      found[0] = not(z);
    } else if (op != Op.AND && op != Op.OR) {
      for (int i = 0; i < found.length; i++) {
        found[i] = atomOperand(node, z.isTrue(), i, box);
      }
    } else if (z.isTrue() == (op == Op.AND)) {
      Arrays.fill(found, z);
    } else {
      int open = 0;
      int last = 0;
      for (int i = 0; i < found.length; i++) {
        if (found[i].contains(z)) {
          open++;
          last = i;
        }
      }
      found[last] = open <= 1 ? z : found[last];
    }
  }

  private void backwardFloat(int node, int[] args, Interval[] box, Interval[] found) {
    Interval z = box[node];
    switch (graph.op(node)) {
      case FP_NEG -> found[0] = z.negate();
      case FP_ABS -> found[0] = BackwardRules.ofAbs(z, found[0]);
      case FP_MIN, FP_MAX -> {
        Interval wide = z.withBothZeros();
        Interval bound =
            graph.op(node) == Op.FP_MIN
                ? Interval.between(wide.lo(), Interval.INFINITY)
                : Interval.between(-Interval.INFINITY, wide.hi());
        Arrays.fill(found, 0, 2, z.hasNumbers() ? bound.withNaN(true) : z);
      }
      case FP_FROM_FP -> {
        Interval numbers = z.hasNumbers() ? rounder(node, box).preimage(z) : z;
        found[1] = floatScale(args[1]).fit(numbers.withNaN(z.nan()));
      }
      case FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_ROUND -> {
        // A result that may be NaN says nothing of one operand: the other may be to blame.
        if (!z.nan()) {
          backwardRounded(node, args, rounder(node, box).preimage(z), box, found);
        }
      }
      case FP_FROM_UBV, FP_FROM_SBV -> {
        RealInterval numbers = (z.hasNumbers() ? rounder(node, box).preimage(z) : z).reals();
        RealInterval read = words.read(args[1], box, graph.op(node) == Op.FP_FROM_SBV);
        found[1] = words.having(args[1], numbers.intersect(read), found[1]);
      }
      case FP_FROM_BITS -> {
        if (allRules) {
          found[0] = words.having(args[0], words.encoded(node, z), found[0]);
        }
      }
      case FP_REM -> {
        found[0] = z.nan() ? found[0] : found[0].withNaN(false);
        found[1] = z.nan() ? found[1] : found[1].withNaN(false);
      }
      default -> {}
    }
  }

  private void backwardRounded(
      int node, int[] args, Interval exact, Interval[] box, Interval[] found) {
    Interval x = found[1];
    Interval last = found[args.length - 1];
    switch (graph.op(node)) {
      case FP_ADD -> {
        found[1] = BackwardRules.addend(exact, last);
        found[2] = BackwardRules.addend(exact, x);
      }
      case FP_MUL -> factors(args, exact, found);
      case FP_DIV -> {
        found[1] = BackwardRules.operand(BackwardRules.Role.DIVIDEND, exact, x, last);
        found[2] = BackwardRules.operand(BackwardRules.Role.DIVISOR, exact, last, x);
      }
      case FP_FMA -> {
        found[3] = BackwardRules.addend(exact, product(unrounded, args, box));
        factors(args, BackwardRules.addend(exact, last), found);
      }
      case FP_SQRT -> found[1] = BackwardRules.radicand(exact);
      default -> found[1] = BackwardRules.unrounded(exact);
    }
    for (int i = 1; i < args.length; i++) {
      found[i] = floatScale(node).fit(found[i]);
    }
  }

  private static void factors(int[] args, Interval product, Interval[] found) {
    Interval x = found[1];
    Interval y = found[2];
    if (args[1] == args[2]) {
      Arrays.fill(found, 1, 3, BackwardRules.base(product, x));
    } else {
      found[1] = BackwardRules.operand(BackwardRules.Role.FACTOR, product, x, y);
      found[2] = BackwardRules.operand(BackwardRules.Role.FACTOR, product, y, x);
    }
  }
}
