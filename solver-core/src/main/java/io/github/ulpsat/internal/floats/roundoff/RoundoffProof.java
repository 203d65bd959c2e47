package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;
import java.util.Map;

/**
 * All that was chosen in a refutation; the rest is calculation.
 *
 * @param ideals of the float constants that are taken to be rounded from another number
 * @param radicands of the Real variables that are square roots, in the order of their definition
 */
public record RoundoffProof(
    Map<Term, Rational> ideals, Map<Term, Term> radicands, SplitTree tree) {}
