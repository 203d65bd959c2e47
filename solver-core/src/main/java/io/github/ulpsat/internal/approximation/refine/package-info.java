/** Internal: the refinement loop, and the parts that approximations are made of. */
@NullMarked
package io.github.ulpsat.internal.approximation.refine;

import org.jspecify.annotations.NullMarked;
