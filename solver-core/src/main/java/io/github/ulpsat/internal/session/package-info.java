/**
 * Internal: the assertion stack, and the checks that every answer passes. Start at {@code Session}.
 *
 * <p>It may use {@code term}, {@code smtlib} and {@code engine}, and is handed its engine.
 */
@NullMarked
package io.github.ulpsat.internal.session;

import org.jspecify.annotations.NullMarked;
