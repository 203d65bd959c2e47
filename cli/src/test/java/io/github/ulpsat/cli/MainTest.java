package io.github.ulpsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  /** No engine gets near the factors of a product of two large primes. */
  private static final String HARD =
      """
      (declare-const p (_ BitVec 89))(declare-const q (_ BitVec 89))
      (assert (= (bvmul ((_ zero_extend 89) p) ((_ zero_extend 89) q))
        (bvmul (_ bv618970019642690137449562111 178) (_ bv2305843009213693951 178))))
      (check-sat)\
      """;

  @TempDir Path folder;

  private record Run(int status, String out, String err) {}

  private static Run run(String input, String... args) {
    return run(false, input, args);
  }

  private static Run run(boolean terminal, String input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    int status = Main.run(args, new Streams(in, out, err, terminal, false));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  @Test
  void everyExampleGetsItsDeclaredAnswers() {
    Run run = run("", "batch", "../testdata", "--jobs", "2");
    List<String> rows = run.out().lines().skip(1).toList();
    assertTrue(rows.size() >= 6, run.out());
    for (String row : rows) {
      String[] fields = row.split(",", -1);
      assertEquals("solved", fields[1], row);
      assertEquals(fields[3], fields[2], row);
    }
    assertEquals(0, run.status());
  }

  @Test
  void theControllerFailsInThreeStepsAndPrintsHow() {
    Run run = run("", "../testdata/pi-controller-3.smt2");
    assertTrue(run.out().startsWith("sat\n(\n  (define-fun in1 () (_ FloatingPoint 11 53) (fp "));
    assertEquals("", run.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-",
        "-nw -in -smt2 -T:60 -t:60000",
        "-smt2 -in -T:60.5",
        "--lang smt2 --incremental",
        "--lang=smtlib2.6 --incremental --produce-models --tlimit-per=60000",
        "--engine exact --threads=2 --seed 5 --timeout 60",
        "--engine=exact --seed -5 --timeout 0"
      })
  void acceptsItsOwnFlagsAndThoseOfZ3AndCvc5(String flags) {
    assertEquals(new Run(0, "sat\n", ""), run("(check-sat)", flags.split(" ")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--engine none",
        "--threads 0",
        "--threads",
        "--timeout -1",
        "--timeout NaN",
        "--lang sygus",
        "--modle",
        "a.smt2 b.smt2",
        "no/such/file.smt2",
        "../testdata",
        "batch"
      })
  void wrongUsageIsStatusTwoAndAPlainMessage(String args) {
    Run run = run("(check-sat)", args.split(" "));
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().startsWith("ulpsat: "), run.err());
    assertFalse(run.err().contains("Exception"), run.err());
  }

  @Test
  void anErrorInTheScriptIsStatusOneAndTheScriptGoesOn() {
    Run run = run("(assert x)(check-sat)");
    assertEquals(1, run.status());
    assertEquals("(error \"1:9: unknown constant 'x'\")\nsat\n", run.out());
    assertTrue(run.err().startsWith("; warning: sat ignores an assertion"), run.err());
  }

  @Test
  void modelsGoToStandardOutputAndStatisticsDoNot() {
    Run run = run("(declare-const p Bool)(assert p)(check-sat)", "--model", "--stats");
    assertEquals("sat\n(\n  (define-fun p () Bool true)\n)\n", run.out());
    assertTrue(run.err().contains(":checks 1"), run.err());
  }

  @Test
  void decimalsAreCommentsAfterTheirLines() {
    String script =
        """
        (declare-const |"x| Float16)(assert (= |"x| ((_ to_fp 5 11) RNE 0.1)))(check-sat)
        (get-value (|"x| (fp.neg (_ +oo 2 2))))(echo "(fp #b0 #b01 #b0)")
        """;
    assertEquals(
        """
        sat
        (
          (define-fun |"x| () (_ FloatingPoint 5 11) (fp #b0 #b01011 #b1001100110)) ; 0.1
        )
        ((|"x| (fp #b0 #b01011 #b1001100110)) ; 0.1
         ((fp.neg (_ +oo 2 2)) (_ -oo 2 2))) ; Infinity, -Infinity
        "(fp #b0 #b01 #b0)"
        """,
        run(script, "--decimal", "--model").out());
  }

  @Test
  void echoIsBareOnlyForZ3sClients() {
    assertEquals("\"done\"\n", run("(echo \"done\")").out());
    assertEquals("done\n", run("(echo \"done\")", "-in").out());
  }

  @Test
  void aLongCheckShowsProgressOnATerminalAndEndsAtItsLimit() {
    Run run = run(true, HARD, "--timeout", "2.6", "--threads", "1");
    assertEquals("unknown\n", run.out());
    assertTrue(run.err().contains("2 s  ") && run.err().endsWith("\r\033[K"), run.err());
  }

  @Test
  void responsesCanGoToAFile() throws IOException {
    Path log = folder.resolve("a log.txt");
    String script = "(set-option :regular-output-channel \"%s\")(check-sat)";
    assertEquals(new Run(0, "", ""), run(script.formatted(log)));
    assertEquals("sat\n", Files.readString(log));
    assertTrue(run(script.formatted(folder)).out().matches("\\(error .*cannot write.*\nsat\n"));
  }

  @Test
  void aBatchCarriesOnAndReportsWhatIsAmiss() throws IOException {
    Files.writeString(folder.resolve("a, bad.smt2"), "(assert x)");
    Files.writeString(folder.resolve("b.smt2"), "(set-info :status unsat)(check-sat)");
    Files.writeString(folder.resolve("c.smt2"), new String(new byte[] {0x1f, 0}, UTF_8));
    Files.writeString(folder.resolve("notes.txt"), "not a script");
    Path csv = folder.resolve("out.csv");
    Run run = run("", "batch", folder.toString(), "missing.smt2", "--csv", csv.toString());
    List<String> rows = Files.readAllLines(csv);
    assertEquals(5, rows.size());
    assertTrue(rows.get(1).contains("a, bad.smt2\",error,"), rows.get(1));
    assertTrue(rows.get(2).contains("b.smt2,contradicts,sat,unsat,"), rows.get(2));
    assertTrue(run.err().endsWith("4 files: 1 contradicts, 3 error\n"), run.err());
    assertEquals(1, run.status());
  }

  @Test
  void aScoreCountsAnUnsolvedFileAsTwiceTheLimit() throws IOException {
    Files.writeString(folder.resolve("bad.smt2"), "(assert x)");
    Files.writeString(folder.resolve("easy.smt2"), "(assert false)(check-sat)");
    String err = run("", "batch", folder.toString(), "--score", "--timeout", "1000000").err();
    assertTrue(
        err.matches("(?s).*\nPAR-2: 10000\\d\\d\\.\\d+ s;.*by: 1 rewriting\n2 files.*"), err);
    assertEquals(2, run("", "batch", folder.toString(), "--score").status());
  }

  @Test
  void aBatchLimitsEachFileAndKeepsItsScripts() throws IOException {
    String hard = Files.writeString(folder.resolve("hard.smt2"), HARD).toString();
    assertTrue(run("", "batch", hard, "--timeout", "0.05").out().contains(",timeout,unknown,"));
    assertEquals(2, run("", "batch", hard, "--csv", hard).status());
    assertEquals(HARD, Files.readString(Path.of(hard)));
  }
}
