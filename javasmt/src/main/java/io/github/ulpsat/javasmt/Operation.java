package io.github.ulpsat.javasmt;

import io.github.ulpsat.FunctionSymbol;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a JavaSMT declaration stands for: something that can be applied to operands. */
sealed interface Operation {
  Term apply(List<Term> operands);

  /** A declared function or constant. As in JavaSMT, an integer will do for a rational. */
  record Declared(FunctionSymbol<?> symbol) implements Operation {
    @Override
    public Term apply(List<Term> operands) {
      Term[] arguments = operands.toArray(new Term[0]);
      List<Sort<?>> domain = symbol.domain();
      for (int i = 0; i < Math.min(arguments.length, domain.size()); i++) {
        if (domain.get(i).equals(Sort.REAL)) {
          arguments[i] = Rationals.real(arguments[i]);
        }
      }
      return symbol.apply(arguments);
    }
  }

  /** The operator at the top of a term, whose operands do not count. */
  record BuiltIn(Term example) implements Operation {
    @Override
    public Term apply(List<Term> operands) {
      return example.withOperands(operands);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof BuiltIn that
          && example.operator().equals(that.example.operator())
          && example.indices().equals(that.example.indices());
    }

    @Override
    public int hashCode() {
      return example.operator().hashCode();
    }
  }
}
