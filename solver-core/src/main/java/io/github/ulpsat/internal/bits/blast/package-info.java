/** Internal: terms over Booleans, bit-vectors and floats as circuits. */
@NullMarked
package io.github.ulpsat.internal.bits.blast;

import org.jspecify.annotations.NullMarked;
