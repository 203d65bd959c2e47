/** Internal: the lazy loop of ABsolver, over any conjunction solvers. */
@NullMarked
package io.github.ulpsat.internal.arithmetic.lazy;

import org.jspecify.annotations.NullMarked;
