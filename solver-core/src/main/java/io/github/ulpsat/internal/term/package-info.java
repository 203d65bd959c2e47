/**
 * Internal: sorts, values, and hashed, shared terms, with their exact meaning in {@code eval}.
 * Start at {@code Op} and {@code TermFactory}.
 *
 * <p>It judges every engine, so it uses no other family, and no circuit.
 */
@NullMarked
package io.github.ulpsat.internal.term;

import org.jspecify.annotations.NullMarked;
