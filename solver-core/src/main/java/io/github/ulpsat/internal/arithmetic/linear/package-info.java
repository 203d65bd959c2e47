/** Internal: linear arithmetic by an exact simplex, with branch and bound for integers. */
@NullMarked
package io.github.ulpsat.internal.arithmetic.linear;

import org.jspecify.annotations.NullMarked;
