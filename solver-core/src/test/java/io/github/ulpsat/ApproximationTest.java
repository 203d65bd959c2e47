package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApproximationTest {
  private static final Path CONTROLLER = Path.of("../testdata/pi-controller-3.smt2");

  private final List<Round> rounds = new ArrayList<>();

  /** Reads each float as a Float16; only variables, products and comparisons are expressed. */
  private static class Halves implements Approximation {
    @Override
    public int greatestPrecision() {
      return 1;
    }

    @Override
    public Optional<Term> encode(Term term, Encoder encoder) {
      List<FloatTerm> x = new ArrayList<>();
      for (Term operand : term.operands()) {
        if (encoder.image(operand) instanceof FloatTerm image) {
          x.add(image.toFloat(Sort.FLOAT16, RoundingMode.RNE));
        }
      }
      return Optional.ofNullable(
          switch (term.isVariable() ? "" : term.operator()) {
            case "" -> encoder.variable(Sort.FLOAT16);
            case "fp.mul" -> x.get(0).mul(x.get(1));
            case "fp.lt" -> x.get(0).lt(x.get(1));
            case "=" -> x.get(0).eq(x.get(1));
            default -> null;
          });
    }

    @Override
    public FloatNumber decode(FloatTerm term, Term value, int precision) {
      return ((FloatTerm) value).value().round(term.sort(), RoundingMode.RNE);
    }
  }

  @Test
  void theWalkThroughSolvesTheController(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/approximations.md"));
    Path source = folder.resolve("Scaled.java");
    Files.writeString(source, page.split("```java\n")[1].split("```")[0]);
    String path = System.getProperty("java.class.path");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", path, source.toString()));

    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      Solver solver =
          solver((Approximation) loader.loadClass("Scaled").getConstructor().newInstance());
      solver.add(solver.parseScript(CONTROLLER));
      assertEquals(Result.SAT, solver.check());
      assertEquals("custom", rounds.get(0).approximation());
      assertFalse(solver.statistics().containsKey("refine-greatest-precision"));
    }
  }

  @Test
  void anApproximateUnsatIsNotTheAnswer() {
    Solver solver = solver(new Halves());
    FloatTerm x = solver.declare("x", Sort.FLOAT32);
    solver.add(solver.float32(1).lt(x), x.lt(solver.float32(1.0001f)));

    assertEquals(Result.SAT, solver.check());
    assertEquals(2, rounds.get(0).core().size());
    assertEquals(Map.of(x, "0"), rounds.get(0).precisions());
  }

  @Test
  void theUsersPartsAreAskedAndAFailedModelIsNotTheAnswer() {
    List<FloatTerm> blamed = new ArrayList<>();
    Solver solver =
        solver(
            new Halves() {
              @Override
              public Map<Term, Term> reconstruct(
                  Map<Term, Term> decoded, Map<Term, Term> assigned) {
                assertEquals(decoded, assigned);
                return decoded;
              }

              @Override
              public List<FloatTerm> refineAfterModel(
                  List<FloatTerm> all, List<FloatTerm> culprits) {
                blamed.addAll(culprits);
                return List.of();
              }
            });
    FloatTerm x = solver.declare("x", Sort.FLOAT32);
    // Among Float16 values 2 is a square, but not among those of Float32.
    solver.add(x.mul(x).eq(solver.float32(2)));

    assertEquals(Result.UNSAT, solver.check());
    assertEquals(List.of(x.mul(x)), blamed);
    Round first = rounds.get(0);
    assertEquals(Result.UNKNOWN, first.result());
    assertEquals(first.assertions(), first.failedLiterals());
    assertEquals(solver.float32(2), first.approximateValues().get(x.mul(x)));
    assertNotEquals(solver.float32(2), first.exactValues().get(x.mul(x)));
    assertEquals(Set.of(x.mul(x)), first.errors().keySet());
    assertEquals(Result.UNSAT, rounds.get(1).result());
  }

  @Test
  void anInexpressibleTermHandsOver() {
    Solver solver = solver(new Halves());
    FloatTerm x = solver.declare("x", Sort.FLOAT16);
    solver.add(x.sqrt(RoundingMode.RNE).gt(x));

    assertEquals(Result.SAT, solver.check());
    assertEquals("1", solver.statistics().get("refine-greatest-precision"));
    assertEquals(List.of(1, 2), rounds.stream().map(Round::number).toList());
  }

  @Test
  void anImageOfTheWrongSortIsReported() {
    Solver solver =
        solver(
            new Halves() {
              @Override
              public Optional<Term> encode(Term term, Encoder encoder) {
                return Optional.of(encoder.variable(Sort.REAL));
              }
            });
    solver.add(solver.declare("x", Sort.FLOAT32).isNormal());

    assertEquals(
        "encode gave Real for fp.isNormal, not Bool",
        assertThrows(IllegalStateException.class, solver::check).getMessage());
  }

  @Test
  void everyListenerHearsOfTheBuiltInLoop() throws IOException {
    List<String> lines = new ArrayList<>();
    Solver solver =
        Solver.builder()
            .engine("smallfloat")
            .listener(rounds::add)
            .listener(round -> lines.add(round.toString()))
            .build();
    solver.add(solver.parseScript(CONTROLLER));

    assertEquals(Result.SAT, solver.check());
    assertEquals(rounds.size(), lines.size());
    assertTrue(lines.get(0).startsWith("smallfloat round 1: "), lines.get(0));
    assertTrue(rounds.get(0).cnfClauses() > rounds.get(0).cnfVariables());
    assertEquals(Result.SAT, rounds.get(rounds.size() - 1).result());
  }

  private Solver solver(Approximation approximation) {
    return Solver.builder().approximation(approximation).listener(rounds::add).build();
  }
}
