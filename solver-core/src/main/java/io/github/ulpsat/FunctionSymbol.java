package io.github.ulpsat;

import io.github.ulpsat.internal.term.Symbol;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An uninterpreted function. It gives equal results for arguments that are equal by {@code =}.
 *
 * @param <R> the type of its results
 */
public final class FunctionSymbol<R extends Term> {
  final Context context;
  final Symbol symbol;

  FunctionSymbol(Context context, Symbol symbol) {
    this.context = context;
    this.symbol = symbol;
  }

  /**
   * The function's result for these arguments.
   *
   * @throws IllegalArgumentException if they are not of the declared number and sorts
   */
  public R apply(Term... arguments) {
    return context.build(() -> context.terms.apply(symbol, context.unwrap(List.of(arguments))));
  }

  /** The name, without the bars that SMT-LIB may need around it. */
  public String name() {
    return symbol.name();
  }

  /** The sorts of the arguments; none for a constant. */
  public List<Sort<?>> domain() {
    return symbol.domain().stream().<Sort<?>>map(Sort::new).toList();
  }

  /** The sort of the results. */
  public Sort<R> range() {
    return new Sort<>(symbol.range());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FunctionSymbol<?> that && symbol.equals(that.symbol);
  }

  @Override
  public int hashCode() {
    return symbol.hashCode();
  }

  /** The name. */
  @Override
  public String toString() {
    return symbol.name();
  }
}
