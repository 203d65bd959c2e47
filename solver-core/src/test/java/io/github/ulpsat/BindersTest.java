package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Quantifiers, lambdas and conversions, through checks, models, cores and levels. */
class BindersTest {
  private final Solver solver = Solver.create();
  private final IntTerm i = solver.declare("i", Sort.INT);
  private final IntTerm n = solver.declare("n", Sort.INT);

  @Test
  void anAxiomIsBlamedAndPopped() {
    FunctionSymbol<IntTerm> f = solver.declareFunction("f", List.of(Sort.INT), Sort.INT);
    BoolTerm grows = solver.forall(List.of(i), f.apply(i).gt(i), List.of(List.of(f.apply(i))));
    BoolTerm returns = f.apply(f.apply(n)).eq(n);
    solver.add(returns, n.gt(0));
    solver.push();
    solver.add(grows);
    assertEquals(Result.UNSAT, solver.check());
    assertEquals(Set.of(grows, returns), Set.copyOf(solver.minimalUnsatCore()));
    solver.pop();
    assertEquals(Result.SAT, solver.check());
  }

  @Test
  void aDefinedFunctionHasValuesEverywhere() {
    FunctionSymbol<IntTerm> f = solver.declareFunction("f", List.of(Sort.INT), Sort.INT);
    solver.add(solver.forall(List.of(i), f.apply(i).eq(i.add(n))), f.apply(n).eq(6));
    assertEquals(Result.SAT, solver.check());
    Model model = solver.model();
    assertEquals(BigInteger.valueOf(103), model.value(f.apply(solver.integer(100))));
    assertTrue(model.toReadableString().contains("(+ "), model::toReadableString);
  }

  @Test
  void oneValueServesForAll() {
    FloatTerm x = solver.declare("x", Sort.floating(3, 4));
    FloatTerm zero = solver.declare("zero", x.sort());
    BoolTerm neutral = solver.forall(List.of(x), x.add(zero).eq(x));
    solver.add(neutral);
    assertEquals(Result.SAT, solver.check());
    assertEquals(-0.0, solver.model().doubleValue(zero));
    assertTrue(solver.model().value(neutral));
  }

  @Test
  void aLambdaIsReadAtAnyIndex() {
    ArrayTerm<IntTerm, IntTerm> a = solver.declare("a", Sort.array(Sort.INT, Sort.INT));
    BoolTerm shifted = a.eq(solver.lambda(i, i.add(n)));
    solver.add(shifted, a.select(n).eq(8));
    assertEquals(Result.SAT, solver.check());
    Model model = solver.model();
    assertEquals(BigInteger.valueOf(104), model.value(a.select(solver.integer(100))));
    assertTrue(model.toReadableString().contains("(lambda"), model::toReadableString);
    assertTrue(model.toString().contains("lambda"));
    assertThrows(IllegalArgumentException.class, () -> model.evaluate(a));
    assertEquals(Result.UNSAT, solver.check(n.eq(5)));
    assertTrue(solver.unsatCore().contains(shifted));
  }

  @Test
  void integersWrapIntoWords() {
    solver.add(n.toBitVec(8).signedToInt().eq(-3), n.gt(300), n.lt(600));
    assertEquals(Result.SAT, solver.check());
    assertEquals(BigInteger.valueOf(509), solver.model().value(n));
    assertEquals(Result.UNSAT, solver.check(n.toBitVec(8).unsignedToInt().lt(253)));
  }
}
