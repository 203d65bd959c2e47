/** Internal: the SMT-LIB protocol, from commands to responses. */
@NullMarked
package io.github.ulpsat.internal.script;

import org.jspecify.annotations.NullMarked;
