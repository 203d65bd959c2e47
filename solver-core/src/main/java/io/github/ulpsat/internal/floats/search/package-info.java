/** Internal: numeric local search for a model. */
@NullMarked
package io.github.ulpsat.internal.floats.search;

import org.jspecify.annotations.NullMarked;
