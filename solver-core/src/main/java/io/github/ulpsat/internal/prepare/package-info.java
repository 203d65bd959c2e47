/**
 * Internal: reductions of a problem to a simpler one, a package for each kind. Each is an engine
 * that wraps another, and carries its model or core back. Start at {@code rewrite.Rewriting}.
 *
 * <p>It may use {@code term} and {@code engine}, and no other family of engines.
 */
@NullMarked
package io.github.ulpsat.internal.prepare;

import org.jspecify.annotations.NullMarked;
