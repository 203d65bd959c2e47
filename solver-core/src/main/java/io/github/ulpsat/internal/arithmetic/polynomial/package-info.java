/** Internal: the conjunction solver for polynomial constraints. */
@NullMarked
package io.github.ulpsat.internal.arithmetic.polynomial;

import org.jspecify.annotations.NullMarked;
