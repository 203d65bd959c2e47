package io.github.ulpsat;

import static io.github.ulpsat.RoundingMode.RNE;
import static io.github.ulpsat.RoundingMode.RTP;
import static io.github.ulpsat.RoundingMode.RTZ;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.engine.Engine;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private final Solver solver = Solver.create();
  private final FloatTerm x = solver.declare("x", Sort.FLOAT64);

  /** A solver whose every check signals that it has begun, then runs until it is stopped. */
  private static Solver endless(CountDownLatch begun) {
    Engine engine =
        (problem, budget) -> {
          begun.countDown();
          while (true) {
            budget.spend(1);
          }
        };
    return Solver.builder().decorate((context, unused) -> engine).build();
  }

  private Model anyModel() {
    assertEquals(Result.SAT, solver.check());
    return solver.model();
  }

  @Test
  void floatOperationsAreJavas() {
    Model model = anyModel();
    FloatTerm a = solver.float64(7.1);
    FloatTerm b = solver.float64(-0.3);
    assertEquals(
        List.of(
            7.1 + -0.3, 7.1 - -0.3, 7.1 * -0.3, 7.1 / -0.3, Math.sqrt(7.1), -0.3, 7.1, 0.3, 8.0),
        Stream.of(
                a.add(b),
                a.sub(b),
                a.mul(b),
                a.div(b),
                a.sqrt(RNE),
                a.min(b),
                a.max(b),
                b.abs(),
                a.roundToIntegral(RTP))
            .map(model::doubleValue)
            .toList());
    assertEquals(Math.fma(7.1, -0.3, 7.1), model.doubleValue(a.fma(b, a, RNE)));
    assertEquals(Math.IEEEremainder(7.1, -0.3), model.doubleValue(a.rem(b)));
    assertEquals(7.1f, model.floatValue(a.toFloat(Sort.FLOAT32, RNE)));
    assertEquals(-7, model.signedValue(a.neg().toSigned(8, RTZ)).intValue());
    assertEquals(Double.doubleToLongBits(-0.3), model.value(b.toBits()).longValue());
    assertEquals(Fraction.of(new BigDecimal(7.1)), model.value(a.toReal()));
    FloatTerm nan = solver.float32(Float.NaN);
    assertTrue(model.value(nan.eq(nan).and(nan.ieeeEq(nan).not()).and(a.gt(b)).and(b.le(b))));
  }

  @Test
  void wordsAndNumbers() {
    Model model = anyModel();
    BitVecTerm word = solver.bitVec(8, -100);
    assertEquals(156, model.value(word).intValue());
    assertEquals(-100f, model.floatValue(word.signedToFloat(Sort.FLOAT16, RNE)));
    assertEquals(0x9, model.value(word.concat(word.not()).extract(15, 12)).intValue());
    assertTrue(model.value(word.saddOverflows(word).and(word.slt(word.neg()))));
    assertEquals(2, model.value(solver.integer(-7).mod(solver.integer(3))).intValue());
    assertEquals(Fraction.of(-1, 3), model.value(solver.real(1).div(solver.real(-3))));
  }

  @Test
  void solvesForModesArraysAndFunctions() {
    ModeTerm mode = solver.declare("mode", Sort.ROUNDING_MODE);
    ArrayTerm<BitVecTerm, FloatTerm> memory =
        solver.declare("memory", Sort.array(Sort.bitVec(4), Sort.FLOAT64));
    FunctionSymbol<OpaqueTerm> f =
        solver.declareFunction("f", List.of(Sort.FLOAT64), solver.declareSort("U"));
    FloatTerm one = solver.float64(1);
    FloatTerm cell = memory.select(solver.bitVec(4, 3));
    solver.add(one.add(solver.float64(1e-30), mode).gt(one), cell.ieeeEq(x));
    solver.add(f.apply(cell).eq(f.apply(x)).not());
    Model model = anyModel();
    assertEquals(RTP, model.value(mode));
    assertEquals(0.0, Math.abs(model.doubleValue(x)), "only zeros are equal yet distinct");
  }

  @Test
  void valuesOfAnySortCanBlockAModel() {
    ArrayTerm<BoolTerm, BoolTerm> table = solver.declare("table", Sort.array(Sort.BOOL, Sort.BOOL));
    int count = 0;
    for (; count < 9 && solver.check() == Result.SAT; count++) {
      solver.add(table.eq(solver.model().evaluate(table)).not());
    }
    assertEquals(4, count);
    assertEquals(Result.UNSAT, solver.check());
  }

  @Test
  void membersOfADeclaredSortStayDistinct() {
    Sort<OpaqueTerm> sort = solver.declareSort("U");
    OpaqueTerm a = solver.declare("a", sort);
    OpaqueTerm b = solver.declare("b", sort);
    assertEquals(Result.SAT, solver.check(a.eq(b).not()));
    Model model = solver.model();
    assertEquals(Result.UNSAT, solver.check(a.eq(model.evaluate(a)), a.eq(model.evaluate(b))));
    assertEquals(Result.SAT, solver.check(a.eq(model.evaluate(b)), b.eq(model.evaluate(a))));
  }

  @Test
  void stackAssumptionsAndCores() {
    BoolTerm small = x.lt(solver.float64(1));
    BoolTerm large = x.gt(solver.float64(2));
    solver.add(small, solver.declare("idle", Sort.BOOL));
    assertEquals(Result.UNSAT, solver.check(large, x.isNormal()));
    assertTrue(solver.unsatCore().containsAll(List.of(small, large)));
    assertEquals(List.of(small, large), solver.minimalUnsatCore());
    solver.push();
    solver.add(large);
    assertThrows(IllegalStateException.class, solver::unsatCore);
    assertEquals(Result.UNSAT, solver.check());
    assertThrows(IllegalStateException.class, solver::model);
    solver.pop();
    assertTrue(anyModel().doubleValue(x) < 1);
    assertThrows(IllegalStateException.class, solver::pop);
  }

  @Test
  void misuseIsAnIllegalArgument() {
    FloatTerm foreign = Solver.create().float64(1);
    for (Runnable misuse :
        List.<Runnable>of(
            () -> x.add(solver.float32(1)),
            () -> x.add(foreign),
            () -> solver.add(foreign.isNaN()),
            () -> solver.declare("x", Sort.BOOL),
            () -> solver.declare("a|b", Sort.BOOL),
            () -> solver.declare("RNE", Sort.BOOL),
            () -> solver.bitVec(4, 1).signExtend(-1),
            () -> Sort.bitVec(Integer.MAX_VALUE),
            () -> Sort.floating(1, 1),
            () -> Fraction.of(new BigDecimal("1e-2000000000")),
            () -> Fraction.of(BigInteger.ONE.shiftLeft(3_000_000), BigInteger.ONE),
            () -> Solver.builder().engine("none"))) {
      assertThrows(IllegalArgumentException.class, misuse::run);
    }
  }

  @Test
  void printsWhatItParses() {
    solver.add(
        solver.parseScript("(declare-sort U 0)(declare-const |u 1| U)(assert (= |u 1| |u 1|))"));
    FloatTerm square = solver.parseTerm("(fp.mul RNE x x)", Sort.FLOAT64);
    assertEquals(x.mul(x), square);
    assertEquals(List.of(solver.mode(RNE), x, x), square.operands());
    solver.add(square.isNormal(), square.min(x).lt(square));
    Solver copy = Solver.create();
    copy.add(copy.parseScript(solver.toSmtLib()));
    assertEquals(solver.assertions().toString(), copy.assertions().toString());
  }

  @Test
  void aFaultyScriptDeclaresNothing() {
    SmtLibException e =
        assertThrows(
            SmtLibException.class, () -> solver.parseScript("(declare-const y Bool)\n (push 1)"));
    assertEquals(List.of(2, 3), List.of(e.line(), e.column()));
    assertTrue(solver.declare("y", Sort.INT).isVariable());
  }

  @Test
  void aTimeLimitOrAnInterruptEndsACheck() {
    Solver slow = endless(new CountDownLatch(1));
    assertEquals(Result.UNKNOWN, slow.check(Duration.ofMillis(5)));
    assertEquals("timeout", slow.reasonUnknown());
    Thread.currentThread().interrupt();
    assertEquals(Result.UNKNOWN, slow.check());
    assertTrue(Thread.interrupted());
    assertEquals("canceled", slow.reasonUnknown());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anotherThreadCanCancelOrClose(boolean close) throws Exception {
    CountDownLatch begun = new CountDownLatch(1);
    Solver slow = endless(begun);
    ExecutorService pool = Executors.newSingleThreadExecutor();
    Future<Result> result = pool.submit(() -> slow.check());
    begun.await();
    Runnable stop = close ? slow::close : slow::cancel;
    stop.run();
    assertEquals(Result.UNKNOWN, result.get());
    pool.shutdown();
  }

  @Test
  void aClosedSolverRefusesWorkButItsModelLives() {
    solver.add(x.eq(solver.float64(2.5)));
    Model model = anyModel();
    solver.close();
    assertThrows(IllegalStateException.class, solver::check);
    assertEquals(2.5, model.doubleValue(x));
  }

  @Test
  void tenThousandSolversInParallelLeaveNothingBehind() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    List<Callable<WeakReference<Object>>> jobs = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      int n = i;
      jobs.add(() -> solveOnce(n));
    }
    ExecutorService pool = Executors.newFixedThreadPool(2, task -> new Thread(task, "test"));
    List<Future<WeakReference<Object>>> factories = pool.invokeAll(jobs);
    Set<Thread> after = new HashSet<>(Thread.getAllStackTraces().keySet());
    after.removeIf(thread -> before.contains(thread) || thread.getName().equals("test"));
    assertEquals(Set.of(), after);
    System.gc();
    for (Future<WeakReference<Object>> factory : factories) {
      assertNull(factory.get().get());
    }
    pool.shutdown();
  }

  /** Most are decided by rewriting; some need the portfolio's threads, and some Sat4j. */
  private static WeakReference<Object> solveOnce(int n) {
    String engine = n % 100 == 0 ? "exact" : "auto";
    try (Solver own = Solver.builder().engine(engine).threads(1 + n % 3).build()) {
      FloatTerm y = own.declare("y", Sort.FLOAT32);
      FloatTerm bound = own.float32(n);
      own.add(n % 20 == 0 ? y.gt(bound) : y.eq(bound));
      assertEquals(Result.SAT, own.check());
      assertTrue(own.model().floatValue(y) >= n);
      return new WeakReference<>(y.context.terms);
    }
  }
}
