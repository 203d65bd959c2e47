/** Internal: the approximation by real numbers. */
@NullMarked
package io.github.ulpsat.internal.approximation.reals;

import org.jspecify.annotations.NullMarked;
