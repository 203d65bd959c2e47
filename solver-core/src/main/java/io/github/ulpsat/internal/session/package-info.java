/** Internal: the assertion stack, and the checks that every answer passes. */
@NullMarked
package io.github.ulpsat.internal.session;

import org.jspecify.annotations.NullMarked;
