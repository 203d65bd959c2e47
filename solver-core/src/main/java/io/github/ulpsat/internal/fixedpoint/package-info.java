/** Internal: the approximation by fixed-point numbers. */
@NullMarked
package io.github.ulpsat.internal.fixedpoint;

import org.jspecify.annotations.NullMarked;
