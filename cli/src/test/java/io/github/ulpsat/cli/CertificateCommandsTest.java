package io.github.ulpsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateCommandsTest {
  private static final String SCRIPT = "../testdata/certified.smt2";
  private static final String SAMPLE = "../testdata/certified.ulp";
  private static final String INTEGERS = "(declare-const n Int) (assert (= (+ n n) 1)) (check-sat)";

  @TempDir Path folder;

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  private static Invocation run(String... args) {
    return Invocation.of("", args);
  }

  @Test
  void aCertificateCoversEachUnsat() {
    assertEquals(
        new Invocation(0, "unsat\nsat\n" + "unsat\n".repeat(4), ""),
        run("--certificate", file("proof"), SCRIPT));
    assertEquals(
        new Invocation(0, "valid: of 6 checks, these are unsat: 1, 3, 4, 5, 6\n", ""),
        run("check", SCRIPT, file("proof")));
    assertEquals(
        new Invocation(1, "invalid: line 2: the certificate is for another script\n", ""),
        run("check", "../testdata/associativity.smt2", file("proof")));
    assertEquals(2, run("check", SCRIPT, file("missing")).status());
  }

  @Test
  void checksAreCountedAcrossResetsAndFailedRequests() throws IOException {
    String script =
        "(assert false) (check-sat) (get-model) (reset) (check-sat) (declare-const p Bool)"
            + "(push 1) (assert p) (check-sat-assuming ((not p))) (pop 1) (check-sat)";
    Files.writeString(folder.resolve("script"), script);
    Invocation.of(script, "--certificate", file("proof"));
    assertEquals(
        "valid: of 4 checks, these are unsat: 1, 3\n",
        run("check", file("script"), file("proof")).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(check-sat) | sat | 3 | no check answered unsat",
        "(check-sat-assuming (false))" + INTEGERS + " | unsat unsat | 3 | check 2 is not certified",
        "(assert false) (check-sat) (assert y) | unsat | 1 | the script has an error"
      })
  void withoutAWholeCertificateThereIsNoFile(String script, String out, int status, String why) {
    Invocation run = Invocation.of(script, "--certificate", file("proof"));
    assertTrue(run.out().replace('\n', ' ').startsWith(out), run.out());
    assertEquals(status, run.status());
    assertTrue(run.err().startsWith("ulpsat: no certificate is written: " + why), run.err());
    assertFalse(Files.exists(folder.resolve("proof")));
  }

  @Test
  void aBadNameIsRefusedBeforeSolving() throws IOException {
    Files.writeString(folder.resolve("script"), "(assert false) (check-sat)");
    for (String name : List.of("script", "no/proof", ".")) {
      Invocation run = run("--certificate", file(name), file("script"));
      assertEquals(2, run.status(), name);
      assertEquals("", run.out());
    }
  }

  @Test
  void batchCertifiesAndChecksAsItGoes() throws IOException {
    Files.writeString(folder.resolve("integers.smt2"), INTEGERS);
    Invocation run = run("batch", "--certificates", file("kept"), SCRIPT, file("integers.smt2"));
    List<String> states = run.out().lines().map(row -> row.split(",", -1)[7]).toList();
    assertEquals(List.of("certificate", "certified", "uncertified"), states);
    assertEquals(3, run.status());
    assertEquals(0, run("check", SCRIPT, file("kept/certified.smt2.ulp")).status());
    assertFalse(Files.exists(folder.resolve("kept/integers.smt2.ulp")));
  }

  @Test
  void encodeGivesTheClausesAndTheProofOfAStep() throws IOException {
    Invocation run = run("encode", SCRIPT, "--certificate", SAMPLE, "--lrat", file("lrat"));
    List<String> clauses = run.out().lines().toList();
    List<String> proof = Files.readAllLines(folder.resolve("lrat"));
    assertTrue(clauses.get(0).matches("p cnf \\d+ " + (clauses.size() - 1)), run.out());
    assertTrue(proof.get(0).startsWith(clauses.size() + " "), proof.get(0));
    assertTrue(proof.get(proof.size() - 1).matches("\\d+ 0( \\d+)+ 0"));
    Invocation beyond = run("encode", SCRIPT, "--certificate", SAMPLE, "--step", "3");
    assertEquals(
        new Invocation(1, "", "ulpsat: there is no bit-level step 3: the certificate has 2\n"),
        beyond);
  }
}
