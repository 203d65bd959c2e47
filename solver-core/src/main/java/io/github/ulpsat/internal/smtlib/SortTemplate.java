package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A sort as a function of sort parameters.
 *
 * @param arity the number of parameters
 * @param steps how many constructors an instance takes to build
 */
record SortTemplate(int arity, int steps, Function<List<Sort>, Sort> builder) {
  /** Sorts are trees and are walked by recursion, so they are kept small. */
  static final int MAX_STEPS = 200;

  private static final int MAX_LENGTH = 1 << 14;

  static SortTemplate of(Sort sort) {
    return new SortTemplate(0, 1, args -> sort);
  }

  /** With more than one index, as Z3 allows, it is an array of arrays. */
  static SortTemplate array(int indices) {
    return new SortTemplate(
        indices + 1,
        indices,
        args -> {
          Sort sort = args.get(indices);
          for (int i = indices - 1; i >= 0; i--) {
            sort = small(Sort.array(args.get(i), sort));
          }
          return sort;
        });
  }

  /** The parameter at a position. */
  static SortTemplate parameter(int position, int arity) {
    return new SortTemplate(arity, 1, args -> args.get(position));
  }

  /** Each instance of a declared sort is an uninterpreted sort of its own. */
  static SortTemplate declared(String name, int arity) {
    return new SortTemplate(arity, 1, args -> small(Sort.uninterpreted(spelling(name, args))));
  }

  static String spelling(String name, List<Sort> args) {
    StringBuilder text = new StringBuilder(Syntax.symbol(name));
    for (Sort arg : args) {
      text.append(' ').append(arg);
    }
    return args.isEmpty() ? text.toString() : "(" + text + ")";
  }

  Sort instance(List<Sort> args) {
    return builder.apply(args);
  }

  /** This template on arguments that are themselves templates, over {@code outerArity} sorts. */
  SortTemplate on(List<SortTemplate> args, int outerArity) {
    int total = steps;
    for (SortTemplate arg : args) {
      total += arg.steps;
      if (total > MAX_STEPS) {
        throw tooLarge();
      }
    }
    return new SortTemplate(
        outerArity,
        total,
        outer -> {
          List<Sort> inner = new ArrayList<>();
          for (SortTemplate arg : args) {
            inner.add(arg.instance(outer));
          }
          return instance(inner);
        });
  }

  static LimitExceeded tooLarge() {
    return new LimitExceeded("a sort may have at most " + MAX_STEPS + " parts");
  }

  static Sort small(Sort sort) {
    String text = sort.toString();
    int parts = text.length() - text.replace("(", "").length();
    if (parts > MAX_STEPS || text.length() > MAX_LENGTH) {
      throw tooLarge();
    }
    return sort;
  }
}
