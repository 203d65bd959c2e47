/** Internal: incremental satisfiability of clauses and of circuits, with cores. */
@NullMarked
package io.github.ulpsat.internal.sat;

import org.jspecify.annotations.NullMarked;
