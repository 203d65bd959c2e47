/**
 * Internal: SMT-LIB text, read into terms and commands and printed from them. Start at {@code
 * CommandReader} and {@code Operators}.
 *
 * <p>It may use {@code term}.
 */
@NullMarked
package io.github.ulpsat.internal.smtlib;

import org.jspecify.annotations.NullMarked;
