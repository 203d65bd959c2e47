/** Internal: the circuit of a formula as DIMACS, AIGER or DOT, and its size by stage. */
@NullMarked
package io.github.ulpsat.internal.export;

import org.jspecify.annotations.NullMarked;
