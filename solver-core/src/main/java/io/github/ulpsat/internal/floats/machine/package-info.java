/** Internal: term graphs compiled to arrays, and evaluated on machine numbers. */
@NullMarked
package io.github.ulpsat.internal.floats.machine;

import org.jspecify.annotations.NullMarked;
