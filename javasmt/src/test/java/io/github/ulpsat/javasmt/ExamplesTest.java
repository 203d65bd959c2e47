package io.github.ulpsat.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.example.AllSatExample;
import org.sosy_lab.java_smt.example.Binoxxo;
import org.sosy_lab.java_smt.example.FormulaClassifier;
import org.sosy_lab.java_smt.example.HoudiniApp;
import org.sosy_lab.java_smt.example.NQueens;
import org.sosy_lab.java_smt.example.OptimizationFormulaWeights;
import org.sosy_lab.java_smt.example.Sudoku;

/**
 * Runs the example programs in JavaSMT's jar. Those that hide their parts are entered by
 * reflection.
 */
class ExamplesTest extends Fixture {
  private static final String SUDOKU =
      "123456789456789123789123456234567891567891234891234567345678912678912345912345678";

  private static Object call(Class<?> type, Object on, String name, Object... arguments)
      throws ReflectiveOperationException {
    Method method =
        Stream.of(type.getDeclaredMethods())
            .filter(m -> m.getName().equals(name))
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    return method.invoke(on, arguments);
  }

  /** Every third cell is blank, which leaves few solutions; any is checked by the rules. */
  private static void assertSolves(Sudoku.SudokuSolver<?> solver) throws Exception {
    Integer[][] grid = new Integer[9][9];
    for (int cell = 0; cell < 81; cell++) {
      grid[cell / 9][cell % 9] = (cell + cell / 9) % 3 == 0 ? null : SUDOKU.charAt(cell) - '0';
    }
    Integer[][] solved = solver.solve(grid);
    Set<String> placements = new HashSet<>();
    for (int row = 0; row < 9; row++) {
      for (int column = 0; column < 9; column++) {
        int digit = solved[row][column];
        assertTrue(digit >= 1 && digit <= 9);
        assertTrue(grid[row][column] == null || grid[row][column] == digit);
        placements.addAll(
            List.of(digit + "r" + row, digit + "c" + column, digit + "b" + row / 3 + column / 3));
      }
    }
    assertEquals(3 * 81, placements.size());
  }

  @Test
  void sudokuOnBooleans() throws Exception {
    assertSolves(new Sudoku.BooleanBasedSudokuSolver(context));
  }

  @Test
  void sudokuOnIntegers() throws Exception {
    assertSolves(new Sudoku.IntegerBasedSudokuSolver(context));
  }

  @Test
  void binoxxo() throws Exception {
    char[][] grid =
        Stream.of("XX..", "X.X.", ".X..", "....").map(String::toCharArray).toArray(char[][]::new);
    for (Binoxxo.BinoxxoSolver<?> solver :
        List.of(
            new Binoxxo.IntegerBasedBinoxxoSolver(context),
            new Binoxxo.BooleanBasedBinoxxoSolver(UlpsatContext.create()))) {
      assertEquals(
          List.of("XXOO", "XOXO", "OXOX", "OOXX"),
          Stream.of(solver.solve(grid)).map(String::new).toList());
    }
  }

  @Test
  void houdini() throws Exception {
    IntegerFormula x = ints.makeVariable("X");
    BooleanFormula step = ints.equal(ints.makeVariable("X'"), ints.add(x, number(1)));
    BooleanFormula inductive = ints.greaterThan(x, number(1));
    assertEquals(
        List.of(inductive),
        new HoudiniApp(context).houdini(List.of(inductive, ints.lessThan(x, number(1))), step));
  }

  @Test
  void queens() throws Exception {
    Constructor<NQueens> make =
        NQueens.class.getDeclaredConstructor(SolverContext.class, int.class);
    make.setAccessible(true);
    assertTrue(
        ((Optional<?>) call(NQueens.class, make.newInstance(context, 6), "solve")).isPresent());
    assertTrue(
        ((Optional<?>) call(NQueens.class, make.newInstance(context, 3), "solve")).isEmpty());
  }

  @Test
  void allSat() throws Exception {
    AllSatExample example = new AllSatExample(context, prover);
    List<Integer> counts = new ArrayList<>();
    for (String part : List.of("Booleans1", "Booleans2", "Integers", "Integers2", "Bitvectors")) {
      prover.push();
      counts.add(((List<?>) call(AllSatExample.class, example, "allSat" + part)).size());
      prover.pop();
    }
    assertEquals(List.of(3, 3, 25, 6, 6), counts);
  }

  @Test
  void formulaWeights() throws Exception {
    OptimizationProverEnvironment optimiser =
        context.newOptimizationProverEnvironment(ProverOptions.GENERATE_MODELS);
    call(
        OptimizationFormulaWeights.class,
        null,
        "optimizeWithWeights",
        optimiser,
        bools,
        ints,
        LogManager.createNullLogManager());
    assertEquals(Optional.of(Rational.of(32)), optimiser.upper(0, Rational.ZERO));
  }

  @Test
  void classifier() {
    FormulaClassifier classifier = new FormulaClassifier(context);
    classifier.visit(
        formulas.parse("(declare-fun f (Int) Int) (assert (forall ((i Int)) (< (f i) (+ i 1))))"));
    assertEquals("UFLIA", classifier.toString());
  }
}
