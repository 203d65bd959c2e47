/** Internal: clauses, and the translation of circuits into them. */
@NullMarked
package io.github.ulpsat.internal.cnf;

import org.jspecify.annotations.NullMarked;
