package io.github.ulpsat.internal.smtlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.script.Scripts;
import io.github.ulpsat.internal.term.eval.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SourceTest {
  private static final String MARK = String.valueOf((char) 0xfeff);
  private static final String SCRIPT =
      """
      ; résumé
      (declare-const |größe
      2| Bool)(check-sat) ; é
      (get-model)
      (oops)\
      """;

  static Stream<byte[]> savedForms() throws IOException {
    return Stream.of(
        SCRIPT.getBytes(UTF_8),
        (MARK + SCRIPT + "\n").getBytes(UTF_8),
        SCRIPT.getBytes(ISO_8859_1),
        SCRIPT.getBytes(UTF_16LE),
        SCRIPT.getBytes(UTF_16BE),
        (MARK + SCRIPT).getBytes(UTF_16LE),
        (MARK + SCRIPT).getBytes(UTF_16BE),
        SCRIPT.replace("\n", "\r\n").getBytes(UTF_8),
        SCRIPT.replace("\n", "\r").getBytes(UTF_8),
        gzip(SCRIPT.getBytes(UTF_8)),
        gzip((MARK + SCRIPT).getBytes(UTF_16LE)));
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("savedForms")
  void everyFormGivesTheCleanResult(byte[] file) {
    assertEquals(
        """
        sat
        (
          (define-fun |größe
        2| () Bool false)
        )
        (error "5:2: unknown command 'oops'")\
        """,
        Scripts.run(file, Scripts.with((problem, budget) -> new Outcome.Sat(new Model()))));
  }

  @Test
  void charactersMayStraddleBuffers() throws IOException {
    String text = "aé€𝔽".repeat(20_000);
    StringWriter read = new StringWriter();
    Source.open(new ByteArrayInputStream(text.getBytes(UTF_8))).transferTo(read);
    assertEquals(text, read.toString());
  }
}
