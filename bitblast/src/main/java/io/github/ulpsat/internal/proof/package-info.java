/**
 * Internal: refutations of clauses. A solver only logs the clauses that it derives; the steps that
 * matter, and their hints, are found afterwards. A literal here is twice its variable, plus one if
 * negated.
 */
@NullMarked
package io.github.ulpsat.internal.proof;

import org.jspecify.annotations.NullMarked;
