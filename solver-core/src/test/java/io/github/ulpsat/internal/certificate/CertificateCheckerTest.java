package io.github.ulpsat.internal.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.smtlib.Questions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker can fail: on other scripts, on damaged certificates, and on unsound steps. */
class CertificateCheckerTest {
  private static final String SCRIPT = read("certified.smt2");
  private static final String SAMPLE = read("certified.ulp");
  private static final String HEADER = "ulpsat-certificate 1\n";

  /** Its terms are p, q, (or p q), x, y and (fp.lt x y), numbered from 0. It has a model. */
  private static final String SATISFIABLE =
      """
      (declare-const p Bool) (declare-const q Bool) (assert (or p q))
      (declare-const x Float16) (declare-const y Float16) (assert (fp.lt x y)) (check-sat)
      """;

  private static String read(String name) {
    try {
      return Files.readString(Path.of("../testdata", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CertificateChecker.Coverage check(String script, InputStream certificate) {
    return new CertificateChecker(certificate, Budget.unlimited())
        .check(new Questions(new StringReader(script)));
  }

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static String refusal(String script, String certificate) {
    return assertThrows(InvalidStep.class, () -> check(script, bytes(certificate)), certificate)
        .description();
  }

  /** Released certificates must stay valid. See "Later releases" in docs/certificates.md. */
  @Test
  void theSampleIsValid() {
    assertEquals(
        new CertificateChecker.Coverage(List.of(1, 3, 4, 5, 6), 6), check(SCRIPT, bytes(SAMPLE)));
    assertEquals(5, check(SCRIPT, bytes(SAMPLE.replace("\n", "\r\n"))).refuted().size());
  }

  @ParameterizedTest
  @CsvSource({
    "0.2502, 0.2499",
    "0.002, (- 0.002)",
    "#x1)), #x0))",
    "0.00000012, 0.00000011",
    "geq y (single 1.0), geq y (single 0.9)"
  })
  void noMutationFitsASatisfiableNeighbour(String bound, String looser) {
    String neighbour = SCRIPT.replace(bound, looser);
    refusal(neighbour, SAMPLE);
    Random random = new Random(1);
    for (int run = 0; run < 40; run++) {
      refusal(neighbour, Mutants.of(SAMPLE, random));
    }
  }

  @Test
  void aCertificateThatIsCutShortIsRefused() {
    for (int length = SAMPLE.length() - 1;
        length >= 0;
        length -= 1 + (SAMPLE.length() - length) / 9) {
      refusal(SCRIPT, SAMPLE.substring(0, length));
    }
  }

  @Test
  void aStepThatIsNeededCanBeNeitherDroppedNorAltered() {
    List<String> lines = SAMPLE.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      List<String> changed = new ArrayList<>(lines);
      if (lines.get(i).matches("(term|split|combine|closed|cnf|check|end|\\d+ [^d]).*")) {
        changed.remove(i);
        refusal(SCRIPT, String.join("\n", changed) + "\n");
      }
    }
    int first = SAMPLE.indexOf("\nnarrow ") + 1;
    String bound = SAMPLE.substring(first, SAMPLE.indexOf('\n', first));
    int high = Integer.parseInt(bound.substring(bound.lastIndexOf(' ') + 1));
    String anUlpLess = SAMPLE.replace(bound, bound.replaceAll("\\d+$", "" + (high - 1)));
    assertEquals(
        "line " + (lines.indexOf(bound) + 1) + ": the operator admits a value outside the bounds",
        refusal(SCRIPT, anUlpLess));
    refusal(SCRIPT, SAMPLE.replace(bound + "\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          intervals 0                               | 3: a cited formula is not known to hold
          suppose 0;intervals 1                     | 4: a cited formula is not known to hold
          suppose 3                                 | 3: expected Bool but found
          substitute 3 4                            | 3: two terms are not known to be equal
          intervals 2;closed                        | 4: the case is not refuted
          intervals 2;narrow 0 2 1 1                | 4: the operator admits a value outside
          intervals 2;split 0 1 0;closed;closed     | 6: the case is not refuted
          intervals 5;expand 3                      | 4: a term may not be finite
          intervals;combine 5 1                     | 4: a comparison is not known to go that way
          intervals 5;combine 5 -1                  | 4: a comparison is not known to go that way
          intervals 5;combine                       | 4: the combination can hold
          intervals 5;split 3 0 9;enclose 3 0 8     | 5: the form admits a value outside
          bits 2;opaque;cnf 7 2 1                   | 5: this release has no encoder of edition 7
          bits 2;opaque;cnf 1 2 2                   | 5: the facts have other clauses
          bits 2;opaque;cnf 1 2 1;2 0 1 0           | 6: a hint is not a unit clause
          bits 2;opaque;cnf 1 2 1;2 -1 0 0          | 6: the hints lead to no conflict
          bits 2;opaque;cnf 1 2 1;2 0 2 0           | 6: there is no clause 2
          bits 2;opaque;cnf 1 2 1;2 9 0 1 0         | 6: there is no such variable
          term not Bool 0 1                         | 3: the operator does not take that many
          term fp_min Float 5 11 3 4 3              | 3: the operator does not take such sorts
          term constant BitVec 2 4                  | 3: the sort has no such value
          term constant Real 1/0                    | 3: a denominator is not positive
          term variable Bool                        | 3: the operator does not take that many
          term and Bool 6                           | 3: there is no term 6
          term constant BitVec 99999999 0           | 3: a bit-vector may have at most
          trust                                     | 3: there is no step trust
          """)
  void anUnsoundStepIsNamed(String steps, String reason) {
    String found =
        refusal(SATISFIABLE, HEADER + "check 1 6\n" + steps.replace(';', '\n') + "\nend\n");
    assertTrue(found.startsWith("line " + reason), found);
  }

  @Test
  void whatIsSupposedEndsWithItsCase() {
    String script =
        "(declare-const p Bool) (declare-const q Bool) (assert (or p q)) (assert (not p))";
    String refutesP = "suppose 0\nintervals 0 3\nnarrow 0 3 0 0\nclosed\n";
    String misuse = "check 1 4\n" + refutesP + "intervals 0 3\nnarrow 0 3 0 0\nclosed\nend\n";
    assertEquals(
        "line 7: a cited formula is not known to hold",
        refusal(script + "(check-sat)", HEADER + misuse));
    String both =
        "check 1 5\nsuppose 1\nintervals 1 4\nnarrow 1 4 0 0\nclosed\n"
            + "intervals 2 3 4\nnarrow 0 3 0 0\nnarrow 1 4 0 0\nnarrow 2 2 0 0\nclosed\nend\n";
    assertEquals(1, check(script + "(assert (not q)) (check-sat)", bytes(HEADER + both)).checks());
  }

  @Test
  void foreignFilesAreRefusedAtOnce() {
    assertEquals("line 1: this is not a certificate", refusal(SCRIPT, ""));
    assertEquals("line 1: this is not a certificate", refusal(SCRIPT, SCRIPT));
    assertEquals(
        "line 1: this release does not know version 2", refusal(SCRIPT, "ulpsat-certificate 2\n"));
    assertEquals("line 2: the certificate is for another script", refusal(SATISFIABLE, SAMPLE));
    assertEquals("line 2: the certificate covers no check", refusal(SCRIPT, HEADER + "end\n"));
    assertEquals("line 2: the script has no check 9", refusal(SCRIPT, HEADER + "check 9 1\n"));
    assertTrue(refusal(SCRIPT, SAMPLE + "end\n").endsWith("there is more after the end"));
    for (int filler : new int[] {0, '7', 0xff}) {
      InputStream endless =
          new InputStream() {
            @Override
            public int read() {
              return filler;
            }
          };
      InputStream file = new SequenceInputStream(bytes(HEADER), endless);
      assertThrows(InvalidStep.class, () -> check(SCRIPT, file));
    }
  }

  /** Damage ends in a refusal or, if it is harmless, in a valid proof; never in another failure. */
  @Test
  void theReaderSurvivesNoise() {
    Random random = new Random(Long.getLong("seed", 1));
    int runs = Integer.getInteger("runs", 400);
    int refused = 0;
    for (int run = 0; run < runs; run++) {
      try {
        String damaged = Mutants.noisy(Mutants.of(SAMPLE, random), random);
        assertFalse(check(SCRIPT, bytes(damaged)).refuted().contains(2), damaged);
      } catch (InvalidStep e) {
        assertTrue(e.description().matches("line \\d+: [ -~]{5,200}"), e.description());
        refused++;
      }
    }
    assertTrue(refused > 0.9 * runs, refused + " refused");
  }
}
