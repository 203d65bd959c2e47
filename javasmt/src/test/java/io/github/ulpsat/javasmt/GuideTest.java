package io.github.ulpsat.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.FloatingPointFormula;
import org.sosy_lab.java_smt.api.FloatingPointFormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FormulaType.FloatingPointType;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;

/** What docs/javasmt.md shows and promises. */
class GuideTest {
  private static final String PACKAGE = "java/io/github/ulpsat/javasmt";

  private static float example() throws Exception {
    try (SolverContext context = UlpsatContext.create();
        ProverEnvironment prover = context.newProverEnvironment(ProverOptions.GENERATE_MODELS)) {
      FloatingPointFormulaManager fp = context.getFormulaManager().getFloatingPointFormulaManager();
      FloatingPointType single = FormulaType.getSinglePrecisionFloatingPointType();
      FloatingPointFormula x = fp.makeVariable("x", single);
      prover.addConstraint(fp.greaterThan(x, fp.makeNumber(0, single)));
      prover.addConstraint(fp.equalWithFPSemantics(fp.multiply(x, x), fp.makeNumber(6.25, single)));
      return prover.isUnsat() ? Float.NaN : prover.getModel().evaluate(x).floatValue();
    }
  }

  private static String withoutSpace(Path file) throws IOException {
    return Files.readString(file).replaceAll("\\s", "");
  }

  @Test
  void theExampleIsThatOfTheGuideAndFindsTheRoot() throws Exception {
    String shown = withoutSpace(Path.of("../docs/javasmt.md")).split("```java")[1].split("```")[0];
    assertTrue(withoutSpace(Path.of("src/test", PACKAGE, "GuideTest.java")).contains(shown));
    assertEquals(2.5f, example());
  }

  /** No module descriptor sees to this here. */
  @Test
  void theBackEndUsesThePublicApiAlone() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main", PACKAGE))) {
      for (Path file : files.toList()) {
        assertFalse(withoutSpace(file).contains("ulpsat.internal"), file::toString);
      }
    }
  }
}
