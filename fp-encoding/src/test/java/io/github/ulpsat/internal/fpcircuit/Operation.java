package io.github.ulpsat.internal.fpcircuit;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * An operation twice over, as a circuit and on exact values, both from bit patterns to a bit
 * pattern. All NaNs have one pattern, and an unspecified conversion gives {@link #UNSPECIFIED}.
 *
 * @param widths of the operands
 */
record Operation(String name, List<Integer> widths, boolean rounds, Wiring wiring, Exact exact) {
  static final BigInteger UNSPECIFIED = BigInteger.valueOf(0x5555555555555555L);

  /** Builds the circuit. */
  interface Wiring {
    int[] build(Circuit c, ModeWires mode, int[][] operands);
  }

  /** Computes the value. */
  interface Exact {
    BigInteger apply(RoundingMode mode, BigInteger[] operands);
  }

  private interface FloatWiring<T> {
    T build(Circuit c, ModeWires mode, FloatWires[] x);
  }

  private interface FloatExact<T> {
    T apply(RoundingMode mode, FloatValue[] x);
  }

  /** Everything with one or two operands of a format and no other sort to choose. */
  static List<Operation> allOf(FloatFormat f) {
    List<Operation> all = new ArrayList<>(arithmetic(f));
    all.addAll(comparisons(f));
    all.addAll(classes(f));
    return all;
  }

  static List<Operation> arithmetic(FloatFormat f) {
    return List.of(
        rounding(
            "add",
            f,
            2,
            (c, m, x) -> FloatAdder.add(c, m, x[0], x[1]),
            (m, x) -> FloatArithmetic.add(m, x[0], x[1])),
        rounding(
            "sub",
            f,
            2,
            (c, m, x) -> FloatAdder.add(c, m, x[0], x[1].negate()),
            (m, x) -> FloatArithmetic.subtract(m, x[0], x[1])),
        rounding(
            "mul",
            f,
            2,
            (c, m, x) -> FloatMultiplier.multiply(c, m, x[0], x[1]),
            (m, x) -> FloatArithmetic.multiply(m, x[0], x[1])),
        rounding(
            "div",
            f,
            2,
            (c, m, x) -> FloatDivider.divide(c, m, x[0], x[1]),
            (m, x) -> FloatArithmetic.divide(m, x[0], x[1])),
        rounding(
            "square",
            f,
            1,
            (c, m, x) -> FloatMultiplier.multiply(c, m, x[0], x[0]),
            (m, x) -> FloatArithmetic.multiply(m, x[0], x[0])),
        rounding(
            "sqrt",
            f,
            1,
            (c, m, x) -> FloatSquareRoot.sqrt(c, m, x[0]),
            (m, x) -> FloatArithmetic.sqrt(m, x[0])),
        rounding(
            "roundToInt",
            f,
            1,
            (c, m, x) -> IntegralRounder.round(c, m, x[0]),
            (m, x) -> FloatArithmetic.roundToIntegral(m, x[0])),
        exact(
            "rem",
            f,
            2,
            (c, m, x) -> FloatRemainder.remainder(c, x[0], x[1]),
            (m, x) -> FloatArithmetic.remainder(x[0], x[1])),
        exact("abs", f, 1, (c, m, x) -> x[0].abs(), (m, x) -> x[0].abs()));
  }

  private static List<Operation> comparisons(FloatFormat f) {
    List<Operation> all = new ArrayList<>();
    for (boolean zero : new boolean[] {false, true}) {
      int wire = Circuit.constant(zero);
      all.add(
          exact(
              "min",
              f,
              2,
              (c, m, x) -> FloatComparators.min(c, x[0], x[1], wire),
              (m, x) -> FloatArithmetic.min(x[0], x[1], zero)));
      all.add(
          exact(
              "max",
              f,
              2,
              (c, m, x) -> FloatComparators.max(c, x[0], x[1], wire),
              (m, x) -> FloatArithmetic.max(x[0], x[1], zero)));
    }
    all.add(
        test(
            "identical",
            f,
            2,
            (c, m, x) -> FloatComparators.identical(c, x[0], x[1]),
            (m, x) -> x[0].equals(x[1])));
    all.add(
        test(
            "eq",
            f,
            2,
            (c, m, x) -> FloatComparators.equal(c, x[0], x[1]),
            (m, x) -> x[0].ieeeEquals(x[1])));
    all.add(
        test(
            "lt",
            f,
            2,
            (c, m, x) -> FloatComparators.less(c, x[0], x[1]),
            (m, x) -> x[0].lessThan(x[1])));
    all.add(
        test(
            "le",
            f,
            2,
            (c, m, x) -> FloatComparators.lessOrEqual(c, x[0], x[1]),
            (m, x) -> x[0].lessOrEqual(x[1])));
    return all;
  }

  private static List<Operation> classes(FloatFormat f) {
    return List.of(
        test("isNormal", f, 1, (c, m, x) -> x[0].isNormal(c), (m, x) -> x[0].isNormal()),
        test("isSubnormal", f, 1, (c, m, x) -> x[0].isSubnormal(c), (m, x) -> x[0].isSubnormal()),
        test("isNegative", f, 1, (c, m, x) -> x[0].isNegative(c), (m, x) -> x[0].isNegative()),
        test("isPositive", f, 1, (c, m, x) -> x[0].isPositive(c), (m, x) -> x[0].isPositive()));
  }

  static Operation fma(FloatFormat f) {
    return rounding(
        "mulAdd",
        f,
        3,
        (c, m, x) -> FusedMultiplyAdder.fma(c, m, x[0], x[1], x[2]),
        (m, x) -> FloatArithmetic.fma(m, x[0], x[1], x[2]));
  }

  static Operation cast(FloatFormat from, FloatFormat to) {
    return rounding(
        "to " + to,
        from,
        1,
        (c, m, x) -> FloatCasts.convert(c, to, m, x[0]),
        (m, x) -> FloatConversions.convert(to, m, x[0]));
  }

  static Operation toInteger(FloatFormat f, int width, boolean signed) {
    int[] fallback = Words.constant(UNSPECIFIED, width);
    BigInteger modulus = BigInteger.ONE.shiftLeft(width);
    return onFloats(
        (signed ? "to_sbv " : "to_ubv ") + width,
        f,
        1,
        true,
        (c, m, x) -> IntegerCasts.toInteger(c, m, x[0], signed, fallback),
        (m, x) ->
            FloatConversions.toInteger(m, x[0], width, signed).orElse(UNSPECIFIED).mod(modulus));
  }

  static Operation fromInteger(FloatFormat f, int width, boolean signed) {
    return new Operation(
        (signed ? "signed to " : "unsigned to ") + f,
        List.of(width),
        true,
        (c, m, n) -> pattern(c, IntegerCasts.fromInteger(c, f, m, n[0], signed)),
        (m, n) -> {
          boolean negative = signed && n[0].testBit(width - 1);
          BigInteger value = negative ? n[0].subtract(BigInteger.ONE.shiftLeft(width)) : n[0];
          return pattern(FloatConversions.fromInteger(f, m, value));
        });
  }

  /** This operation with a literal for its last operand. */
  Operation withLiteral(BigInteger literal) {
    int last = widths.size() - 1;
    return new Operation(
        name + " " + literal,
        widths.subList(0, last),
        rounds,
        (c, m, x) -> {
          int[][] operands = Arrays.copyOf(x, last + 1);
          operands[last] = Words.constant(literal, widths.get(last));
          return wiring.build(c, m, operands);
        },
        (m, x) -> {
          BigInteger[] operands = Arrays.copyOf(x, last + 1);
          operands[last] = literal;
          return exact.apply(m, operands);
        });
  }

  /** The encoding, under the flags that later operations rely on: NaN, infinite, zero, hidden. */
  static int[] pattern(Circuit c, FloatWires x) {
    int[] fields = Words.clearIf(c, x.isNaN(), Words.concat(x.hidden(), x.bits()));
    return Words.concat(new int[] {x.isNaN(), x.isInfinite(), x.isZero()}, fields);
  }

  static BigInteger pattern(FloatValue x) {
    int flags = x.isNaN() ? 2 : x.isInfinite() ? 5 : x.isZero() ? 8 : x.isNormal() ? 1 : 0;
    return BigInteger.valueOf(flags)
        .shiftLeft(x.format().width())
        .or(x.isNaN() ? BigInteger.ZERO : x.bits());
  }

  private static Operation rounding(
      String name,
      FloatFormat f,
      int arity,
      FloatWiring<FloatWires> wiring,
      FloatExact<FloatValue> exact) {
    return onFloats(
        name,
        f,
        arity,
        true,
        (c, m, x) -> pattern(c, wiring.build(c, m, x)),
        (m, x) -> pattern(exact.apply(m, x)));
  }

  private static Operation exact(
      String name,
      FloatFormat f,
      int arity,
      FloatWiring<FloatWires> wiring,
      FloatExact<FloatValue> exact) {
    Operation same = rounding(name, f, arity, wiring, exact);
    return new Operation(name, same.widths, false, same.wiring, same.exact);
  }

  private static Operation test(
      String name,
      FloatFormat f,
      int arity,
      FloatWiring<Integer> wiring,
      FloatExact<Boolean> exact) {
    return onFloats(
        name,
        f,
        arity,
        false,
        (c, m, x) -> new int[] {wiring.build(c, m, x)},
        (m, x) -> exact.apply(m, x) ? BigInteger.ONE : BigInteger.ZERO);
  }

  private static Operation onFloats(
      String name,
      FloatFormat f,
      int arity,
      boolean rounds,
      FloatWiring<int[]> wiring,
      FloatExact<BigInteger> exact) {
    return new Operation(
        name,
        Collections.nCopies(arity, f.width()),
        rounds,
        (c, m, words) -> {
          FloatWires[] x = new FloatWires[arity];
          Arrays.setAll(x, i -> FloatWires.fromBits(c, f, words[i]));
          return wiring.build(c, m, x);
        },
        (m, bits) -> {
          FloatValue[] x = new FloatValue[arity];
          Arrays.setAll(x, i -> FloatValue.fromBits(f, bits[i]));
          return exact.apply(m, x);
        });
  }
}
