/** Internal: enclosures of real numbers in doubles, rounded outward: intervals and affine forms. */
@NullMarked
package io.github.ulpsat.internal.outward;

import org.jspecify.annotations.NullMarked;
