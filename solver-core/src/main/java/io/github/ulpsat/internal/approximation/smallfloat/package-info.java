/** Internal: the approximation by smaller float formats. */
@NullMarked
package io.github.ulpsat.internal.approximation.smallfloat;

import org.jspecify.annotations.NullMarked;
