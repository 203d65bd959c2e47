/**
 * The Java API of ulpsat. Start at {@link io.github.ulpsat.Solver}.
 *
 * <p>Every package under {@code io.github.ulpsat.internal} may change in any release.
 */
@NullMarked
package io.github.ulpsat;

import org.jspecify.annotations.NullMarked;
