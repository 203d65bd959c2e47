package io.github.ulpsat;

/** How an operation rounds: by a fixed {@link RoundingMode}, or by a {@link ModeTerm}. */
public sealed interface Rounding permits RoundingMode, ModeTerm {}
