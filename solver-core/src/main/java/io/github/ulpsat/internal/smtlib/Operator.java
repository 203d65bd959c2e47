package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** An operator of SMT-LIB: how many indices and arguments it takes, and how its terms are built. */
record Operator(int indexCount, int minArity, int maxArity, Builder builder) {
  static final int ANY = Integer.MAX_VALUE;

  /** Builds a term from as many indices and arguments as the operator takes. */
  @FunctionalInterface
  interface Builder {
    Term build(int[] indices, List<Term> args);
  }

  static Operator fixed(int arity, Function<List<Term>, Term> builder) {
    return new Operator(0, arity, arity, (indices, args) -> builder.apply(args));
  }

  static Operator variadic(int minArity, Function<List<Term>, Term> builder) {
    return new Operator(0, minArity, ANY, (indices, args) -> builder.apply(args));
  }

  static Operator unary(UnaryOperator<Term> builder) {
    return fixed(1, args -> builder.apply(args.get(0)));
  }

  static Operator binary(BinaryOperator<Term> builder) {
    return fixed(2, args -> builder.apply(args.get(0), args.get(1)));
  }

  static Operator indexed(int indexCount, int arity, Builder builder) {
    return new Operator(indexCount, arity, arity, builder);
  }

  static Term foldLeft(List<Term> args, BinaryOperator<Term> step) {
    Term result = args.get(0);
    for (int i = 1; i < args.size(); i++) {
      result = step.apply(result, args.get(i));
    }
    return result;
  }

  Term apply(int[] indices, List<Term> args) {
    if (indexCount != ANY) {
      checkIndices(indexCount, indices.length);
    }
    checkArity(minArity, maxArity, args.size());
    return builder.build(indices, args);
  }

  static void checkIndices(int count, int found) {
    if (found != count) {
      String expected = count == 1 ? "1 index" : count + " indices";
      throw new SortException("expected " + expected + " but found " + found);
    }
  }

  static void checkArity(int min, int max, int found) {
    if (found < min || found > max) {
      String count = max == ANY ? "at least " + min : min == max ? "" + min : min + " to " + max;
      String noun = count.endsWith(" 1") || count.equals("1") ? " argument" : " arguments";
      throw new SortException("expected " + count + noun + " but found " + found);
    }
  }
}
