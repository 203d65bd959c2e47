package io.github.ulpsat.internal.smtlib;

import static io.github.ulpsat.internal.smtlib.Operator.binary;
import static io.github.ulpsat.internal.smtlib.Operator.fixed;
import static io.github.ulpsat.internal.smtlib.Operator.foldLeft;
import static io.github.ulpsat.internal.smtlib.Operator.indexed;
import static io.github.ulpsat.internal.smtlib.Operator.unary;
import static io.github.ulpsat.internal.smtlib.Operator.variadic;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.ArrayTerms;
import io.github.ulpsat.internal.term.BitVecTerms;
import io.github.ulpsat.internal.term.FloatTerms;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Semantics;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The operators of SMT-LIB by name, each defined from core ones. An Int is accepted wherever a Real
 * is expected. Forms that scripts use as literals, such as {@code (fp #b0 #b01 #b1)} and {@code (/
 * 1 3)}, become constants.
 */
public final class Operators {
  /** {@code distinct} is expanded into all pairs. */
  static final int MAX_DISTINCT = 2_000;

  private static final String CORE = "true false not and or xor => = distinct ite";

  /** Only for suggestions; {@link #define} decides what exists. */
  private static final String NAMES =
      CORE
          + " select store + - * / div mod abs < <= > >= to_real to_int is_int divisible"
          + " bvnot bvneg bvand bvor bvxor bvadd bvsub bvmul bvnand bvnor bvxnor bvcomp concat"
          + " bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr bvult bvule bvugt bvuge"
          + " bvslt bvsle bvsgt bvsge bvnego bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo"
          + " bvsdivo extract repeat zero_extend sign_extend rotate_left rotate_right"
          + " ubv_to_int sbv_to_int int_to_bv"
          + " fp fp.abs fp.neg fp.add fp.sub fp.mul fp.div fp.fma fp.sqrt fp.rem"
          + " fp.roundToIntegral fp.min fp.max fp.eq fp.leq fp.lt fp.geq fp.gt fp.isNormal"
          + " fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN fp.isNegative fp.isPositive"
          + " to_fp to_fp_unsigned fp.to_ubv fp.to_sbv fp.to_real fp.to_ieee_bv"
          + " +zero -zero +oo -oo NaN RNE RNA RTP RTN RTZ roundNearestTiesToEven"
          + " roundNearestTiesToAway roundTowardPositive roundTowardNegative roundTowardZero";

  private final TermFactory terms;
  private final BitVecTerms bits;
  private final FloatTerms floats;
  private final NumberTerms numbers;
  private final Map<String, Operator> defined = new HashMap<>();

  public Operators(TermFactory terms) {
    this.terms = terms;
    this.bits = new BitVecTerms(terms);
    this.floats = new FloatTerms(terms);
    this.numbers = new NumberTerms(terms);
  }

  /** Applies the operator of that name, as {@code ((_ name indices) args)} would. */
  public Term apply(String name, int[] indices, List<Term> args) {
    return Objects.requireNonNull(find(name), name).apply(indices, args);
  }

  /** The term as one of the given sort. */
  public Term coerce(Term term, Sort sort) {
    Term coerced = sort.equals(Sort.REAL) ? numbers.toReal(term) : term;
    if (!coerced.sort().equals(sort)) {
      throw new SortException("expected " + sort + " but found " + term.sort());
    }
    return coerced;
  }

  /** The arguments as ones of a function's domain. */
  List<Term> coerce(List<Term> written, List<Sort> domain) {
    Operator.checkArity(domain.size(), domain.size(), written.size());
    List<Term> args = new ArrayList<>(domain.size());
    for (int i = 0; i < domain.size(); i++) {
      args.add(coerce(written.get(i), domain.get(i)));
    }
    return args;
  }

  /** Whether a declaration of this name would hide an operator from printed terms. */
  public boolean isHiddenBy(String name, boolean hasArguments) {
    Operator operator = define(name);
    return operator != null
        && operator.indexCount() == 0
        && hasArguments == (operator.maxArity() > 0);
  }

  /** Core's names are taken in every logic; a script may use the others for its own. */
  static boolean isCore(String name) {
    return name.indexOf(' ') < 0 && (" " + CORE + " ").contains(" " + name + " ");
  }

  static List<String> names() {
    return List.of((NAMES + " " + ForeignOperators.NAMES).split(" ", -1));
  }

  /** Operators are made at first use, which keeps start-up short. */
  @Nullable Operator find(String name) {
    Operator operator = defined.get(name);
    if (operator == null) {
      operator = define(name);
      operator = operator == null ? foreign().define(name) : operator;
      if (operator != null) {
        defined.put(name, operator);
      }
    }
    return operator;
  }

  private ForeignOperators foreign() {
    return new ForeignOperators(this, terms);
  }

  private @Nullable Operator define(String name) {
    return switch (name) {
      case "true", "false" -> constant(terms.constant(name.equals("true")));
      case "not" -> unary(terms::not);
      case "and" -> variadic(0, terms::and);
      case "or" -> variadic(0, terms::or);
      case "xor" -> leftAssociative(Op.XOR);
      case "=>" -> variadic(2, this::implication);
      case "=" -> chainable(Op.EQ, false);
      case "distinct" -> variadic(2, args -> distinct(unify(args)));
      case "ite" -> fixed(3, this::conditional);
      case "select" -> variadic(2, args -> foldLeft(args, this::select));
      case "store" -> variadic(3, this::store);
      default -> defineNumber(name);
    };
  }

  private @Nullable Operator defineNumber(String name) {
    return switch (name) {
      case "+" -> variadic(1, args -> combine(Op.ADD, unify(args)));
      case "*" -> variadic(1, args -> combine(Op.MUL, unify(args)));
      case "-" -> variadic(1, args -> difference(unify(args)));
      case "/" -> variadic(2, args -> foldLeft(args, this::quotient));
      case "div" -> variadic(2, args -> foldLeft(args, (x, y) -> numbers.divide(Op.INT_DIV, x, y)));
      case "mod" -> binary((x, y) -> numbers.divide(Op.MOD, x, y));
      case "abs" -> unary(numbers::abs);
      case "<", ">" -> chainable(Op.LT, name.equals(">"));
      case "<=", ">=" -> chainable(Op.LEQ, name.equals(">="));
      case "to_real" -> unary(x -> coerce(x, Sort.REAL));
      case "to_int" -> unary(x -> terms.make(Op.TO_INT, numbers.toReal(x)));
      case "is_int" -> unary(x -> numbers.isInt(numbers.toReal(x)));
      case "divisible" -> indexed(1, 1, (n, args) -> divisible(BigInteger.valueOf(n[0]), args));
      default -> defineBitVec(name);
    };
  }

  private @Nullable Operator defineBitVec(String name) {
    boolean signed = name.startsWith("bvs");
    return switch (name) {
      case "bvnot" -> core(Op.BV_NOT, 1);
      case "bvneg" -> core(Op.BV_NEG, 1);
      case "bvand" -> leftAssociative(Op.BV_AND);
      case "bvor" -> leftAssociative(Op.BV_OR);
      case "bvxor" -> leftAssociative(Op.BV_XOR);
      case "bvadd" -> leftAssociative(Op.BV_ADD);
      case "bvsub" -> leftAssociative(Op.BV_SUB);
      case "bvmul" -> leftAssociative(Op.BV_MUL);
      case "concat" -> leftAssociative(Op.BV_CONCAT);
      case "bvnand" -> complemented(Op.BV_AND);
      case "bvnor" -> complemented(Op.BV_OR);
      case "bvxnor" -> complemented(Op.BV_XOR);
      case "bvcomp" -> binary(bits::compare);
      case "bvudiv" -> core(Op.BV_UDIV, 2);
      case "bvurem" -> core(Op.BV_UREM, 2);
      case "bvsdiv" -> binary(bits::signedDivide);
      case "bvsrem" -> binary(bits::signedRemainder);
      case "bvsmod" -> binary(bits::signedModulo);
      case "bvshl" -> core(Op.BV_SHL, 2);
      case "bvlshr" -> core(Op.BV_LSHR, 2);
      case "bvashr" -> core(Op.BV_ASHR, 2);
      case "bvult", "bvslt" -> core(signed ? Op.BV_SLT : Op.BV_ULT, 2);
      case "bvugt", "bvsgt" -> binary((x, y) -> terms.not(bits.lessOrEqual(x, y, signed)));
      case "bvule", "bvsle" -> binary((x, y) -> bits.lessOrEqual(x, y, signed));
      case "bvuge", "bvsge" -> binary((x, y) -> bits.lessOrEqual(y, x, signed));
      case "bvnego" -> unary(bits::negationOverflows);
      case "bvuaddo", "bvsaddo" -> binary((x, y) -> bits.additionOverflows(x, y, signed));
      case "bvusubo", "bvssubo" -> binary((x, y) -> bits.subtractionOverflows(x, y, signed));
      case "bvumulo", "bvsmulo" -> binary((x, y) -> bits.multiplicationOverflows(x, y, signed));
      case "bvsdivo" -> binary(bits::signedDivisionOverflows);
      case "extract" -> indexed(2, 1, (n, args) -> terms.extract(n[0], n[1], args.get(0)));
      case "repeat" -> indexed(1, 1, (n, args) -> bits.repeat(n[0], args.get(0)));
      case "zero_extend" -> indexed(1, 1, (n, args) -> bits.zeroExtend(n[0], args.get(0)));
      case "sign_extend" -> indexed(1, 1, (n, args) -> bits.signExtend(n[0], args.get(0)));
      case "rotate_left" -> indexed(1, 1, (n, args) -> bits.rotateLeft(n[0], args.get(0)));
      case "rotate_right" -> indexed(1, 1, (n, args) -> bits.rotateLeft(-n[0], args.get(0)));
      case "ubv_to_int" -> unary(x -> folded(terms, bits.toInt(x, false)));
      case "sbv_to_int" -> unary(x -> bits.toInt(x, true));
      case "int_to_bv" ->
          indexed(
              1,
              1,
              (n, args) ->
                  folded(terms, terms.convert(Op.INT_TO_BV, Sort.bitVec(n[0]), args.get(0))));
      default -> defineFloat(name);
    };
  }

  private @Nullable Operator defineFloat(String name) {
    return switch (name) {
      case "RNE", "roundNearestTiesToEven" -> constant(terms.constant(RoundingMode.RNE));
      case "RNA", "roundNearestTiesToAway" -> constant(terms.constant(RoundingMode.RNA));
      case "RTP", "roundTowardPositive" -> constant(terms.constant(RoundingMode.RTP));
      case "RTN", "roundTowardNegative" -> constant(terms.constant(RoundingMode.RTN));
      case "RTZ", "roundTowardZero" -> constant(terms.constant(RoundingMode.RTZ));
      case "+zero", "-zero" -> special(format -> FloatValue.zero(format, name.equals("-zero")));
      case "+oo", "-oo" -> special(format -> FloatValue.infinity(format, name.equals("-oo")));
      case "NaN" -> special(FloatValue::nan);
      case "fp" -> fixed(3, args -> fromFields(args.get(0), args.get(1), args.get(2)));
      case "fp.abs" -> core(Op.FP_ABS, 1);
      case "fp.neg" -> core(Op.FP_NEG, 1);
      case "fp.add" -> core(Op.FP_ADD, 3);
      case "fp.sub" -> fixed(3, args -> floats.subtract(args.get(0), args.get(1), args.get(2)));
      case "fp.mul" -> core(Op.FP_MUL, 3);
      case "fp.div" -> core(Op.FP_DIV, 3);
      case "fp.fma" -> core(Op.FP_FMA, 4);
      case "fp.sqrt" -> core(Op.FP_SQRT, 2);
      case "fp.rem" -> core(Op.FP_REM, 2);
      case "fp.roundToIntegral" -> core(Op.FP_ROUND, 2);
      case "fp.min" -> binary(floats::min);
      case "fp.max" -> binary(floats::max);
      case "fp.eq" -> chainable(Op.FP_EQ, false);
      case "fp.lt", "fp.gt" -> chainable(Op.FP_LT, name.equals("fp.gt"));
      case "fp.leq", "fp.geq" -> chainable(Op.FP_LEQ, name.equals("fp.geq"));
      case "fp.isNormal" -> core(Op.FP_IS_NORMAL, 1);
      case "fp.isSubnormal" -> core(Op.FP_IS_SUBNORMAL, 1);
      case "fp.isZero" -> core(Op.FP_IS_ZERO, 1);
      case "fp.isInfinite" -> core(Op.FP_IS_INFINITE, 1);
      case "fp.isNaN" -> core(Op.FP_IS_NAN, 1);
      case "fp.isNegative" -> core(Op.FP_IS_NEGATIVE, 1);
      case "fp.isPositive" -> core(Op.FP_IS_POSITIVE, 1);
      case "to_fp" -> new Operator(2, 1, 3, this::anyToFloat);
      case "to_fp_unsigned" -> indexed(2, 2, (n, args) -> toFloat(Op.FP_FROM_UBV, n, args));
      case "fp.to_ubv", "fp.to_sbv" -> toBitVec(name.equals("fp.to_sbv"));
      case "fp.to_real" -> unary(floats::toReal);
      case "fp.to_ieee_bv", "to_ieee_bv" -> unary(floats::toBits);
      default -> null;
    };
  }

  private static Operator constant(Term value) {
    return fixed(0, args -> value);
  }

  private Operator core(Op op, int arity) {
    return fixed(arity, args -> terms.make(op, args));
  }

  private Operator leftAssociative(Op op) {
    return variadic(2, args -> foldLeft(args, (x, y) -> terms.make(op, x, y)));
  }

  private Operator complemented(Op op) {
    BinaryOperator<Term> step = (x, y) -> terms.make(Op.BV_NOT, terms.make(op, x, y));
    return op == Op.BV_XOR ? variadic(2, args -> foldLeft(args, step)) : binary(step);
  }

  private Operator chainable(Op op, boolean mirrored) {
    return variadic(
        2,
        written -> {
          List<Term> args = unify(written);
          List<Term> links = new ArrayList<>(args.size() - 1);
          for (int i = 1; i < args.size(); i++) {
            Term left = args.get(i - 1);
            Term right = args.get(i);
            links.add(mirrored ? terms.make(op, right, left) : terms.make(op, left, right));
          }
          return terms.and(links);
        });
  }

  /** The arguments, with each Int as a Real if there is a Real among them. */
  private List<Term> unify(List<Term> args) {
    for (Term arg : args) {
      if (arg.sort().equals(Sort.REAL)) {
        List<Term> reals = new ArrayList<>(args);
        reals.replaceAll(numbers::toReal);
        return reals;
      }
    }
    return args;
  }

  private Term implication(List<Term> args) {
    List<Term> clause = new ArrayList<>(args);
    clause.subList(0, args.size() - 1).replaceAll(terms::not);
    return terms.or(clause);
  }

  private Term conditional(List<Term> args) {
    List<Term> branches = unify(args.subList(1, 3));
    return terms.ite(args.get(0), branches.get(0), branches.get(1));
  }

  private Term distinct(List<Term> args) {
    if (args.size() > MAX_DISTINCT) {
      throw new LimitExceeded("distinct may have at most " + MAX_DISTINCT + " arguments");
    }
    List<Term> pairs = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      for (int j = i + 1; j < args.size(); j++) {
        pairs.add(terms.not(terms.eq(args.get(i), args.get(j))));
      }
    }
    return terms.and(pairs);
  }

  private Term select(Term array, Term index) {
    return new ArrayTerms(terms).select(array, coerce(index, indexSort(array.sort())));
  }

  /** With several indices, as Z3 allows, the array is one of arrays. */
  private Term store(List<Term> args) {
    List<Term> indices = new ArrayList<>();
    Sort sort = args.get(0).sort();
    for (Term index : args.subList(1, args.size() - 1)) {
      indices.add(coerce(index, indexSort(sort)));
      sort = sort.element();
    }
    return new ArrayTerms(terms)
        .store(args.get(0), indices, coerce(args.get(args.size() - 1), sort));
  }

  private static Sort indexSort(Sort array) {
    if (!array.isArray()) {
      throw new SortException("expected an array but found " + array);
    }
    return array.index();
  }

  private Term combine(Op op, List<Term> args) {
    return args.size() == 1 && args.get(0).sort().isNumeric() ? args.get(0) : terms.make(op, args);
  }

  private Term difference(List<Term> args) {
    List<Term> addends = new ArrayList<>(args);
    addends.subList(args.size() == 1 ? 0 : 1, args.size()).replaceAll(numbers::negate);
    return combine(Op.ADD, addends);
  }

  private Term quotient(Term x, Term y) {
    return folded(terms, numbers.divide(Op.DIV, numbers.toReal(x), numbers.toReal(y)));
  }

  Term divisible(BigInteger divisor, List<Term> args) {
    Operator.checkArity(1, 1, args.size());
    Term x = args.get(0);
    if (divisor.signum() == 0) {
      throw new SortException("the divisor must be positive");
    }
    Term remainder = numbers.divide(Op.MOD, x, terms.number(Sort.INT, Rational.of(divisor)));
    return terms.eq(remainder, terms.number(Sort.INT, Rational.ZERO));
  }

  private Operator special(Function<FloatFormat, FloatValue> value) {
    return indexed(
        2, 0, (n, args) -> terms.constant(value.apply(SortParser.floating(n[0], n[1]).format())));
  }

  private Operator toBitVec(boolean signed) {
    return indexed(1, 2, (n, args) -> floats.toBitVec(args.get(0), args.get(1), n[0], signed));
  }

  private Term fromFields(Term sign, Term exponent, Term fraction) {
    BigInteger encoding = BigInteger.ZERO;
    for (Term field : List.of(coerce(sign, Sort.bitVec(1)), exponent, fraction)) {
      if (!field.isConstant() || !field.sort().isBitVec()) {
        return floats.fromFields(sign, exponent, fraction);
      }
      encoding = encoding.shiftLeft(field.sort().width()).or(field.value().asUnsigned());
    }
    Sort sort = SortParser.floating(exponent.sort().width(), fraction.sort().width() + 1);
    return terms.constant(FloatValue.fromBits(sort.format(), encoding));
  }

  /** With three arguments it is Z3's: the fields, or a number with a binary exponent. */
  private Term anyToFloat(int[] widths, List<Term> args) {
    if (args.size() < 3) {
      return toFloat(conversion(args), widths, args);
    }
    if (args.get(0).sort().isBitVec()) {
      Term number = fromFields(args.get(0), args.get(1), args.get(2));
      return coerce(number, SortParser.floating(widths[0], widths[1]));
    }
    Term scaled = foreign().scaled(args.get(1), args.get(2));
    return toFloat(Op.FP_FROM_REAL, widths, List.of(args.get(0), scaled));
  }

  private static Op conversion(List<Term> args) {
    if (args.size() == 1) {
      return Op.FP_FROM_BITS;
    }
    Sort source = args.get(1).sort();
    return source.isNumeric()
        ? Op.FP_FROM_REAL
        : source.isBitVec() ? Op.FP_FROM_SBV : Op.FP_FROM_FP;
  }

  private Term toFloat(Op op, int[] widths, List<Term> args) {
    Term[] operands = args.toArray(new Term[0]);
    if (op == Op.FP_FROM_REAL) {
      operands[1] = numbers.toReal(operands[1]);
    }
    return folded(terms, terms.convert(op, SortParser.floating(widths[0], widths[1]), operands));
  }

  /** The value of a term whose operands are all constants of modest size; else the term. */
  static Term folded(TermFactory terms, Term term) {
    List<Value> values = new ArrayList<>();
    for (Term arg : term.args()) {
      if (!arg.isConstant() || isHuge(arg.value())) {
        return term;
      }
      values.add(arg.value());
    }
    return terms.constant(Semantics.apply(term, values, Budget.unlimited()));
  }

  /** Reading has no time limit, so arithmetic that may take long is left to the solver. */
  private static boolean isHuge(Value value) {
    return value.sort().isNumeric()
        && value.asNumber().numerator().bitLength() + value.asNumber().denominator().bitLength()
            > 1 << 16;
  }
}
