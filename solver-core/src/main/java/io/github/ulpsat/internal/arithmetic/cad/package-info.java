/** Internal: exact real roots, and cylindrical algebraic decomposition. */
@NullMarked
package io.github.ulpsat.internal.arithmetic.cad;

import org.jspecify.annotations.NullMarked;
