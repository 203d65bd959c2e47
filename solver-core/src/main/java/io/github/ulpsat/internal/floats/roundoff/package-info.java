/**
 * Internal: rounding error. Floats and reals are read onto one {@link
 * io.github.ulpsat.internal.floats.roundoff.Tape}, where each value is its ideal, the same
 * computation without rounding, plus an error. Equal ideals cancel, and the errors are bounded over
 * boxes of inputs, which are split until the bound is good enough.
 */
@NullMarked
package io.github.ulpsat.internal.floats.roundoff;

import org.jspecify.annotations.NullMarked;
