/**
 * Internal: terms as circuits, and the engine that hands those to the SAT solver. Start at {@code
 * blast.Blaster} and {@code exact.ExactEngine}.
 *
 * <p>It may use {@code term} and {@code engine}, and no other family of engines.
 */
@NullMarked
package io.github.ulpsat.internal.bits;

import org.jspecify.annotations.NullMarked;
