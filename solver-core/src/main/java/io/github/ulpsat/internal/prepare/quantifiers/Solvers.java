package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Statistics;
import java.util.function.Supplier;

/**
 * Where the ground engines come from.
 *
 * @param ground for the problem at hand
 * @param judging for checks of a quantifier in a model; these must be able to refute
 * @param depth how many checks of a quantifier in a model enclose the problem at hand
 */
record Solvers(
    Supplier<Engine> ground, Supplier<Engine> judging, Statistics statistics, int depth) {
  Solvers nested() {
    Workbench.checkNesting(depth + 1);
    return new Solvers(judging, judging, statistics, depth + 1);
  }
}
