/** Internal: engines put together, and the scheduler that shares time among them. */
@NullMarked
package io.github.ulpsat.internal.portfolio;

import org.jspecify.annotations.NullMarked;
