package io.github.ulpsat;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A computation over a term from its leaves up; see {@link Term#accept}. Tell terms apart by {@link
 * Term#kind}, and rebuild them by {@link Term#withOperands}.
 *
 * @param <R> the type of the results
 */
@FunctionalInterface
public interface TermVisitor<R extends @Nullable Object> {
  /** The result for a term, given those for its {@link Term#operands}. */
  R visit(Term term, List<R> operands);
}
