/** Internal: counted work, through which every long computation is paused, capped or stopped. */
@NullMarked
package io.github.ulpsat.internal.budget;

import org.jspecify.annotations.NullMarked;
