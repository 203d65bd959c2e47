package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Random well-sorted expressions over every operator of SMT-LIB, as a user would write them.
 *
 * <p>A rule is an operator and a letter for each operand: S has the sort of the result; B, M, I and
 * R are Bool, RoundingMode, Int and Real; F, V, N and T are some float, bit-vector, number or other
 * sort in use. A plus lets the last operand repeat. A rule without operands is built by {@link
 * #special}.
 */
final class Grammar {
  /** A declared or defined function. */
  record Function(String name, List<Sort> domain, Sort range) {}

  private static final String ANY = "ite BSS, let, select, select, select, call, call, call";
  private static final List<String> FORMULAS =
      rules(
          "not B, and BB+, or BB+, or BB, xor BB+, => BB+, = BB, = TT+, = TT, = TT, distinct TT+,"
              + " bvult VV, bvule VV, bvugt VV, bvuge VV, bvslt VV, bvsle VV, bvsgt VV, bvsge VV,"
              + " bvnego V, bvuaddo VV, bvsaddo VV, bvusubo VV, bvssubo VV, bvumulo VV, bvsmulo VV,"
              + " bvsdivo VV, fp.eq FF+, fp.lt FF+, fp.leq FF+, fp.gt FF+, fp.geq FF+, fp.eq FF,"
              + " fp.lt FF, fp.leq FF, fp.gt FF, fp.geq FF, fp.isNormal F, fp.isSubnormal F,"
              + " fp.isZero F, fp.isInfinite F, fp.isNaN F, fp.isNegative F, fp.isPositive F,"
              + " < NN+, <= NN+, > NN+, >= NN+, < NN, <= NN, = NN, is_int R");
  private static final List<String> BIT_VECS =
      rules(
          "bvnot S, bvneg S, bvand SS+, bvor SS+, bvxor SS, bvadd SS+, bvsub SS, bvmul SS+,"
              + " bvnand SS, bvnor SS, bvxnor SS, bvudiv SS, bvurem SS, bvsdiv SS, bvsrem SS,"
              + " bvsmod SS, bvshl SS, bvlshr SS, bvashr SS, bvcomp, concat, concat, extract,"
              + " extract, zero_extend, sign_extend, repeat, rotate_left, rotate_right, fp.to_ubv,"
              + " fp.to_ubv, fp.to_ubv, fp.to_sbv, fp.to_sbv, fp.to_sbv, fp.to_ieee_bv");
  private static final List<String> FLOATS =
      rules(
          "fp.abs S, fp.neg S, fp.add MSS, fp.add MSS, fp.sub MSS, fp.mul MSS, fp.mul MSS,"
              + " fp.div MSS, fp.fma MSSS, fp.sqrt MS, fp.rem SS, fp.roundToIntegral MS, fp.min SS,"
              + " fp.max SS, to_fp MF, to_fp MF, to_fp MV, to_fp MR, to_fp_unsigned MV, bits, fp");
  private static final List<String> INTS =
      rules("+ SS+, + SS, - SS+, - S, * SS, scale, scale, div SS, mod SS, abs S, to_int R");
  private static final List<String> REALS =
      rules("+ SS+, + SS, - SS+, - S, * SS, scale, scale, / SS, to_real I, fp.to_real F");
  private static final List<String> ARRAYS = rules("store, store, store, store, const");
  private static final List<String> OTHERS = List.of(ANY.split(", "));
  private static final List<String> LONG_MODES =
      List.of(
          "roundNearestTiesToEven",
          "roundNearestTiesToAway",
          "roundTowardPositive",
          "roundTowardNegative",
          "roundTowardZero");

  final List<Expression> variables = new ArrayList<>();
  final List<Function> functions = new ArrayList<>();
  private final List<Expression> built = new ArrayList<>();
  private final Profile profile;
  private final List<Sort> sorts;
  private final Random random;
  private final @Nullable Extensions extensions;

  Grammar(Profile profile, List<Sort> sorts, Random random) {
    this.profile = profile;
    this.sorts = sorts;
    this.random = random;
    extensions = profile.isExtended() ? new Extensions(this, profile, random) : null;
  }

  private static List<String> rules(String text) {
    return List.of((text + ", " + ANY).split(", "));
  }

  Expression expression(Sort sort, int depth) {
    boolean stop = random.nextInt(12) < (sort.equals(Sort.MODE) ? 11 : sort.isBool() ? 0 : 2);
    List<String> rules =
        switch (sort.kind()) {
          case BOOL -> FORMULAS;
          case BIT_VEC -> BIT_VECS;
          case FLOAT -> FLOATS;
          case INT -> INTS;
          case REAL -> REALS;
          case ARRAY -> ARRAYS;
          case MODE, UNINTERPRETED, DATATYPE -> OTHERS;
        };
    for (int i = 0; i < 20 && depth > 0 && !stop; i++) {
      String[] rule = pick(rules).split(" ", 2);
      Expression result =
          extensions != null && random.nextInt(sort.isBool() ? 3 : 2) == 0
              ? extensions.expression(sort, depth - 1)
              : rule.length == 1
                  ? special(rule[0], sort, depth - 1)
                  : regular(rule[0], rule[1], sort, depth - 1);
      if (result != null) {
        built.add(result);
        return result;
      }
    }
    return leaf(sort);
  }

  /** An expression that favours some variables, which no later expression may use. */
  Expression within(List<Expression> bound, Sort sort, int depth) {
    int variableCount = variables.size();
    int builtCount = built.size();
    variables.addAll(bound);
    variables.addAll(bound);
    Expression body = expression(sort, depth);
    variables.subList(variableCount, variables.size()).clear();
    built.subList(builtCount, built.size()).clear();
    return body;
  }

  private Expression leaf(Sort sort) {
    List<Expression> fitting = new ArrayList<>(random.nextInt(5) == 0 ? built : variables);
    fitting.removeIf(candidate -> !candidate.sort().equals(sort));
    return fitting.isEmpty() || random.nextInt(5) == 0
        ? literal(Values.random(sort, random))
        : pick(fitting);
  }

  /**
   * A value in one of its spellings. Members of a declared sort have none: a variable stands in.
   */
  Expression literal(Value value) {
    Sort sort = value.sort();
    String text =
        ScriptGenerator.MEMBER.matcher(Printer.value(value)).replaceAll(member -> anyMember());
    if (random.nextInt(4) == 0) {
      switch (sort.kind()) {
        case MODE -> text = pick(LONG_MODES);
        case BIT_VEC -> text = "(_ bv" + value.asUnsigned() + " " + sort.width() + ")";
        case FLOAT -> {
          FloatValue x = value.asFloat();
          Value bits = Value.bitVec(x.format().width(), x.bits());
          text = "(" + conversion("to_fp", sort) + " " + Printer.value(bits) + ")";
        }
        default -> {}
      }
    }
    return Expression.atom(text, sort);
  }

  private String anyMember() {
    return pick(variables.stream().filter(v -> v.sort().equals(ScriptGenerator.DECLARED)).toList())
        .toString();
  }

  private @Nullable Expression regular(String name, String letters, Sort sort, int depth) {
    List<Sort> operands = new ArrayList<>();
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      if (letter == '+' && random.nextInt(3) > 0) {
        break;
      }
      boolean again = letter == '+' || (i > 0 && letter == letters.charAt(i - 1));
      Sort operand = again ? operands.get(i - 1) : sortFor(letter, sort);
      if (operand == null) {
        return null;
      }
      operands.add(operand);
    }
    if (letters.equals("MR") && profile != Profile.NUMBERS) {
      return null;
    }
    String head = name.startsWith("to_fp") ? conversion(name, sort) : name;
    return apply(head, sort, depth, operands.toArray(Sort[]::new));
  }

  private @Nullable Sort sortFor(char letter, Sort result) {
    return switch (letter) {
      case 'S' -> result;
      case 'B' -> Sort.BOOL;
      case 'M' -> Sort.MODE;
      case 'I' -> anySort(Sort.INT::equals);
      case 'R' -> anySort(Sort::isNumeric) == null ? null : Sort.REAL;
      case 'F' -> anySort(Sort::isFloat);
      case 'V' -> anySort(Sort::isBitVec);
      case 'N' -> anySort(Sort::isNumeric);
      default -> pick(sorts);
    };
  }

  private @Nullable Expression special(String name, Sort sort, int depth) {
    switch (name) {
      case "let" -> {
        Expression shadowed = pick(variables);
        List<Expression> parts =
            List.of(expression(shadowed.sort(), depth), expression(sort, depth));
        return new Expression("(let ((" + shadowed + " ?)) ?)", sort, parts);
      }
      case "call" -> {
        Function f = functions.isEmpty() ? null : pick(functions);
        return f == null || !f.range.equals(sort)
            ? null
            : apply(f.name, sort, depth, f.domain.toArray(Sort[]::new));
      }
      case "select" -> {
        Sort array = anySort(s -> s.isArray() && s.element().equals(sort));
        return array == null ? null : apply(name, sort, depth, array, array.index());
      }
      case "store" -> {
        return apply(name, sort, depth, sort, sort.index(), sort.element());
      }
      case "const" -> {
        Expression element =
            profile == Profile.CVC5
                ? Expression.atom(
                    Printer.value(Values.random(sort.element(), random)), sort.element())
                : expression(sort.element(), profile.isTiny() ? depth : 0);
        return Expression.apply("(as const " + sort + ")", sort, List.of(element));
      }
      case "scale" -> {
        Expression factor = literal(Values.random(sort, random));
        return Expression.apply("*", sort, List.of(factor, expression(sort, depth)));
      }
      default -> {
        return sort.isFloat() ? fromBits(name, sort, depth) : toBits(name, sort, depth);
      }
    }
  }

  private @Nullable Expression fromBits(String name, Sort sort, int depth) {
    String head = conversion("to_fp", sort);
    if (anySort(Sort::isBitVec) == null) {
      Expression real = literal(Values.random(Sort.REAL, random));
      Expression mode = literal(Values.random(Sort.MODE, random));
      return name.equals("fp") ? null : Expression.apply(head, sort, List.of(mode, real));
    }
    Sort exponent = Sort.bitVec(sort.format().exponentBits());
    return name.equals("fp")
        ? apply(
            name, sort, depth, Sort.bitVec(1), exponent, Sort.bitVec(sort.format().fractionBits()))
        : apply(head, sort, depth, Sort.bitVec(sort.format().width()));
  }

  private @Nullable Expression toBits(String name, Sort sort, int depth) {
    int width = sort.width();
    Sort known = anySort(s -> s.isBitVec() && s.width() < width);
    int part = known == null ? 1 + random.nextInt(width) : known.width();
    Sort some = anySort(name.startsWith("fp.") ? Sort::isFloat : Sort::isBitVec);
    if (some == null) {
      return null;
    }
    return switch (name) {
      case "bvcomp" -> width == 1 ? apply(name, sort, depth, some, some) : null;
      case "concat" ->
          part == width
              ? null
              : apply(name, sort, depth, Sort.bitVec(width - part), Sort.bitVec(part));
      case "extract" -> {
        Sort whole = some.width() > width ? some : Sort.bitVec(width + random.nextInt(3));
        int low = random.nextInt(whole.width() - width + 1);
        yield apply("(_ extract " + (low + width - 1) + " " + low + ")", sort, depth, whole);
      }
      case "zero_extend", "sign_extend" ->
          apply(indexed(name, width - part), sort, depth, Sort.bitVec(part));
      case "repeat" ->
          width % part == 0
              ? apply(indexed(name, width / part), sort, depth, Sort.bitVec(part))
              : null;
      case "fp.to_ubv", "fp.to_sbv" -> apply(indexed(name, width), sort, depth, Sort.MODE, some);
      case "fp.to_ieee_bv" ->
          profile.isTiny() && some.format().width() >= width
              ? Expression.apply(
                  "(_ extract " + (width - 1) + " 0)",
                  sort,
                  List.of(apply(name, Sort.bitVec(some.format().width()), depth, some)))
              : null;
      default -> apply(indexed(name, random.nextInt(2 * width)), sort, depth, sort);
    };
  }

  Expression apply(String head, Sort sort, int depth, Sort... operands) {
    List<Expression> args = new ArrayList<>();
    for (Sort operand : operands) {
      args.add(expression(operand, depth));
    }
    return Expression.apply(head, sort, args);
  }

  private static String indexed(String name, int index) {
    return "(_ " + name + " " + index + ")";
  }

  private static String conversion(String name, Sort sort) {
    return "(_ "
        + name
        + " "
        + sort.format().exponentBits()
        + " "
        + sort.format().significandBits()
        + ")";
  }

  @Nullable Sort anySort(Predicate<Sort> test) {
    List<Sort> fitting = new ArrayList<>(sorts);
    fitting.removeIf(test.negate());
    return fitting.isEmpty() ? null : pick(fitting);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
