package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Span;
import org.jspecify.annotations.Nullable;

/**
 * A limit that the values of a variable approach from below.
 *
 * @param span encloses it, and is a point if it is rational; null if the limit is infinite
 */
public record Supremum(@Nullable Span span) {}
