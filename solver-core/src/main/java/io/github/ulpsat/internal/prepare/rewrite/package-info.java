/** Internal: rules that simplify terms, and passes that simplify conjunctions. */
@NullMarked
package io.github.ulpsat.internal.prepare.rewrite;

import org.jspecify.annotations.NullMarked;
