/** Internal: exact polynomials, their real roots, and constraints on their signs. */
@NullMarked
package io.github.ulpsat.internal.arithmetic.algebra;

import org.jspecify.annotations.NullMarked;
