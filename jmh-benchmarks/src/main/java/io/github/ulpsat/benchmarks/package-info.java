/** JMH benchmarks of encoding size and speed, parsing, evaluation and solving. */
@NullMarked
package io.github.ulpsat.benchmarks;

import org.jspecify.annotations.NullMarked;
