/** Internal: SMT-LIB text, read into terms and commands and printed from them. */
@NullMarked
package io.github.ulpsat.internal.smtlib;

import org.jspecify.annotations.NullMarked;
