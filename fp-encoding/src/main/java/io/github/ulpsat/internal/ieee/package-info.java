/** Internal: float formats and exact IEEE-754 arithmetic, independent of the circuits. */
@NullMarked
package io.github.ulpsat.internal.ieee;

import org.jspecify.annotations.NullMarked;
