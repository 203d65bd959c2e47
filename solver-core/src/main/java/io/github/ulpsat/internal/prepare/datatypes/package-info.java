/** Internal: the reduction of datatypes to plain sorts. Start at {@code DatatypeElimination}. */
@NullMarked
package io.github.ulpsat.internal.prepare.datatypes;

import org.jspecify.annotations.NullMarked;
