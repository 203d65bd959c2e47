/** Numeric kernels for {@code ulpsat error}: reading FPCore and expressions, and making terms. */
@NullMarked
package io.github.ulpsat.cli.kernel;

import org.jspecify.annotations.NullMarked;
