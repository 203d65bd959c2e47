package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Plain numbers as operands, fractions, and the ways to read models. */
class ConvenienceTest {
  private final Solver solver = Solver.create();

  private static void assertOverloadsAgree(Term term, Class<?> plain, Object number, Term literal)
      throws ReflectiveOperationException {
    int count = 0;
    for (Method method : term.getClass().getDeclaredMethods()) {
      if (List.of(method.getParameterTypes()).equals(List.of(plain))
          && Modifier.isPublic(method.getModifiers())) {
        Method general = term.getClass().getMethod(method.getName(), term.getClass());
        assertEquals(general.invoke(term, literal), method.invoke(term, number), method.getName());
        count++;
      }
    }
    assertTrue(count > 8);
  }

  @Test
  void aPlainNumberStandsForItsLiteral() throws ReflectiveOperationException {
    BitVecTerm v = solver.declare("v", Sort.bitVec(8));
    assertOverloadsAgree(
        solver.declare("x", Sort.FLOAT32), double.class, 0.1, solver.float32(0.1f));
    assertOverloadsAgree(v, long.class, -128L, solver.bitVec(8, 128));
    assertOverloadsAgree(solver.declare("i", Sort.INT), long.class, -3L, solver.integer(-3));
    assertOverloadsAgree(solver.declare("r", Sort.REAL), long.class, 7L, solver.real(7));
    assertEquals(v.eq(-1), v.eq(255));
    assertThrows(IllegalArgumentException.class, () -> v.shl(256));
    assertThrows(IllegalArgumentException.class, () -> v.slt(-129));
  }

  @Test
  void fractionsAreExact() {
    Fraction third = Fraction.of(1, 3);
    Fraction half = Fraction.of(-1, 2);
    assertEquals(
        "[-1/6, 5/6, -1/6, -2/3, 1/2, 1/2, -1, -1]",
        List.of(
                third.add(half),
                third.sub(half),
                third.mul(half),
                third.div(half),
                half.neg(),
                half.abs(),
                half.signum(),
                half.floor())
            .toString());
    assertThrows(ArithmeticException.class, () -> third.div(Fraction.of(0, 1)));
  }

  @Test
  void popClosesAllItsLevelsOrNone() {
    for (int i = 0; i < 3; i++) {
      solver.push();
      solver.add(solver.declare("p" + i, Sort.BOOL));
    }
    solver.pop(0);
    solver.pop(2);
    assertThrows(IllegalStateException.class, () -> solver.pop(2));
    assertThrows(IllegalArgumentException.class, () -> solver.pop(-1));
    assertEquals("[p0]", solver.assertions().toString());
  }

  @Test
  void theStreamHasEachModelOnce() {
    FloatTerm x = solver.declare("x", Sort.floating(2, 2));
    BoolTerm p = solver.declare("p", Sort.BOOL);
    solver.add(x.lt(1).or(x.isNaN()), p.or(x.isZero()));
    List<BoolTerm> before = solver.assertions();
    assertEquals(
        Set.of("NaN", "-Infinity", "-3", "-2", "-1.5", "-1", "-0.5", "-0", "0", "0.5"),
        solver.models(x).map(m -> m.value(x).toReadableString()).collect(Collectors.toSet()));
    assertEquals(10, solver.models(x).count());
    assertEquals(12, solver.models().count());
    assertEquals(2, solver.models(x.isZero()).count());
    assertEquals(before, solver.assertions());
  }

  @Test
  void theStreamIsLazyAndDoesNotEndInDoubt() {
    solver.add(solver.declare("i", Sort.INT).gt(0));
    assertEquals(5, solver.models().limit(5).count());
    Solver hurried = Solver.builder().timeLimit(Duration.ZERO).build();
    hurried.add(hurried.declare("i", Sort.INT).gt(0));
    assertThrows(IllegalStateException.class, () -> hurried.models().count());
  }

  @Test
  void aModelCanBeReadByPeople() {
    FloatTerm x = solver.declare("x", Sort.FLOAT32);
    RealTerm r = solver.declare("r", Sort.REAL);
    ArrayTerm<IntTerm, IntTerm> a = solver.declare("a", Sort.array(Sort.INT, Sort.INT));
    FunctionSymbol<IntTerm> f = solver.declareFunction("f", List.of(Sort.FLOAT32), Sort.INT);
    IntTerm one = solver.integer(1);
    IntTerm two = solver.integer(2);
    solver.add(x.eq(0.1), r.mul(3).eq(-1), f.apply(x).eq(7));
    solver.add(a.eq(solver.constantArray(Sort.INT, one).store(two, two)));
    assertEquals(Result.SAT, solver.check());
    Model model = solver.model();
    assertEquals("x = 0.1\nr = -1/3\na = [2: 2, else: 1]\nf(0.1) = 7", model.toReadableString());
    assertEquals(Map.of(two, two), model.evaluate(a).entries());
    assertEquals(BigInteger.ONE, model.evaluate(a).defaultElement().value());
  }
}
