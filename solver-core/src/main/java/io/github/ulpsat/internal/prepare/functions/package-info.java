/** Internal: the removal of arrays, uninterpreted functions and declared sorts. */
@NullMarked
package io.github.ulpsat.internal.prepare.functions;

import org.jspecify.annotations.NullMarked;
