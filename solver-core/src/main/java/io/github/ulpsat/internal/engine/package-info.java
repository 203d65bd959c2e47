/** Internal: what every engine takes and gives. */
@NullMarked
package io.github.ulpsat.internal.engine;

import org.jspecify.annotations.NullMarked;
