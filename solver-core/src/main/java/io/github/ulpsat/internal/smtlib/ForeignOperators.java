package io.github.ulpsat.internal.smtlib;

import static io.github.ulpsat.internal.smtlib.Operator.binary;
import static io.github.ulpsat.internal.smtlib.Operator.fixed;
import static io.github.ulpsat.internal.smtlib.Operator.foldLeft;
import static io.github.ulpsat.internal.smtlib.Operator.indexed;
import static io.github.ulpsat.internal.smtlib.Operator.unary;
import static io.github.ulpsat.internal.smtlib.Operator.variadic;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.ArrayTerms;
import io.github.ulpsat.internal.term.BitVecTerms;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operators that Z3, cvc5 and Bitwuzla add to our theories, defined from standard ones. */
final class ForeignOperators {
  /** Only for suggestions. */
  static final String NAMES =
      "implies bvredor bvredand bvredxor bvrol bvror ext_rotate_left ext_rotate_right bvite"
          + " bvumul_noovfl bvsmul_noovfl bvsmul_noudfl bv2nat bv2int int2bv eqrange";

  private static final int[] NO_INDICES = {};

  /** A power is written out as a product. */
  private static final int MAX_EXPONENT = 1 << 12;

  /** A power of two is written out in full. */
  private static final int MAX_BINARY_EXPONENT = 1 << 15;

  private final Operators standard;
  private final TermFactory terms;
  private final BitVecTerms bits;
  private final NumberTerms numbers;
  private final ArrayTerms arrays;

  ForeignOperators(Operators standard, TermFactory terms) {
    this.standard = standard;
    this.terms = terms;
    this.bits = new BitVecTerms(terms);
    this.numbers = new NumberTerms(terms);
    this.arrays = new ArrayTerms(terms);
  }

  @Nullable Operator define(String name) {
    String synonym = synonym(name);
    return synonym == null ? defineBitVec(name) : standard.find(synonym);
  }

  /** Where another solver's variant leaves a result open, ours is one that it allows. */
  private static @Nullable String synonym(String name) {
    return switch (name) {
      case "implies" -> "=>";
      case "iff", "equals", "equiv" -> "=";
      case "if", "if_then_else" -> "ite";
      case "&&" -> "and";
      case "~" -> "-";
      case "bv2nat" -> "ubv_to_int";
      case "int2bv", "nat2bv" -> "int_to_bv";
      case "bvudiv_i", "bvsdiv_i", "bvurem_i", "bvsrem_i", "bvsmod_i" -> name.replace("_i", "");
      case "fp.min_i", "fp.max_i" -> name.replace("_i", "");
      case "fp.to_ubv_I", "fp.to_sbv_I", "fp.to_real_I", "fp.to_ieee_bv_I" ->
          name.replace("_I", "");
      case "to_fp_bv", "to_fp_ieee_bv", "to_fp_fp", "to_fp_real", "to_fp_signed" -> "to_fp";
      default -> null;
    };
  }

  private @Nullable Operator defineBitVec(String name) {
    return switch (name) {
      case "bit0", "bit1" -> fixed(0, args -> terms.bitVec(1, name.equals("bit1") ? 1 : 0));
      case "bvredor" -> unary(x -> terms.make(Op.BV_NOT, bits.compare(x, word(x, 0))));
      case "bvredand" -> unary(x -> bits.compare(x, word(x, -1)));
      case "bvredxor" -> unary(bits::parity);
      case "bvinc" -> unary(x -> terms.make(Op.BV_ADD, x, word(x, 1)));
      case "bvdec" -> unary(x -> terms.make(Op.BV_SUB, x, word(x, 1)));
      case "bvrol", "ext_rotate_left" -> binary((x, y) -> bits.rotate(x, y, true));
      case "bvror", "ext_rotate_right" -> binary((x, y) -> bits.rotate(x, y, false));
      case "bvumul_noovfl" -> binary((x, y) -> terms.not(call("bvumulo", x, y)));
      case "bvsmul_noovfl" -> binary((x, y) -> terms.not(bits.productLeaves(x, y, true)));
      case "bvsmul_noudfl" -> binary((x, y) -> terms.not(bits.productLeaves(x, y, false)));
      case "bvite" -> fixed(3, args -> terms.ite(isSet(args.get(0)), args.get(1), args.get(2)));
      case "bvultbv" -> binary((x, y) -> bit(call("bvult", x, y)));
      case "bvsltbv" -> binary((x, y) -> bit(call("bvslt", x, y)));
      case "bit2bool" -> indexed(1, 1, (n, args) -> isSet(terms.extract(n[0], n[0], args.get(0))));
      case "mkbv" ->
          variadic(1, args -> foldLeft(args.stream().map(this::bit).toList(), this::below));
      case "bv2int" -> new Operator(Operator.ANY, 1, 1, (n, args) -> call("ubv_to_int", args));
      default -> defineNumber(name);
    };
  }

  private @Nullable Operator defineNumber(String name) {
    return switch (name) {
      case "rem" -> binary(this::remainder);
      case "^", "**" -> binary(this::power);
      case "int.pow2" -> unary(this::powerOfTwo);
      case "div0", "mod0" -> binary((x, y) -> call(name.replace("0", ""), x, integer(0)));
      case "/0" -> binary((x, y) -> call("/", x, integer(0)));
      case "div_total" -> binary((x, y) -> call("ite", isZero(y), integer(0), call("div", x, y)));
      case "mod_total" -> binary((x, y) -> call("ite", isZero(y), x, call("mod", x, y)));
      case "/_total" -> binary((x, y) -> call("ite", isZero(y), integer(0), call("/", x, y)));
      case "iand" -> indexed(1, 2, this::integerAnd);
      case "at-most" -> counting("<=", false);
      case "at-least" -> counting(">=", false);
      case "pble" -> counting("<=", true);
      case "pbge" -> counting(">=", true);
      case "pbeq" -> counting("=", true);
      default -> defineArray(name);
    };
  }

  /** Z3's sets are arrays of Booleans. */
  private @Nullable Operator defineArray(String name) {
    return switch (name) {
      case "eqrange" -> fixed(4, this::equalRange);
      case "union" -> variadic(1, args -> arrays.map(args, terms::or));
      case "intersection" -> variadic(1, args -> arrays.map(args, terms::and));
      case "complement" -> fixed(1, args -> arrays.map(args, in -> terms.not(in.get(0))));
      case "setminus" ->
          fixed(2, args -> arrays.map(args, in -> terms.and(in.get(0), terms.not(in.get(1)))));
      case "subset" ->
          binary(
              (a, b) ->
                  arrays.everywhere(
                      a, i -> terms.implies(arrays.select(a, i), arrays.select(b, i))));
      default -> null;
    };
  }

  /** Z3's {@code ((_ to_fp e s) mode significand exponent)}, with the last two in either order. */
  Term scaled(Term first, Term second) {
    boolean swapped = first.sort().equals(Sort.INT) && second.sort().equals(Sort.REAL);
    Term significand = standard.coerce(swapped ? second : first, Sort.REAL);
    int exponent = exponent(swapped ? first : second, MAX_BINARY_EXPONENT);
    Term factor = terms.number(Sort.REAL, Rational.dyadic(BigInteger.ONE, exponent));
    return Operators.folded(terms, terms.make(Op.MUL, significand, factor));
  }

  /** The remainder with the sign of the divisor. */
  private Term remainder(Term x, Term y) {
    Term modulus = call("mod", x, y);
    return terms.ite(call("<", y, integer(0)), numbers.negate(modulus), modulus);
  }

  /** By squaring. As in Z3, zero to the power of zero is left open. */
  private Term power(Term base, Term exponent) {
    int n = exponent(exponent, MAX_EXPONENT);
    Term x = exponent.sort().equals(Sort.REAL) || n < 0 ? numbers.toReal(base) : base;
    if (n == 0) {
      return call("ite", isZero(x), numbers.zeroToTheZero(x.sort()), integer(1));
    }
    Term result = call("*", x);
    for (int bit = Integer.highestOneBit(Math.abs(n)) >> 1; bit > 0; bit >>= 1) {
      result = Operators.folded(terms, terms.make(Op.MUL, result, result));
      if ((Math.abs(n) & bit) != 0) {
        result = Operators.folded(terms, terms.make(Op.MUL, result, x));
      }
    }
    return n < 0 ? call("/", integer(1), result) : result;
  }

  private Term powerOfTwo(Term exponent) {
    int n = exponent(standard.coerce(exponent, Sort.INT), MAX_BINARY_EXPONENT);
    return terms.number(Sort.INT, n < 0 ? Rational.ZERO : Rational.of(BigInteger.ONE.shiftLeft(n)));
  }

  private static int exponent(Term term, int limit) {
    if (!term.sort().isNumeric()) {
      throw new SortException("expected Int or Real but found " + term.sort());
    }
    Rational value = term.isConstant() ? term.value().asNumber() : null;
    if (value == null || !value.isInteger() || value.abs().compareTo(Rational.of(limit)) > 0) {
      throw new LimitExceeded("an exponent must be a whole number from -" + limit + " to " + limit);
    }
    return value.numerator().intValue();
  }

  private Term integerAnd(int[] width, List<Term> args) {
    Term x = standard.apply("int_to_bv", width, args.subList(0, 1));
    Term y = standard.apply("int_to_bv", width, args.subList(1, 2));
    return bits.toInt(terms.make(Op.BV_AND, x, y), false);
  }

  /** Compares the weight of the true arguments with the first index, in a word that cannot wrap. */
  private Operator counting(String relation, boolean weighted) {
    return new Operator(
        Operator.ANY,
        1,
        Operator.ANY,
        (n, args) -> {
          Operator.checkIndices(weighted ? args.size() + 1 : 1, n.length);
          long total = Arrays.stream(n).asLongStream().sum() + args.size();
          int width = Long.SIZE - Long.numberOfLeadingZeros(total);
          Term zero = terms.bitVec(width, 0);
          Term sum = zero;
          for (int i = 0; i < args.size(); i++) {
            Term weight = terms.bitVec(width, weighted ? n[i + 1] : 1);
            sum = terms.make(Op.BV_ADD, sum, terms.ite(args.get(i), weight, zero));
          }
          String order = relation.equals("<=") ? "bvule" : relation.equals(">=") ? "bvuge" : "=";
          return call(order, sum, terms.bitVec(width, n[0]));
        });
  }

  /** Two arrays agree from one index to another, both included. */
  private Term equalRange(List<Term> args) {
    return arrays.everywhere(
        args.get(0),
        i -> {
          String order = i.sort().isBitVec() ? "bvule" : i.sort().isFloat() ? "fp.leq" : "<=";
          return terms.implies(
              terms.and(call(order, args.get(2), i), call(order, i, args.get(3))),
              terms.eq(arrays.select(args.get(0), i), arrays.select(args.get(1), i)));
        });
  }

  private Term below(Term low, Term high) {
    return terms.make(Op.BV_CONCAT, high, low);
  }

  private Term bit(Term formula) {
    return terms.ite(formula, terms.bitVec(1, 1), terms.bitVec(1, 0));
  }

  private Term isSet(Term bit) {
    return terms.eq(terms.bitVec(1, 1), bit);
  }

  private Term isZero(Term number) {
    return call("=", number, integer(0));
  }

  private Term word(Term like, long number) {
    return bits.constantLike(like, number);
  }

  private Term integer(long number) {
    return terms.number(Sort.INT, Rational.of(number));
  }

  private Term call(String name, Term... args) {
    return call(name, List.of(args));
  }

  private Term call(String name, List<Term> args) {
    return standard.apply(name, NO_INDICES, args);
  }
}
