package io.github.ulpsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small formats let the figures meet, so that no answer depends on a time limit. */
class ErrorCommandTest {
  @TempDir Path folder;

  private static Invocation error(String input, String line) {
    return Invocation.of(input, Invocation.words("error --timeout 0 " + line));
  }

  private static String value(String json, String key) {
    Matcher found = Pattern.compile("\"" + key + "\":(\\{.*?}|\".*?\"|[^,}]*)").matcher(json);
    assertTrue(found.find(), key + " in " + json);
    return found.group(1);
  }

  /** In e4s5, floats from 2 to 4 are 1/8 apart, and those below 1/64 are 1/1024 apart. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "x+y --in x=1:2 --in y=1:2; 0.0625",
        "x+y --in x=1:2 --in y=1:2 --ulps; 0.5",
        "x+y --in x=1:2 --in y=1:2 --relative; 0.030303",
        "x+y --in x=1:2 --in y=0.5:1 --assume 'x + y < 2'; 0.03125",
        "x-y --in x=1:2 --in y=1:2; 0",
        "x*x --in x=1.0625 --mode RTP; 0.05859375",
        "x/2 --in x=0:0.01; 0.00048828125",
        "0.1; 0.0015625",
        "-x^2 --in x=1.0625; 0.00390625",
        "'fma(x, x, -1)' --in x=1.0625; 0.00390625",
        "'x > 0.1 ? 1 : 0' --in x=0:1; 1",
        "'max(abs(x), min(x, 1))' --in x=-3:3; 0",
        "sqrt(x) --in x=2; 0.0232864"
      })
  void bothFiguresReachTheWorstError(String line, double worst) {
    Invocation run = error("", "--sort e4s5 --json " + line);
    assertEquals(worst, Double.parseDouble(value(run.out(), "attained")), worst / 500, run.err());
    assertEquals(worst, Double.parseDouble(value(run.out(), "bound")), worst / 500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "x*x --in x=15:16; possible impossible impossible; overflow_input; 16.0",
        "x*x --in x=15:16 --mode RTZ; possible impossible impossible; overflow_input; 16.0",
        "sqrt(x-1) --in x=0.96:2; impossible possible impossible; nan_input; 0.96875",
        "1/(x-1) --in x=1:2; impossible impossible possible; division_by_zero_input; 1.0"
      })
  void aHazardComesWithItsInput(String line, String verdicts, String key, String x) {
    String json = error("", "--sort e4s5 --json " + line).out();
    List<String> keys = List.of("overflow", "nan", "division_by_zero");
    assertEquals(
        verdicts,
        String.join(" ", keys.stream().map(k -> value(json, k)).toList()).replace("\"", ""));
    assertEquals("{\"x\":" + x + "}", value(json, key));
  }

  @Test
  void aBranchThatIsNotTakenIsNoHazard() {
    String text = error("", "'x > 0 ? sqrt(x) : 0' --in x=-1:1 --sort e4s5").out();
    assertFalse(
        text.contains(" possible") || text.contains("unknown") || text.contains("none"), text);
  }

  @Test
  void aFileGoesOnAfterKernelsThatAreSkipped() throws IOException {
    String kernels =
        """
        (FPCore (x) :name "loop" :pre (< 0 x 1) (while (< x 9) ([x x (+ x 1)]) x))
        (FPCore (x) :name "open" :pre (< 0 x) (+ x 1))
        (FPCore (x) :name "none" :pre (< 1 x 1) x)
        """
            + Files.readString(Path.of("../testdata/kernels.fpcore"));
    Invocation run = error(kernels, "- --json --sort e4s5");
    List<String> lines = run.out().lines().toList();
    assertEquals(0, run.status(), run.err());
    assertEquals("\"1:41: loops are not supported\"", value(lines.get(0), "skipped"));
    assertEquals("\"no range is given for x\"", value(lines.get(1), "skipped"));
    assertEquals("\"no input meets the precondition\"", value(lines.get(2), "skipped"));
    assertEquals("\"e4s5\"", value(lines.get(3), "sort"));
    assertEquals("0.015625", value(lines.get(4), "attained"));
    assertTrue(value(lines.get(5), "skipped").contains("'sin'"));
    assertEquals(6, lines.size());
  }

  @Test
  void thePageShowsBothFiguresAndKeepsNamesAsText() throws IOException {
    Path page = folder.resolve("page.html");
    String kernel =
        "(FPCore (<i>) :name \"<b>\" :precision (float 4 9) :pre (<= 1 <i> 2) (+ <i> 1))";
    assertEquals(0, error(kernel, "- -o '" + page + "'").status());
    String html = Files.readString(page);
    assertTrue(html.contains("attained 0.0625") && html.contains("bound 0.0625"), html);
    assertTrue(
        html.contains("&lt;b&gt;") && html.contains("&lt;i&gt; + 1") && !html.contains("<i>"));
  }

  @Test
  void aTerminalShowsTheFiguresAndIsLeftClean() {
    var err = new ByteArrayOutputStream();
    var streams =
        new Streams(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true, false);
    Main.run(Invocation.words("error x+1 --in x=1:2 --sort e4s5 --timeout 0"), streams);
    String shown = err.toString(StandardCharsets.UTF_8);
    assertTrue(shown.contains("<= error <= 0.0625") && shown.endsWith("\r\033[K"), shown);
  }

  @Test
  void theCertificateProvesThePrintedBoundAndNoLowerOne() throws IOException {
    Path proof = folder.resolve("proof.ulp");
    Path script = folder.resolve("proof.ulp.smt2");
    String line =
        "'x < 1 ? x + 1 : sqrt(x)' --in x=0.5:2 --sort e4s5 --certificate '" + proof + "'";
    assertEquals("0.03125", value(error("", line + " --json").out(), "certified"));
    assertEquals("valid\n", Invocation.of("", "check", script.toString(), proof.toString()).out());
    Files.writeString(script, Files.readString(script).replace("32.0", "33.0"));
    assertEquals(1, Invocation.of("", "check", script.toString(), proof.toString()).status());
  }

  @Test
  void withoutABoundNoCertificateIsWritten() {
    Path proof = folder.resolve("proof.ulp");
    Invocation run = error("", "1/x --in x=0:1 --sort e4s5 --certificate '" + proof + "'");
    assertEquals(Main.NOT_CERTIFIED, run.status());
    assertFalse(Files.exists(proof));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "'x +* 2' --in x=1:2; 1:4: expected a number",
        "x*y --in x=1:2; no range is given for y",
        "x --in x=2:1; ends below its start",
        "x --in x=1e400:1e500; no input meets",
        "x --in x=1:2 --ulps --relative; exclude each other",
        "x --in x=1:2 --ulps --certificate p; cannot be certified",
        "x --in x=1:2 -o no/such/page.html; a folder that exists",
        "../testdata/kernels.fpcore -o ../testdata/kernels.fpcore; would overwrite",
        "../testdata/kernels.fpcore --certificate p; one kernel",
        "../testdata/kernels.fpcore --kernel k; no kernel is called"
      })
  void wrongUsageIsExplained(String line, String message) {
    Invocation run = error("", line);
    assertEquals(Main.WRONG_USAGE, run.status());
    assertTrue(run.err().contains(message), run.err());
  }

  @Test
  void aFileThatIsNotFpcoreIsRefusedWithThePlace() {
    Invocation run = error("(FPCore (x)\n  (+ x 1]", "-");
    assertEquals(new Invocation(Main.FAILED, "", "ulpsat: -:2:9: unexpected ']'\n"), run);
  }
}
