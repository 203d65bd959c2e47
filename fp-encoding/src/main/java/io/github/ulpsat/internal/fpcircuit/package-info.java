/**
 * Internal: IEEE-754 operations as circuits, for any format. Each operation unpacks its operands,
 * computes exactly up to a sticky bit, and hands the result and its special cases to the one
 * rounder.
 */
@NullMarked
package io.github.ulpsat.internal.fpcircuit;

import org.jspecify.annotations.NullMarked;
