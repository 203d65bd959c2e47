/** Internal: the conjunction solver for polynomial constraints. */
@NullMarked
package io.github.ulpsat.internal.polynomial;

import org.jspecify.annotations.NullMarked;
