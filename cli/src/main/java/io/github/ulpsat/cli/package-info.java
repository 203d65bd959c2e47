/** The command line. */
@NullMarked
package io.github.ulpsat.cli;

import org.jspecify.annotations.NullMarked;
