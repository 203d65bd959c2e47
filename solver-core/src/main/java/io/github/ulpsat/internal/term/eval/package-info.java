/** Internal: models, and the exact evaluation that checks them. */
@NullMarked
package io.github.ulpsat.internal.term.eval;

import org.jspecify.annotations.NullMarked;
