/** Internal: sound intervals of floats, their propagation, and branching on them. */
@NullMarked
package io.github.ulpsat.internal.interval;

import org.jspecify.annotations.NullMarked;
