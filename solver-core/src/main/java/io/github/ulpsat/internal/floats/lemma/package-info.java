/** Internal: facts about float operations that are hopeless bit by bit and trivial on words. */
@NullMarked
package io.github.ulpsat.internal.floats.lemma;

import org.jspecify.annotations.NullMarked;
