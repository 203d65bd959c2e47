package io.github.ulpsat.internal.fpcircuit;

/**
 * The wires that tell whether a value is NaN, infinite or zero. In a {@link FloatWires} they
 * exclude each other; on the way to the {@link Rounder}, NaN may come with either of the others and
 * wins.
 */
record Specials(int nan, int infinite, int zero) {}
