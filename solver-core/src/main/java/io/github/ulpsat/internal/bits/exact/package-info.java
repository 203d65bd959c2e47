/** Internal: the engines that bit-blast a problem as it stands. */
@NullMarked
package io.github.ulpsat.internal.bits.exact;

import org.jspecify.annotations.NullMarked;
