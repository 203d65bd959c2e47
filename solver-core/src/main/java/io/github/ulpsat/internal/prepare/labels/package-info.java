/** Internal: the removal of numbers that are only told apart. */
@NullMarked
package io.github.ulpsat.internal.prepare.labels;

import org.jspecify.annotations.NullMarked;
