/**
 * Internal: what {@code ulpsat explain} shows, as plain text and data. Start at {@code
 * LoopRecording} for the events of the refinement loop, and at {@code Trace} for the wires of one
 * circuit.
 *
 * <p>It may use any family that it looks into, so that a front end need not.
 */
@NullMarked
package io.github.ulpsat.internal.explain;

import org.jspecify.annotations.NullMarked;
