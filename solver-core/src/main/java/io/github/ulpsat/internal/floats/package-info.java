/**
 * Internal: the engines that reason on whole floats and words instead of bits. Start at {@code
 * machine.Graph}, which most of them share.
 *
 * <p>It may use {@code term} and {@code engine}, and no other family of engines.
 */
@NullMarked
package io.github.ulpsat.internal.floats;

import org.jspecify.annotations.NullMarked;
