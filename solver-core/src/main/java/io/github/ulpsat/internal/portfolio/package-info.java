/**
 * Internal: engines put together, and the scheduler that shares time among them. Start at {@code
 * Engines}.
 *
 * <p>It alone may use every family of engines. It knows no text.
 */
@NullMarked
package io.github.ulpsat.internal.portfolio;

import org.jspecify.annotations.NullMarked;
