/** Internal: hashed gates and the word-level circuits built from them. */
@NullMarked
package io.github.ulpsat.internal.circuit;

import org.jspecify.annotations.NullMarked;
