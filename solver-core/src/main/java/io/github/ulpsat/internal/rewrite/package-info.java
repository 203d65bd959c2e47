/** Internal: rules that simplify terms, and passes that simplify conjunctions. */
@NullMarked
package io.github.ulpsat.internal.rewrite;

import org.jspecify.annotations.NullMarked;
