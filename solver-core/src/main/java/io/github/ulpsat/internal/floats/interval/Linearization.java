package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.Grid;
import io.github.ulpsat.internal.outward.AffineForm;
import io.github.ulpsat.internal.term.Op;
import org.jspecify.annotations.Nullable;

/**
 * Affine forms for the float nodes of a box. A node has one if its interval is finite. Each
 * operation is expanded about the middle of its operands' intervals; the second-order rest and the
 * float's own rounding go into the error, so the error shrinks with the square of the box.
 */
final class Linearization {
  private final Box box;
  private final Graph graph;
  private final int[] symbols;
  private final @Nullable AffineForm[] forms;
  private final Budget budget;

  /** Whether to keep to the expansions that the checker of certificates knows. */
  private final boolean certified;

  private final OpenChoices choices;

  /** The nodes in {@code symbols}, which ascend, get a noise symbol each. */
  Linearization(Box box, int[] symbols, Budget budget) {
    this.box = box;
    this.graph = box.graph();
    this.symbols = symbols;
    this.budget = budget;
    certified = box.listener != null;
    choices = new OpenChoices(symbols.length);
    forms = new AffineForm[graph.size()];
  }

  @Nullable AffineForm form(int node) {
    return forms[node];
  }

  OpenChoices choices() {
    return choices;
  }

  /** Computes all forms, narrowing each node to its form's range; false on a conflict. */
  boolean compute() {
    // A form may draw on any node before it.
    long reason = 0;
    int symbol = 0;
    choices.clear();
    for (int node = 0; node < forms.length; node++) {
      Interval bounds = box.get(node);
      boolean hasSymbol = symbol < symbols.length && symbols[symbol] == node;
      reason |= box.reason(node);
      AffineForm form = null;
      if (graph.sort(node).isFloat() && bounds.isFinite()) {
        budget.spend(10 + symbols.length / 3);
        form =
            hasSymbol ? AffineForm.variable(bounds.reals(), symbols.length, symbol) : expand(node);
        if (box.listener != null) {
          box.listener.linearise(node, form != null && form.isFinite());
        }
        if (form == null || !form.isFinite()) {
          form = AffineForm.within(bounds.reals(), symbols.length);
        } else if (!narrowTo(form, node, reason)) {
          return false;
        }
      }
      forms[node] = form;
      symbol += hasSymbol ? 1 : 0;
    }
    return true;
  }

  private boolean narrowTo(AffineForm form, int node, long reason) {
    Interval range = ((FloatScale) box.scale(node)).fit(Interval.of(form.range()));
    if (box.listener != null) {
      box.listener.enclose(node, range);
    }
    return box.narrow(node, range, reason);
  }

  private @Nullable AffineForm expand(int node) {
    int[] args = graph.operands(node);
    if (args.length == 0) {
      return null;
    }
    AffineForm last = forms[args[args.length - 1]];
    Interval first = box.get(args[0]);
    return switch (graph.op(node)) {
      case ITE ->
          first.isPoint()
              ? forms[args[first.isTrue() ? 1 : 2]]
              : extremum(node, Kink.signOfChoice(graph, node), args[1], args[2]);
      case FP_MAX -> extremum(node, 1, args[0], args[1]);
      case FP_MIN -> extremum(node, -1, args[0], args[1]);
      case FP_NEG -> last == null ? null : last.negate();
      case FP_ABS -> {
        if (last == null || first.lo() >= 0) {
          yield last;
        }
        if (first.hi() <= 0) {
          yield last.negate();
        }
        yield certified
            ? null
            : Kink.of(1, first.reals(), first.reals().negate()).form(last, last.negate());
      }
      case FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_FROM_FP -> {
        AffineForm x = forms[args[1]];
        yield x == null || last == null ? null : expandRounded(node, args, x, last);
      }
      default -> null;
    };
  }

  /** An operand that has a form is not NaN, so the comparison is that of reals. */
  private @Nullable AffineForm extremum(int node, int sign, int left, int right) {
    AffineForm x = forms[left];
    AffineForm y = forms[right];
    if (sign == 0 || x == null || y == null || certified) {
      return null;
    }
    Kink kink = Kink.of(sign, box.get(left).reals(), box.get(right).reals());
    if (graph.op(node) == Op.ITE) {
      budget.spend(10 + symbols.length);
      choices.add(graph.operands(node)[0], kink.gap(), AffineForm.combine(1, x, -1, y, 0, 0));
    }
    return kink.form(x, y);
  }

  private @Nullable AffineForm expandRounded(int node, int[] args, AffineForm x, AffineForm last) {
    double rounding = roundingError(node);
    // The unrounded result z lies within zRadius of z0.
    double z0 = box.get(node).middle();
    double zRadius = AffineForm.radius(box.get(node).reals(), z0) + rounding;
    return switch (graph.op(node)) {
      case FP_ADD -> AffineForm.combine(1, x, 1, last, 0, rounding);
      case FP_MUL -> product(args, x, last, rounding);
      case FP_FMA -> {
        AffineForm y = forms[args[2]];
        yield y == null
            ? null
            : AffineForm.combine(1, product(args, x, y, 0), 1, last, 0, rounding);
      }
      case FP_DIV -> {
        // From x = z y:  z = z0 + (x - z0 y) / y0 - (z - z0)(y - y0) / y0.
        Interval y = box.get(args[2]);
        double y0 = y.middle();
        double rest = zRadius * AffineForm.up(AffineForm.radius(y.reals(), y0) / Math.abs(y0));
        yield y.hasZero()
            ? null
            : AffineForm.combine(1 / y0, x, -z0 / y0, last, z0, rest + rounding);
      }
      case FP_SQRT -> {
        // From x = z z:  z = z0 / 2 + x / (2 z0) - (z - z0)² / (2 z0).
        double rest = zRadius * AffineForm.up(zRadius / Math.abs(2 * z0));
        yield AffineForm.combine(0.5 / z0, x, 0, x, z0 / 2, rest + rounding);
      }
      default -> AffineForm.combine(1, x, 0, x, 0, rounding);
    };
  }

  /**
   * {@code x y = y0 x + x0 y - x0 y0 + (x - x0)(y - y0)}, where the rest of a square is positive.
   */
  private AffineForm product(int[] args, AffineForm x, AffineForm y, double rounding) {
    double x0 = box.get(args[1]).middle();
    double y0 = box.get(args[2]).middle();
    double rest =
        AffineForm.radius(box.get(args[1]).reals(), x0)
            * AffineForm.radius(box.get(args[2]).reals(), y0);
    double shift = args[1] == args[2] ? rest / 2 : 0;
    return AffineForm.combine(y0, x, x0, y, shift - x0 * y0, rest - shift + rounding);
  }

  /**
   * An ulp of the largest result, or half of one. Where the result may saturate there is no bound.
   */
  private double roundingError(int node) {
    RoundingEffect rounder = box.rounder(node);
    Grid grid = rounder.grid();
    double magnitude = box.get(node).magnitude();
    if (magnitude >= grid.largest() && !rounder.isNearest()) {
      return Interval.INFINITY;
    }
    int exponent = Math.getExponent(Math.max(magnitude, grid.smallestNormal()));
    return Math.scalb(rounder.isNearest() ? 0.5 : 1, exponent - grid.format().fractionBits());
  }
}
