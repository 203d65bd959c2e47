/** The pages and texts of {@code ulpsat explain}. */
@NullMarked
package io.github.ulpsat.cli.report;

import org.jspecify.annotations.NullMarked;
