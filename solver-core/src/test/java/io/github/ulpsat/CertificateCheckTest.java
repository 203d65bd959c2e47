package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CertificateCheckTest {
  private static CertificateCheck check(String script, ByteArrayOutputStream certificate)
      throws IOException {
    return CertificateCheck.of(
        new ByteArrayInputStream(script.getBytes(StandardCharsets.UTF_8)),
        new ByteArrayInputStream(certificate.toByteArray()));
  }

  @Test
  void aSolverCertifiesItsOwnScript() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Solver solver = Solver.create()) {
      FloatTerm x = solver.declare("x", Sort.FLOAT64);
      String satisfiable = solver.toSmtLib();
      assertEquals(Result.UNSAT, solver.check(x.lt(x.neg().abs().neg()), x.isNaN()));
      assertThrows(IllegalStateException.class, () -> solver.writeCertificate(out));
      solver.add(x.mul(x).lt(solver.float64(0)));
      assertEquals(Result.UNSAT, solver.check());
      solver.writeCertificate(out);

      assertEquals(List.of(1), check(solver.toSmtLib(), out).refutedChecks());
      CertificateCheck foreign = check(satisfiable, out);
      assertFalse(foreign.isValid());
      assertEquals(Optional.of("line 2: the certificate is for another script"), foreign.failure());
      assertThrows(SmtLibException.class, () -> check("(assert y)(check-sat)", out));
    }
  }

  @Test
  void whatCannotBeCertifiedWritesNothing() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Solver solver = Solver.create()) {
      IntTerm n = solver.declare("n", Sort.INT);
      solver.add(n.add(n).eq(solver.integer(1)));
      assertEquals(Result.UNSAT, solver.check());
      String message =
          assertThrows(IllegalStateException.class, () -> solver.writeCertificate(out))
              .getMessage();
      assertTrue(message.startsWith("no certificate can be made: "), message);
      assertEquals(0, out.size());
    }
  }
}
