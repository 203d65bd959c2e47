/**
 * Internal: the engines for formulas with Int and Real terms, and the translations that they need.
 */
@NullMarked
package io.github.ulpsat.internal.arithmetic;

import org.jspecify.annotations.NullMarked;
