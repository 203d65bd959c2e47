/** Internal: what the refinement loop tells its listeners. */
@NullMarked
package io.github.ulpsat.internal.approximation.events;

import org.jspecify.annotations.NullMarked;
