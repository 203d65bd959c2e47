package io.github.ulpsat.internal.testing;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What {@link RandomFormulas} may build.
 *
 * @param sorts the sorts to draw from; a formula uses up to three, with Bool and RoundingMode
 * @param operators the operators allowed; {@code EQ} and {@code NOT} always are. {@code APPLY}
 *     stands for declared functions
 * @param hiddenFunctions whether the fallback of fp.to_sbv and fp.to_ubv is an {@code APPLY}, as in
 *     a script. If not, it is an ordinary term, as leaf engines see it
 * @param modeVariables whether a rounding mode may be anything but a literal
 * @param assignments a bound on the product of the sizes of the variables' sorts
 * @param depth how deep a conjunct may be
 * @param conjuncts how many conjuncts a problem has at most
 */
public record Shape(
    List<Sort> sorts,
    Set<Op> operators,
    boolean hiddenFunctions,
    boolean modeVariables,
    double assignments,
    int depth,
    int conjuncts) {

  /** Every float, bit-vector and Boolean operator on tiny sorts, as a leaf engine may see them. */
  public static Shape tiny() {
    Set<Op> operators = EnumSet.range(Op.NOT, Op.FP_TO_UBV);
    List<Sort> sorts = floats(2, 2, 2, 3, 3, 2, 3, 3, 2, 4, 3, 4);
    for (int width = 1; width <= 4; width++) {
      sorts.add(Sort.bitVec(width));
    }
    return new Shape(sorts, operators, false, true, 1 << 13, 3, 6);
  }

  /** As {@link #tiny}, without bit-vectors. */
  public static Shape tinyFloats() {
    return tiny().withSorts(tiny().sorts.stream().filter(Sort::isFloat).toList());
  }

  /** As {@link #tiny}, without floats. */
  public static Shape tinyBitVecs() {
    return tiny().withSorts(List.of(1, 2, 3, 4, 5, 6).stream().map(Sort::bitVec).toList());
  }

  /** Float sorts from pairs of exponent and significand widths. */
  public static List<Sort> floats(int... widths) {
    List<Sort> sorts = new ArrayList<>();
    for (int i = 0; i < widths.length; i += 2) {
      sorts.add(Sort.floating(new FloatFormat(widths[i], widths[i + 1])));
    }
    return sorts;
  }

  public Shape withSorts(List<Sort> others) {
    return new Shape(
        others, operators, hiddenFunctions, modeVariables, assignments, depth, conjuncts);
  }

  /** Keeps the operators that pass a test. */
  public Shape only(Predicate<Op> kept) {
    Set<Op> fewer = EnumSet.noneOf(Op.class);
    operators.stream().filter(kept).forEach(fewer::add);
    return new Shape(sorts, fewer, hiddenFunctions, modeVariables, assignments, depth, conjuncts);
  }

  public Shape without(Op... dropped) {
    return only(op -> !List.of(dropped).contains(op));
  }

  public Shape with(Op... added) {
    Set<Op> more = EnumSet.of(Op.EQ, added);
    more.addAll(operators);
    return new Shape(sorts, more, hiddenFunctions, modeVariables, assignments, depth, conjuncts);
  }

  public Shape withHiddenFunctions() {
    return new Shape(sorts, operators, true, modeVariables, assignments, depth, conjuncts);
  }

  public Shape withLiteralModes() {
    return new Shape(sorts, operators, hiddenFunctions, false, assignments, depth, conjuncts);
  }

  public Shape withAssignments(double bound) {
    return new Shape(sorts, operators, hiddenFunctions, modeVariables, bound, depth, conjuncts);
  }

  public Shape withSize(int levels, int count) {
    return new Shape(sorts, operators, hiddenFunctions, modeVariables, assignments, levels, count);
  }
}
