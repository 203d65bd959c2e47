/**
 * Internal: CNF simplification, and its undoing for models and for later clauses. A literal here is
 * twice its variable, plus one if negated.
 */
@NullMarked
package io.github.ulpsat.internal.simplify;

import org.jspecify.annotations.NullMarked;
