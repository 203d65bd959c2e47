/**
 * ulpsat as a back end of JavaSMT. Start at {@link io.github.ulpsat.javasmt.UlpsatContext}.
 *
 * <p>It uses ulpsat's public API alone. One solver makes the terms of a context and never checks.
 * Each prover has a solver of its own, into which it copies what it is asked about.
 */
@NullMarked
package io.github.ulpsat.javasmt;

import org.jspecify.annotations.NullMarked;
