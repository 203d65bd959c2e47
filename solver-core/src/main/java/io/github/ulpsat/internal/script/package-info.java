/**
 * Internal: the SMT-LIB protocol, from commands to responses. Start at {@code Interpreter}.
 *
 * <p>It may use {@code session} and {@code smtlib}, and reaches engines through {@code portfolio}.
 */
@NullMarked
package io.github.ulpsat.internal.script;

import org.jspecify.annotations.NullMarked;
