/**
 * Internal: quantifiers, reduced to a series of ground problems. Start at {@code QuantifierEngine}.
 */
@NullMarked
package io.github.ulpsat.internal.prepare.quantifiers;

import org.jspecify.annotations.NullMarked;
