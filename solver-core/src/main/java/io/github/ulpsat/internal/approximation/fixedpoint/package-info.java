/** Internal: the approximation by fixed-point numbers. */
@NullMarked
package io.github.ulpsat.internal.approximation.fixedpoint;

import org.jspecify.annotations.NullMarked;
