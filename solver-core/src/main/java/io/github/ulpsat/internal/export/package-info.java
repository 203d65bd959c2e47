/**
 * Internal: the circuit of a formula as DIMACS, AIGER or DOT, and its size by stage. Start at
 * {@code Encoding}.
 *
 * <p>It may use {@code bits}, and {@code smtlib} for names.
 */
@NullMarked
package io.github.ulpsat.internal.export;

import org.jspecify.annotations.NullMarked;
