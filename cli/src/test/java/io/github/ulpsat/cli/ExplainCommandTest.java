package io.github.ulpsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainCommandTest {
  private static final String CYCLE =
      """
      (declare-const |</script><b>| Float32) (declare-const y Float32)
      (assert (fp.lt |</script><b>| y)) (assert (fp.lt y |</script><b>|)) (check-sat)
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "fp.add 1.5625 0.03125, 1.625, breaks the tie toward an even last bit",
    "fp.sub 1.5 1.5, 0, the result is exact",
    "fp.mul 200 200, Infinity, overflows",
    "fp.mul 0.015625 0.25, 0.00390625, subnormal                1",
    "fp.div -1 3 --mode RTZ, -0.328125, goes toward zero",
    "fp.sqrt 2, 1.4375, more than half",
    "fp.sqrt -2, NaN, rules of their own",
    "fp.fma 1.0625 1.0625 -1.125, 0.00390625, product",
    "fp.add -- -Infinity inf, NaN, rules of their own"
  })
  void followsNumbersThroughACircuit(String call, String result, String remark) {
    String out = explain("", "--sort e4s5 --op " + call).out();
    assertTrue(out.contains(" = " + result + " in (_ FloatingPoint 4 5)\n"), out);
    assertTrue(out.contains(remark), out);
  }

  @Test
  void pagesAreSelfContainedAndNamesAreEscaped() throws IOException {
    Path page = folder.resolve("report.html");
    Invocation run = Invocation.of(CYCLE, "explain", "-", "--no-cores", "-o", page.toString());
    String html = Files.readString(page);

    assertEquals(new Invocation(0, "unsat\n", ""), run);
    assertTrue(html.contains("\"name\":\"\\u003c/script\\u003e\\u003cb\\u003e\""));
    assertTrue(html.matches("(?s).*\\[\"e\\d+s\\d+\",.*") && !html.contains("FP("));
    assertFalse(html.contains("</script><b>") || html.contains("src="));

    Invocation.of("", "explain", "--op", "fp.add", "1", "2", "-o", page.toString());
    assertTrue(Files.readString(page).contains("<h1>fp.add RNE 1 2 = 3 in e8s24</h1>"));
  }

  @Test
  void substitutedDefinitionsKeepTheirNames() throws IOException {
    Path page = folder.resolve("report.html");
    Invocation.of("", "explain", "../testdata/projectile.smt2", "-o", page.toString());
    assertTrue(Files.readString(page).contains("{\"name\":\"height\",\"definition\":"));
  }

  @Test
  void aFirstRoundThatSucceedsSaysHowToSeeMore() {
    Invocation one = explain(CYCLE, "-");
    assertTrue(one.err().contains("To see more rounds, try --no-cores"), one.err());
    Invocation more = explain(CYCLE, "- --no-cores");
    assertTrue(more.out().contains("round 2"), more.out());
    assertEquals("", more.err());
  }

  @Test
  void theTimeLimitCoversReading() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return ' ';
          }
        };
    var out = new ByteArrayOutputStream();
    Streams streams = new Streams(endless, out, out, false, false);
    assertEquals(0, Main.run(new String[] {"explain", "-", "--timeout", "0.05"}, streams));
    assertEquals("unknown\n", out.toString(StandardCharsets.UTF_8));
  }

  @Test
  void verboseTellsEachRoundOnStandardError() {
    String flags = "--engine fixed-point --refinement constant --max-precision 8,6 --no-cores -v";
    Invocation run = Invocation.of(CYCLE, flags.split(" "));

    assertEquals("unsat\n", run.out());
    assertEquals(
        List.of(
            "; fixed-point round 1: 2 at 4+4; no model",
            "; fixed-point round 2: 2 at 8+6; no model",
            "; fixed-point round 3: 2 at FP(24,8); exact: unsat"),
        run.err().replaceAll(" \\d+ variables?, \\d+ clauses?;", "").lines().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--paper | FP(3,3)",
        "--start-precision e5s6 | FP(6,5)",
        "--start-precision 6,5 --paper | FP(6,5)"
      })
  void thePapersStartGivesWayToAnExplicitOne(String flags, String start) {
    Invocation run = Invocation.of(CYCLE, ("--engine smallfloat -v " + flags).split(" "));

    assertEquals("unsat\n", run.out());
    assertTrue(run.err().startsWith("; smallfloat round 1: 2 at " + start), run.err());
  }

  @Test
  void anErrorInTheScriptHasItsPosition() {
    Invocation run = explain("(assert\n  x)", "-");
    assertEquals(1, run.status());
    assertTrue(run.err().startsWith("ulpsat: -:2:3: "), run.err());
  }

  @Test
  void theScriptIsNotOverwritten() throws IOException {
    String file = Files.writeString(folder.resolve("a.smt2"), CYCLE).toString();
    assertEquals(2, Invocation.of("", "explain", file, "-o", file).status());
    assertEquals(CYCLE, Files.readString(Path.of(file)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a b | expected one FILE",
        "missing.smt2 | cannot read",
        "- --engine exact | none of smallfloat",
        "- --start-precision 1,3 | not within 2,2",
        "- --max-precision 8 | not two widths",
        "- --precision-step 0 | from 1 to 100",
        "- --refinement best | none of constant",
        "--op fp.rem 1 2 | none of",
        "--op fp.add 1 | takes 2 operands",
        "--op fp.add 1 x | not a number"
      })
  void wrongUsageNamesItsCause(String args, String cause) {
    Invocation run = explain("", args);
    assertEquals(2, run.status());
    assertTrue(run.err().contains(cause), run.err());
  }

  private static Invocation explain(String input, String args) {
    return Invocation.of(input, ("explain " + args).split(" "));
  }
}
