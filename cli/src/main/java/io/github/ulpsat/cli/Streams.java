package io.github.ulpsat.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/**
 * The standard streams. Unlike {@code System.out}, these report a closed pipe.
 *
 * @param terminal whether a person is watching standard error
 */
record Streams(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
  static Streams standard() {
    return new Streams(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isTerminal());
  }

  /** Output is UTF-8 in every locale. */
  static Writer writer(OutputStream stream) {
    return new OutputStreamWriter(stream, StandardCharsets.UTF_8);
  }

  static void print(OutputStream stream, String text) throws IOException {
    stream.write(text.getBytes(StandardCharsets.UTF_8));
    stream.flush();
  }

  /** Writes to standard error; if that is closed, there is nobody left to tell. */
  boolean tell(String text) {
    try {
      print(err, text);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** A failure in words for the user. */
  static String describe(Throwable e) {
    if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or directory";
    }
    if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    return e.getMessage() == null ? e.toString() : e.getMessage();
  }

  /** Java cannot ask about standard error, so the launcher does and sets a property. */
  private static boolean isTerminal() {
    return Boolean.getBoolean("ulpsat.terminal");
  }
}
