package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.List;

/**
 * A check that answered {@code unsat}.
 *
 * @param check its number among all checks of the script, from 1
 * @param formulas the assertions as they were read, and then the assumptions
 * @param core those of them that the engine blames
 * @param remainingNanos what is left of the time limit
 */
public record Refuted(
    int check, TermFactory terms, List<Term> formulas, List<Term> core, long remainingNanos) {}
