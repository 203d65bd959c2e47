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

  static SortTemplate array() {
    return new SortTemplate(2, 1, args -> small(Sort.array(args.get(0), args.get(1))));
  }

  /** Each instance of a declared sort is an uninterpreted sort of its own. */
  static SortTemplate declared(String name, int arity) {
    return new SortTemplate(
        arity,
        1,
        args -> {
          StringBuilder text = new StringBuilder(Syntax.symbol(name));
          for (Sort arg : args) {
            text.append(' ').append(arg);
          }
          return small(Sort.uninterpreted(args.isEmpty() ? text.toString() : "(" + text + ")"));
        });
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

  private static Sort small(Sort sort) {
    String text = sort.toString();
    int parts = text.length() - text.replace("(", "").length();
    if (parts > MAX_STEPS || text.length() > MAX_LENGTH) {
      throw tooLarge();
    }
    return sort;
  }
}
