package io.github.ulpsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.sat.SatSolver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncodeCommandTest {
  private static final String SQUARE =
      """
      (declare-const x (_ FloatingPoint 3 4))
      (assert (fp.isNegative x))
      (assert (= (fp.mul RNE x x) ((_ to_fp 3 4) RNE 2.25)))
      """;

  private record Run(int status, String out, String err) {}

  @Test
  void dimacsCommentsLocateTheFieldsOfAModel() {
    String dimacs = encode(SQUARE, "-").out();
    SatSolver solver = load(dimacs);
    assertTrue(solver.solve(new int[0], Budget.unlimited()));
    assertEquals("1", field(dimacs, "c x sign ", solver));
    assertEquals("011", field(dimacs, "c x exponent ", solver));
    assertEquals("100", field(dimacs, "c x significand ", solver));
  }

  @Test
  void aFormatHasOneSpellingForAllFlagsBesideEachFlagsPair() {
    assertEquals(
        encode(SQUARE, "-", "--precision", "6,4"), encode(SQUARE, "-", "--precision", "e4s6"));
    assertEquals(
        encode("", "--op", "fp.add", "--sort", "4,6"),
        encode("", "--op", "fp.add", "--sort", "e4s6"));
    assertFails(2, "not a format", encode(SQUARE, "-", "--precision", "s6e4"));
  }

  @Test
  void precisionChangesEveryFloat() {
    String dimacs = encode(SQUARE, "-", "--precision", "6,4").out();
    SatSolver solver = load(dimacs);
    assertTrue(solver.solve(new int[0], Budget.unlimited()));
    assertEquals("0111", field(dimacs, "c x exponent ", solver));
    assertEquals("10000", field(dimacs, "c x significand ", solver));
  }

  @Test
  void unspecifiedResultsAreFreeButFunctions() {
    String zeros =
        "(declare-const x Float16)(declare-const y Float16)(assert (= x y (_ +zero 5 11)))";
    String negative = "(assert (fp.isNegative (fp.min x (_ -zero 5 11))))";
    String positive = "(assert (fp.isPositive (fp.min y (_ -zero 5 11))))";
    for (String precision : List.of("11,5", "3,3")) {
      assertTrue(isSatisfiable(zeros + negative, precision));
      assertTrue(isSatisfiable(zeros + positive, precision));
      assertFalse(isSatisfiable(zeros + negative + positive, precision));
    }
  }

  @Test
  void aigerAcceptsExactlyTheModels() {
    List<String> lines = encode(SQUARE, "-", "--format", "aiger").out().lines().toList();
    int[] header = numbers(lines.get(0).substring("aag ".length()));
    int inputs = header[1];
    List<String> models = new ArrayList<>();
    for (int bits = 0; bits < 1 << inputs; bits++) {
      BitSet values = BitSet.valueOf(new long[] {(long) bits << 1});
      IntPredicate holds = literal -> values.get(literal >> 1) != (literal % 2 == 1);
      for (String line : lines.subList(2 + inputs, 2 + inputs + header[4])) {
        int[] gate = numbers(line);
        values.set(gate[0] >> 1, holds.test(gate[1]) && holds.test(gate[2]));
      }
      for (int i = 0; i < inputs && holds.test(numbers(lines.get(1 + inputs))[0]); i++) {
        if (values.get(i + 1)) {
          models.add(lines.get(2 + inputs + header[4] + i));
        }
      }
    }
    assertEquals(
        List.of("i0 x.sign", "i1 x.exponent[0]", "i2 x.exponent[1]", "i6 x.significand[2]"),
        models);
  }

  @Test
  void namesCannotBreakOutOfCommentsOrLabels() {
    String script = "(declare-const |a\n\"&lt;| Bool)(assert |a\n\"&lt;|)";
    assertEquals("c |a\\n\"&lt;| bool 1\np cnf 1 1\n1 0\n", encode(script, "-").out());
    assertTrue(
        encode(script, "-", "--format", "dot")
            .out()
            .contains("label=\"|a\\\\n\\\"&amp;lt;|.bool\""));
  }

  @Test
  void stagesAddUpToTheDimacs() {
    List<String> rows = encode("", "--op", "fp.mul", "--sort", "Float16").out().lines().toList();
    assertEquals(
        List.of(
            "stage",
            "inputs",
            "unpack",
            "multiply",
            "normalise",
            "round",
            "special cases",
            "compare",
            "total"),
        rows.stream().map(row -> row.split("  ", -1)[0]).toList());
    int[] total = numbers(rows.get(rows.size() - 1).substring("total".length()));
    String dimacs = encode("", "--op", "fp.mul", "--sort", "5,11", "--format", "dimacs").out();
    assertTrue(dimacs.contains("\np cnf " + total[1] + " " + total[2] + "\n"));
    assertTrue(
        encode("", "--op", "fp.mul", "--sort", "5,11", "--mode", "symbolic", "--format", "dimacs")
                .out()
                .length()
            > dimacs.length());
  }

  @Test
  void writesAFileButNeverOverTheScript(@TempDir Path folder) throws IOException {
    String script = Files.writeString(folder.resolve("a b.smt2"), SQUARE).toString();
    Path output = folder.resolve("out.cnf");
    assertEquals(new Run(0, "", ""), encode("", script, "-o", output.toString()));
    assertEquals(encode(SQUARE, "-").out(), Files.readString(output));
    assertEquals(2, encode("", script, "-o", script).status());
    assertEquals(SQUARE, Files.readString(Path.of(script)));
  }

  @Test
  void explainsWhatItCannotDo() {
    assertFails(2, "either a FILE or --op", encode(""));
    assertFails(2, "is not one of fp.add", encode("", "--op", "fp.pow"));
    assertFails(2, "go with --op", encode(SQUARE, "-", "--sort", "Float16"));
    assertFails(2, "no such file", encode("", "missing.smt2"));
    assertFails(1, "-:1:9: ", encode("(assert q)", "-"));
    assertFails(1, "r of sort Real", encode("(declare-const r Real)(assert (< r 1.0))", "-"));
  }

  private static void assertFails(int status, String message, Run run) {
    assertEquals(status, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains(message), run.err());
  }

  private static boolean isSatisfiable(String script, String precision) {
    Run run = encode(script, "-", "--precision", precision);
    assertEquals("", run.err());
    return load(run.out()).solve(new int[0], Budget.unlimited());
  }

  private static Run encode(String input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    String[] line = Stream.concat(Stream.of("encode"), Stream.of(args)).toArray(String[]::new);
    int status = Main.run(line, new Streams(in, out, err, false, false));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  private static SatSolver load(String dimacs) {
    SatSolver solver = new SatSolver(0);
    for (String line : dimacs.lines().toList()) {
      if (line.startsWith("p cnf ")) {
        IntStream.range(0, numbers(line.substring(6))[0]).forEach(i -> solver.newVariable());
      } else if (!line.startsWith("c ")) {
        solver.addClause(Arrays.stream(numbers(line)).filter(literal -> literal != 0).toArray());
      }
    }
    return solver;
  }

  private static String field(String dimacs, String prefix, SatSolver solver) {
    String line = dimacs.lines().filter(l -> l.startsWith(prefix)).findFirst().orElseThrow();
    StringBuilder bits = new StringBuilder();
    for (int variable : numbers(line.substring(prefix.length()))) {
      bits.append(solver.value(variable) ? '1' : '0');
    }
    return bits.toString();
  }

  private static int[] numbers(String line) {
    return Arrays.stream(line.trim().split(" +")).mapToInt(Integer::parseInt).toArray();
  }
}
