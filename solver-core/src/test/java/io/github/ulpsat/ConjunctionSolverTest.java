package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ConjunctionSolverTest {
  /** The example of the manual: what {@code prime} says of integer literals. */
  static final class Primes implements ConjunctionSolver {
    @Override
    public boolean accepts(BoolTerm atom) {
      return atom.operator().equals("prime");
    }

    @Override
    public Result solve(Conjunction conjunction) {
      for (BoolTerm literal : conjunction.literals()) {
        boolean negated = literal.operator().equals("not");
        Term atom = negated ? literal.operands().get(0) : literal;
        if (!(atom.operands().get(0) instanceof IntTerm n && n.isLiteral())) {
          return Result.UNKNOWN;
        }
        if (n.value().isProbablePrime(100) == negated) {
          conjunction.blame(literal);
          return Result.UNSAT;
        }
      }
      return Result.SAT;
    }
  }

  private Solver solver = Solver.builder().conjunctionSolver(new Primes()).build();
  private FunctionSymbol<BoolTerm> prime = declarePrime();
  private IntTerm x = solver.declare("x", Sort.INT);

  @Test
  void combinesWithTheBuiltInTheories() {
    solver.add(x.eq(isPrime(91).ite(solver.integer(1), solver.integer(2))));
    solver.add(isPrime(97).implies(x.mul(x).gt(solver.integer(3))));
    assertEquals(Result.SAT, solver.check());
    assertEquals(BigInteger.TWO, solver.model().value(x));
    BoolTerm small = x.lt(solver.integer(2));
    assertEquals(Result.UNSAT, solver.check(isPrime(5), small));
    assertEquals(List.of(solver.assertions().get(0), small), solver.unsatCore());
  }

  @Test
  void anOldModelDoesNotSpeakForTheTheory() {
    assertEquals(Result.SAT, solver.check(isPrime(5)));
    assertEquals(Result.UNSAT, solver.check(isPrime(7).not()));
  }

  @Test
  void givingUpGivesUnknownUnlessThereIsAnotherWay() {
    assertEquals(Result.UNKNOWN, solver.check(prime.apply(x).or(isPrime(4))));
    assertEquals(Result.SAT, solver.check(prime.apply(x).or(isPrime(3))));
  }

  @Test
  void theEnginesMakeDoWithAssignedValues() {
    use(
        conjunction -> {
          conjunction.assign(x, BigInteger.valueOf(7));
          return Result.SAT;
        });
    IntTerm y = solver.declare("y", Sort.INT);
    assertEquals(Result.SAT, solver.check(prime.apply(x), y.eq(x.mul(x))));
    assertEquals(BigInteger.valueOf(49), solver.model().value(y));
    assertEquals(Result.UNKNOWN, solver.check(prime.apply(x), x.gt(solver.integer(7))));
    assertEquals(Result.UNSAT, solver.check(prime.apply(x), x.gt(x.abs())));
  }

  @Test
  void aWrongModelIsNotSat() {
    use(conjunction -> Result.SAT);
    assertEquals(Result.UNKNOWN, solver.check(prime.apply(x), isPrime(0).not()));
  }

  @Test
  void rejectsForeignLiteralsAndTerms() {
    use(
        conjunction -> {
          assertThrows(IllegalArgumentException.class, () -> conjunction.blame(isPrime(2)));
          assertThrows(
              IllegalArgumentException.class, () -> conjunction.assign(x.neg(), BigInteger.ONE));
          return Result.UNSAT;
        });
    assertEquals(Result.UNSAT, solver.check(prime.apply(x)));
  }

  @Test
  void checkpointsHonourTheTimeLimit() {
    use(
        conjunction -> {
          while (true) {
            conjunction.checkpoint();
          }
        });
    assertEquals(Result.UNKNOWN, solver.check(Duration.ofMillis(50), prime.apply(x)));
    assertTrue(solver.reasonUnknown().contains("timeout"));
  }

  private void use(Function<Conjunction, Result> procedure) {
    ConjunctionSolver theory =
        new ConjunctionSolver() {
          @Override
          public boolean accepts(BoolTerm atom) {
            return atom.operator().equals("prime");
          }

          @Override
          public Result solve(Conjunction conjunction) {
            return procedure.apply(conjunction);
          }
        };
    solver = Solver.builder().conjunctionSolver(theory).build();
    prime = declarePrime();
    x = solver.declare("x", Sort.INT);
  }

  private FunctionSymbol<BoolTerm> declarePrime() {
    return solver.declareFunction("prime", List.of(Sort.INT), Sort.BOOL);
  }

  private BoolTerm isPrime(int n) {
    return prime.apply(solver.integer(n));
  }
}
