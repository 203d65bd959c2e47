package io.github.ulpsat.internal.arithmetic;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded SMT-LIB formulas over Int and Real, about as often satisfiable as not. */
public final class RandomArithmetic {
  /** The kinds of formula. */
  public enum Family {
    LRA(false, true, false),
    LIA(true, false, false),
    LIRA(true, true, false),
    NRA(false, true, true),
    NIA(true, false, true),
    NIRA(true, true, true);

    final boolean integers;
    final boolean reals;
    final boolean products;

    Family(boolean integers, boolean reals, boolean products) {
      this.integers = integers;
      this.reals = reals;
      this.products = products;
    }
  }

  private static final List<String> COMPARISONS =
      List.of("<", "<=", ">", ">=", "<=", ">=", "=", "=", "distinct");

  private final Family family;
  private final Random random;
  private final int variables;
  private final int magnitude;
  private final boolean plain;
  private final StringBuilder declarations = new StringBuilder("(declare-const p Bool)");
  private final List<String> assertions = new ArrayList<>();

  /** With a range above 0, every variable is held between it and its negation. */
  public RandomArithmetic(Family family, long seed, int range) {
    this.family = family;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    variables = range > 0 ? 2 : 1 + random.nextInt(family.products ? 3 : 6);
    magnitude = random.nextInt(4) == 0 ? 40 : 3;
    plain = random.nextBoolean();
    for (int i = 0; i < variables; i++) {
      declarations.append("(declare-const i" + i + " Int)(declare-const r" + i + " Real)");
      if (range > 0) {
        String name = (family.integers ? "i" : "r") + i;
        assertions.add("(<= (- " + range + ") " + name + " " + range + ")");
      }
    }
    for (int i = 1 + random.nextInt(2 * variables + 2); i > 0; i--) {
      assertions.add(formula(plain ? 0 : 2));
    }
  }

  String declarations() {
    return declarations.toString();
  }

  List<String> assertions() {
    return assertions;
  }

  public String script() {
    return declarations() + "(assert " + String.join(")\n(assert ", assertions) + ")";
  }

  /** A further Int or Real term over the same variables. */
  public String number() {
    return sum(family.integers && !family.reals, plain ? 0 : 2);
  }

  private String formula(int depth) {
    Supplier<String> sub = () -> formula(depth - 1);
    return switch (depth <= 0 ? -1 : random.nextInt(14)) {
      case 0, 1 -> apply("or", sub.get(), sub.get());
      case 2 -> apply("and", sub.get(), sub.get());
      case 3 -> apply("not", sub.get());
      case 4 -> apply(random.nextBoolean() ? "xor" : "=", sub.get(), sub.get());
      case 5 -> apply("ite", sub.get(), sub.get(), sub.get());
      case 6 -> "p";
      default -> {
        boolean integer = family.integers && (!family.reals || random.nextBoolean());
        String comparison = COMPARISONS.get(random.nextInt(COMPARISONS.size()));
        yield apply(comparison, sum(integer, depth), term(integer, depth - 1));
      }
    };
  }

  private String sum(boolean integer, int depth) {
    String sum = constant(integer);
    for (int i = random.nextInt(3); i >= 0; i--) {
      sum = apply("+", apply("*", constant(integer), term(integer, depth)), sum);
    }
    return sum;
  }

  private String term(boolean integer, int depth) {
    Supplier<String> sub = () -> term(integer, depth - 1);
    return switch (random.nextInt(depth <= 0 ? 6 : 13)) {
      case 0 -> family.integers && family.reals ? convert(integer, depth) : constant(integer);
      case 1, 2 -> family.products ? product(integer) : variable(integer);
      case 6 -> apply("ite", formula(0), sub.get(), sub.get());
      case 7 -> apply("ite", formula(depth - 1), constant(integer), constant(integer));
      case 8 -> apply("abs", sub.get());
      case 9 -> {
        String divisor = family.products ? variable(integer) : constant(integer);
        yield apply(integer ? random.nextBoolean() ? "div" : "mod" : "/", sub.get(), divisor);
      }
      default -> variable(integer);
    };
  }

  private String convert(boolean integer, int depth) {
    return apply(integer ? "to_int" : "to_real", term(!integer, depth - 1));
  }

  /** Squares and shifted factors make for tangent curves and shared roots. */
  private String product(boolean integer) {
    String first = variable(integer);
    return switch (random.nextInt(5)) {
      case 0 -> apply("*", first, first);
      case 1 -> apply("*", first, variable(integer), variable(integer));
      case 2 -> apply("*", apply("-", first, constant(integer)), variable(integer));
      default -> apply("*", first, variable(integer));
    };
  }

  private String variable(boolean integer) {
    return (integer ? "i" : "r") + random.nextInt(variables);
  }

  private String constant(boolean integer) {
    String number = random.nextInt(magnitude + 1) + (integer ? "" : ".0");
    number = integer || random.nextInt(4) > 0 ? number : apply("/", number, "3.0");
    return random.nextBoolean() ? number : apply("-", number);
  }

  private static String apply(String operator, String... operands) {
    return "(" + operator + " " + String.join(" ", operands) + ")";
  }
}
