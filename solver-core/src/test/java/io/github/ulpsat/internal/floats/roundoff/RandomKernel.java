package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.FloatTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Values;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A random formula on a random box, with a reference that shares nothing with the analysis: the
 * same formula in a format so wide that its own error is negligible.
 */
public final class RandomKernel {
  /** A formula as it is computed, and in the wide format. */
  private record Pair(Term narrow, Term wide) {}

  /** The result and the reference at an input. */
  public record Point(Model input, FloatValue result, FloatValue reference) {
    public boolean isFinite() {
      return result.isFinite() && reference.isFinite();
    }

    public Rational error() {
      return result.toRational().subtract(reference.toRational()).abs();
    }
  }

  private static final int MAX_SPAN = 12;
  private static final List<Op> ROUNDING = List.of(Op.FP_ADD, Op.FP_MUL, Op.FP_DIV);

  public final TermFactory terms = new TermFactory();
  public final List<Term> assumptions = new ArrayList<>();
  public final Term result;
  public final Term reference;

  /** More than the error of the reference. */
  public final Rational noise;

  private final Random random;
  private final Sort sort;
  private final Sort wide;
  private final Term nearest = terms.constant(RoundingMode.RNE);
  private final List<Term> inputs = new ArrayList<>();
  private final List<BigInteger[]> ranks = new ArrayList<>();
  private final List<Pair> made = new ArrayList<>();

  /** If {@code small}, the box has few enough inputs for {@link #all}. */
  public RandomKernel(FloatFormat format, boolean small, Random random) {
    this.random = random;
    sort = Sort.floating(format);
    int depth = 40 + format.significandBits() - (int) format.minExponent();
    wide = Sort.floating(new FloatFormat(15, 2 * depth + 40));
    noise = Rational.dyadic(BigInteger.ONE, -depth);
    for (String name : List.of("x", "y").subList(0, 1 + random.nextInt(2))) {
      declare(terms.variable(name, sort), small);
    }
    if (inputs.size() > 1 && random.nextInt(4) == 0) {
      List<Term> reals = inputs.stream().map(new FloatTerms(terms)::toReal).toList();
      Term limit = terms.number(Sort.REAL, finite().toRational());
      Term sum = terms.make(random.nextBoolean() ? Op.ADD : Op.MUL, reals);
      assumptions.add(
          terms.make(Op.LT, random.nextBoolean() ? List.of(sum, limit) : List.of(limit, sum)));
    }
    for (int i = 1 + random.nextInt(5); i > 0; i--) {
      made.add(operation());
    }
    result = made.get(made.size() - 1).narrow();
    reference = made.get(made.size() - 1).wide();
  }

  public static RandomKernel tiny(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return new RandomKernel(
        new FloatFormat(3 + random.nextInt(3), 3 + random.nextInt(3)), true, random);
  }

  /** Every input that meets the assumptions. */
  public List<Point> all() {
    List<Model> models = List.of(new Model());
    for (int i = 0; i < inputs.size(); i++) {
      List<Model> longer = new ArrayList<>();
      for (long rank = ranks.get(i)[0].longValue(); rank <= ranks.get(i)[1].longValue(); rank++) {
        for (Model model : models) {
          longer.add(with(model.copy(), i, BigInteger.valueOf(rank)));
        }
      }
      models = longer;
    }
    return models.stream().flatMap(model -> at(model).stream()).toList();
  }

  public Optional<Point> draw() {
    Model model = new Model();
    for (int i = 0; i < inputs.size(); i++) {
      BigInteger count = ranks.get(i)[1].subtract(ranks.get(i)[0]).add(BigInteger.ONE);
      with(model, i, ranks.get(i)[0].add(new BigInteger(128, random).mod(count)));
    }
    return at(model);
  }

  /** Empty if the assumptions fail. */
  public Optional<Point> at(Model input) {
    Evaluator evaluator = new Evaluator(input, Budget.unlimited());
    return evaluator.holds(assumptions)
        ? Optional.of(
            new Point(
                input,
                evaluator.evaluate(result).asFloat(),
                evaluator.evaluate(reference).asFloat()))
        : Optional.empty();
  }

  /** The assumptions, and that the result is further than a bound from its twin in the reals. */
  public List<Term> exceeds(Rational bound) {
    List<Term> all = new ArrayList<>(assumptions);
    Supplier<Term> roots = () -> terms.variable("root", Sort.REAL);
    all.addAll(
        new RealTwin(terms, result, roots, Budget.unlimited()).exceeds(result, bound, false));
    return all;
  }

  /** The same, with the reference for a twin. */
  public List<Term> exceedsShadow(Rational bound) {
    Term gap = terms.make(Op.FP_ADD, nearest, widen(result), terms.make(Op.FP_NEG, reference));
    Term limit =
        terms.constant(FloatConversions.fromRational(wide.format(), RoundingMode.RTN, bound));
    return with(terms.not(terms.make(Op.FP_LEQ, terms.make(Op.FP_ABS, gap), limit)));
  }

  /** The assumptions and one more formula. */
  public List<Term> with(Term formula) {
    return Stream.concat(assumptions.stream(), Stream.of(formula)).toList();
  }

  @Override
  public String toString() {
    return Printer.term(result) + " given " + Printer.term(terms.and(assumptions));
  }

  private Model with(Model model, int input, BigInteger rank) {
    model.put(inputs.get(input), Value.of(FloatValue.fromRank(sort.format(), rank)));
    return model;
  }

  private void declare(Term input, boolean small) {
    FloatFormat format = sort.format();
    BigInteger low = finite().rank();
    BigInteger span =
        small
            ? BigInteger.valueOf(random.nextInt(MAX_SPAN))
            : new BigInteger(format.significandBits() + random.nextInt(8) - 4, random);
    BigInteger high = low.add(span).min(FloatValue.largest(format, false).rank());
    inputs.add(input);
    ranks.add(new BigInteger[] {low, high});
    assumptions.add(terms.make(Op.FP_LEQ, terms.constant(FloatValue.fromRank(format, low)), input));
    assumptions.add(
        terms.make(Op.FP_LEQ, input, terms.constant(FloatValue.fromRank(format, high))));
    made.add(new Pair(input, widen(input)));
  }

  private FloatValue finite() {
    FloatValue value = Values.random(sort, random).asFloat();
    return value.isFinite() ? value : finite();
  }

  private Term widen(Term term) {
    return terms.convert(Op.FP_FROM_FP, wide, nearest, term);
  }

  private Pair operand() {
    if (random.nextInt(5) > 0) {
      return made.get(random.nextInt(made.size()));
    }
    Term constant = terms.constant(finite());
    return new Pair(constant, widen(constant));
  }

  private Pair operation() {
    Term mode = terms.constant(Values.random(Sort.MODE, random));
    Pair a = made.get(made.size() - 1);
    Pair b = operand();
    Pair c = operand();
    FloatTerms floats = new FloatTerms(terms);
    return switch (random.nextInt(14)) {
      case 0 -> rounded(Op.FP_SQRT, mode, random.nextBoolean() ? a : exact(Op.FP_ABS, a));
      case 1 -> rounded(Op.FP_FMA, mode, b, c, a);
      case 2 -> exact(Op.FP_ABS, a);
      case 3 -> {
        BinaryOperator<Term> op = random.nextBoolean() ? floats::min : floats::max;
        yield new Pair(op.apply(a.narrow(), b.narrow()), op.apply(a.wide(), b.wide()));
      }
      case 4, 5 -> {
        Pair test = exact(random.nextBoolean() ? Op.FP_LT : Op.FP_LEQ, a, b);
        yield exact(Op.ITE, test, c, operand());
      }
      case 6 -> {
        FloatFormat format = sort.format();
        Sort less =
            Sort.floating(
                new FloatFormat(
                    format.exponentBits() - random.nextInt(2), format.significandBits() - 1));
        Term shortened = terms.convert(Op.FP_FROM_FP, less, mode, a.narrow());
        yield new Pair(terms.convert(Op.FP_FROM_FP, sort, mode, shortened), a.wide());
      }
      case 7 -> {
        Term number = terms.number(Sort.REAL, Rational.of(random.nextInt(60) - 20, 10));
        Pair literal =
            new Pair(
                terms.convert(Op.FP_FROM_REAL, sort, mode, number),
                terms.convert(Op.FP_FROM_REAL, wide, nearest, number));
        yield rounded(ROUNDING.get(random.nextInt(3)), mode, a, literal);
      }
      case 8, 9 -> rounded(Op.FP_ADD, mode, b, exact(Op.FP_NEG, a));
      case 10 -> rounded(ROUNDING.get(random.nextInt(3)), mode, b, a);
      default -> rounded(ROUNDING.get(random.nextInt(3)), mode, a, b);
    };
  }

  private Pair exact(Op op, Pair... x) {
    return new Pair(
        terms.make(op, Stream.of(x).map(Pair::narrow).toList()),
        terms.make(op, Stream.of(x).map(Pair::wide).toList()));
  }

  private Pair rounded(Op op, Term mode, Pair... x) {
    return exact(
        op, Stream.concat(Stream.of(new Pair(mode, nearest)), Stream.of(x)).toArray(Pair[]::new));
  }
}
