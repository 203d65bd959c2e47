/**
 * Internal: Sat4j's CDCL search, with data structures and heuristics for large circuits plugged
 * into its extension points. Literals here are Sat4j's internal ones: twice the variable, plus one
 * if negated.
 */
@NullMarked
package io.github.ulpsat.internal.sat4j;

import org.jspecify.annotations.NullMarked;
