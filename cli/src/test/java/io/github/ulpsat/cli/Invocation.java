package io.github.ulpsat.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** What the command line did with some arguments and standard input. */
record Invocation(int status, String out, String err) {
  /** Streams with no input, whose output is dropped. */
  static final Streams SILENT =
      new Streams(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream(),
          false,
          false);

  static Invocation of(String input, String... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    return new Invocation(
        Main.run(args, new Streams(in, out, err, false, false)), text(out), text(err));
  }

  /** Splits a command line at the spaces outside single quotes. */
  static String[] words(String line) {
    return Pattern.compile("'([^']*)'|\\S+")
        .matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 0 : 1))
        .toArray(String[]::new);
  }

  private static String text(ByteArrayOutputStream bytes) {
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
