package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Statistics;
import java.util.function.Supplier;

/**
 * Where the ground engines come from.
 *
 * @param depth how many checks of a quantifier in a model enclose the problem at hand
 */
record Solvers(Supplier<Engine> ground, Statistics statistics, int depth) {
  Solvers nested() {
    Workbench.checkNesting(depth + 1);
    return new Solvers(ground, statistics, depth + 1);
  }
}
