/**
 * Internal: what every engine takes and gives. Start at {@code Engine}.
 *
 * <p>It may use {@code term}.
 */
@NullMarked
package io.github.ulpsat.internal.engine;

import org.jspecify.annotations.NullMarked;
