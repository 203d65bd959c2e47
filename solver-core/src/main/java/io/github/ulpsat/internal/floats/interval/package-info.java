/** Internal: sound intervals of floats, their propagation, and branching on them. */
@NullMarked
package io.github.ulpsat.internal.floats.interval;

import org.jspecify.annotations.NullMarked;
