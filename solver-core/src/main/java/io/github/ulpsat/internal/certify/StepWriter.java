package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.Ranks;
import io.github.ulpsat.internal.certificate.TermSyntax;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the steps about one check. A term without a number gets its line before the step's. */
public final class StepWriter {
  private final Writer out;
  private final Budget budget;
  private final Map<Term, Integer> numbers = new TermMap<>();

  /** An application of each function, by which a line can name it. */
  private final Map<Symbol, Term> siblings = new HashMap<>();

  private final StringBuilder line = new StringBuilder();

  /** Begins with the line that names the check. */
  StepWriter(Writer out, int check, List<Term> formulas, Budget budget) {
    this.out = out;
    this.budget = budget;
    for (Term term : Terms.postOrder(formulas, budget)) {
      numbers.put(term, numbers.size());
      if (term.is(Op.APPLY)) {
        siblings.putIfAbsent(term.function(), term);
      }
    }
    step("check").index(check).index(numbers.size()).end();
  }

  StepWriter step(String name) {
    line.append(name);
    return this;
  }

  StepWriter word(String word) {
    line.append(' ').append(word);
    return this;
  }

  StepWriter index(long number) {
    line.append(' ').append(number);
    return this;
  }

  StepWriter integer(BigInteger number) {
    return word(number.toString());
  }

  StepWriter rational(Rational number) {
    return word(spell(number));
  }

  StepWriter term(Term term) {
    Terms.walk(term, numbers::containsKey, this::define, budget);
    return index(number(term));
  }

  StepWriter terms(Collection<Term> terms) {
    terms.forEach(this::term);
    return this;
  }

  void end() {
    write(line);
    line.setLength(0);
  }

  private int number(@Nullable Term term) {
    return Objects.requireNonNull(numbers.get(term));
  }

  private void define(Term term) {
    if (term.isVariable() || !TermSyntax.covers(term)) {
      throw new IllegalArgumentException("a certificate cannot spell " + term);
    }
    StringBuilder text = new StringBuilder("term ");
    text.append(TermSyntax.name(term.op())).append(' ').append(TermSyntax.name(term.sort()));
    switch (term.op()) {
      case CONSTANT -> text.append(' ').append(spell(term.value()));
      case APPLY -> text.append(' ').append(number(siblings.get(term.function())));
      case BV_EXTRACT -> text.append(' ').append(term.low());
      default -> {}
    }
    term.args().forEach(operand -> text.append(' ').append(number(operand)));
    write(text);
    numbers.put(term, numbers.size());
  }

  private static String spell(Value value) {
    if (value.sort().isNumeric()) {
      return spell(value.asNumber());
    }
    return Ranks.of(value).nan() ? "nan" : Ranks.of(value).low().toString();
  }

  private static String spell(Rational number) {
    return number.numerator() + (number.isInteger() ? "" : "/" + number.denominator());
  }

  private void write(StringBuilder text) {
    budget.spend(text.length());
    try {
      out.append(text).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
