/** Internal: proofs by algebra that two arithmetic circuits compute the same word. */
@NullMarked
package io.github.ulpsat.internal.bits.identity;

import org.jspecify.annotations.NullMarked;
