/**
 * Internal: the engines for formulas with Int and Real terms, and the bridges from those to floats
 * and words. Start at {@code Arithmetic} and {@code lazy.LazyLoop}.
 *
 * <p>It may use {@code term} and {@code engine}, and no other family of engines.
 */
@NullMarked
package io.github.ulpsat.internal.arithmetic;

import org.jspecify.annotations.NullMarked;
