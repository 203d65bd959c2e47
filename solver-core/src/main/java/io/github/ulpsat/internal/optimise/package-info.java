/**
 * Internal: the best model under some objectives, found by a series of ordinary checks. Start at
 * {@code Optimiser}.
 *
 * <p>It may use {@code term}, {@code engine} and {@code session}, and the simplex and CAD of {@code
 * arithmetic}.
 */
@NullMarked
package io.github.ulpsat.internal.optimise;

import org.jspecify.annotations.NullMarked;
