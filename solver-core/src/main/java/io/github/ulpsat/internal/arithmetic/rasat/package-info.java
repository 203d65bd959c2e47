/** Internal: polynomial constraints by intervals and testing, after raSAT. */
@NullMarked
package io.github.ulpsat.internal.arithmetic.rasat;

import org.jspecify.annotations.NullMarked;
