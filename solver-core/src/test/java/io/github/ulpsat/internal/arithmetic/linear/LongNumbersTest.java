package io.github.ulpsat.internal.arithmetic.linear;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A pass over long numbers can be stopped after any of them. */
class LongNumbersTest {
  private static final int TERMS = 8;
  private static final Rational LONG = Rational.of(BigInteger.valueOf(3).pow(30_000));

  private static void assertReportsEachTerm(Consumer<Budget> pass) {
    AtomicInteger reports = new AtomicInteger();
    pass.accept(new Budget(work -> reports.incrementAndGet()));
    assertTrue(reports.get() >= TERMS, reports + " reports");
  }

  @Test
  void inARow() {
    Row[] parts = new Row[TERMS];
    Arrays.setAll(parts, i -> Row.of(i, LONG));
    Row row = Row.sum(parts, 0, TERMS, Budget.unlimited());
    assertReportsEachTerm(budget -> row.addScaled(Rational.ONE, row, budget));
  }

  @Test
  void inAPolynomial() {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int i = 0; i < TERMS; i++) {
      sum.add(LONG, Monomial.of(i, 1));
    }
    assertReportsEachTerm(budget -> sum.build().content(budget));
    assertReportsEachTerm(budget -> sum.build().scale(Rational.of(2), budget));
  }
}
