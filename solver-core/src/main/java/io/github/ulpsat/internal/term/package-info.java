/** Internal: sorts, values, and hashed, shared terms. */
@NullMarked
package io.github.ulpsat.internal.term;

import org.jspecify.annotations.NullMarked;
