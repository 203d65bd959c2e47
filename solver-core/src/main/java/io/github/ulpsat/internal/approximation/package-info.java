/**
 * Internal: solving a cheaper problem first, and refining it. Start at {@code
 * refine.RefinementLoop}; {@code smallfloat} is the approximation to read first.
 *
 * <p>It may use {@code term} and {@code engine}, and no other family of engines.
 */
@NullMarked
package io.github.ulpsat.internal.approximation;

import org.jspecify.annotations.NullMarked;
