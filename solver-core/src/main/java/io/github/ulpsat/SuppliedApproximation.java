package io.github.ulpsat;

import io.github.ulpsat.internal.approximation.events.Round.Precision;
import io.github.ulpsat.internal.approximation.refine.ApproximateModel;
import io.github.ulpsat.internal.approximation.refine.Codec;
import io.github.ulpsat.internal.approximation.refine.EqualitiesAsAssignments;
import io.github.ulpsat.internal.approximation.refine.Inexpressible;
import io.github.ulpsat.internal.approximation.refine.Lifting;
import io.github.ulpsat.internal.approximation.refine.PrecisionDomain;
import io.github.ulpsat.internal.approximation.refine.Precisions;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A user's {@link Approximation} as the parts that the loop works with. */
final class SuppliedApproximation implements PrecisionDomain<Integer>, Codec<Integer> {
  private final Context context;
  private final Approximation supplied;
  private final int greatest;

  SuppliedApproximation(Context context, Approximation supplied) {
    this.context = context;
    this.supplied = supplied;
    this.greatest = supplied.greatestPrecision();
  }

  io.github.ulpsat.internal.approximation.refine.Approximation<Integer> parts() {
    return new io.github.ulpsat.internal.approximation.refine.Approximation<>(
        "custom",
        this,
        this,
        this::reconstruct,
        (now, failure) ->
            raise(now, supplied.refineAfterModel(floats(now), floats(now, failure.culprits(now)))),
        (now, core) -> raise(now, supplied.refineAfterCore(floats(now), floats(now, core))));
  }

  @Override
  public Integer start(io.github.ulpsat.internal.term.Term node) {
    return 0;
  }

  @Override
  public Integer next(io.github.ulpsat.internal.term.Term node, Integer precision) {
    return precision < greatest ? precision + 1 : precision;
  }

  @Override
  public Integer join(Integer first, Integer second) {
    return Math.max(first, second);
  }

  @Override
  public Precision describe(io.github.ulpsat.internal.term.Term node, Integer precision) {
    return new Precision(precision.toString(), precision / (Math.max(greatest, 0) + 1.0));
  }

  @Override
  public io.github.ulpsat.internal.term.Term encode(
      io.github.ulpsat.internal.term.Term node, Lifting<Integer> lifting) {
    Term term = context.wrap(node);
    Term image =
        supplied.encode(term, new Images(context, lifting)).orElseThrow(Inexpressible::new);
    return context.unwrap(term instanceof FloatTerm ? image : ofSameSort(term, image, "encode"));
  }

  @Override
  public FloatValue decode(
      io.github.ulpsat.internal.term.Term node, Value image, Integer precision) {
    FloatTerm term = (FloatTerm) context.wrap(node);
    FloatValue number = supplied.decode(term, context.wrap(image), precision).value;
    return ofSameSort(term, context.wrap(Value.of(number)), "decode").literal().asFloat();
  }

  private io.github.ulpsat.internal.term.eval.Model reconstruct(
      ApproximateModel approximate, Budget budget) {
    var model = new EqualitiesAsAssignments().reconstruct(approximate, budget);
    Map<Term, Term> decoded = new LinkedHashMap<>();
    Map<Term, Term> assigned = new LinkedHashMap<>();
    model
        .values()
        .forEach(
            (variable, value) -> {
              decoded.put(context.wrap(variable), context.wrap(approximate.value(variable)));
              assigned.put(context.wrap(variable), context.wrap(value));
            });
    supplied
        .reconstruct(decoded, assigned)
        .forEach((variable, value) -> model.put(context.unwrap(variable), value.literal()));
    return model;
  }

  private Precisions<Integer> raise(Precisions<Integer> precisions, List<FloatTerm> chosen) {
    return precisions.raise(context.unwrap(chosen));
  }

  private List<FloatTerm> floats(Precisions<Integer> precisions) {
    return floats(precisions, precisions.terms());
  }

  private List<FloatTerm> floats(
      Precisions<Integer> precisions, Collection<io.github.ulpsat.internal.term.Term> nodes) {
    return nodes.stream().filter(precisions::has).map(n -> (FloatTerm) context.wrap(n)).toList();
  }

  private static Term ofSameSort(Term term, Term result, String method) {
    if (!result.sort().equals(term.sort())) {
      throw new IllegalStateException(
          method + " gave " + result.sort() + " for " + term.operator() + ", not " + term.sort());
    }
    return result;
  }

  /** One round's lifting, in the types of the API. */
  record Images(Context context, Lifting<Integer> lifting) implements Approximation.Encoder {
    @Override
    public int precision(Term term) {
      Precisions<Integer> precisions = lifting.precisions();
      var node = context.unwrap(term);
      return precisions.has(node)
          ? precisions.of(node)
          : node.args().stream().filter(precisions::has).mapToInt(precisions::of).max().orElse(0);
    }

    @Override
    public Term image(Term operand) {
      return context.wrap(lifting.image(context.unwrap(operand)));
    }

    @Override
    public <T extends Term> T variable(Sort<T> sort) {
      return context.build(() -> context.terms.fresh("image", sort.sort));
    }

    @Override
    public FloatTerm floating(FloatNumber number) {
      return context.build(() -> context.terms.constant(number.value));
    }

    @Override
    public BitVecTerm bitVec(int width, BigInteger number) {
      return context.build(() -> context.terms.bitVec(width, number));
    }

    @Override
    public RealTerm real(Fraction number) {
      return context.build(() -> context.terms.number(Sort.REAL.sort, number.value));
    }
  }
}
