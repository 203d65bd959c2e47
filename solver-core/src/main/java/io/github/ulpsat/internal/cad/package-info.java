/** Internal: exact real roots, and cylindrical algebraic decomposition. */
@NullMarked
package io.github.ulpsat.internal.cad;

import org.jspecify.annotations.NullMarked;
