/** Internal: exact rational numbers. */
@NullMarked
package io.github.ulpsat.internal.number;

import org.jspecify.annotations.NullMarked;
