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
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * The standard streams. Unlike {@code System.out}, these report a closed pipe.
 *
 * @param terminal whether a person is watching standard error
 * @param interactive whether a person types standard input and reads standard output
 */
record Streams(
    InputStream in, OutputStream out, OutputStream err, boolean terminal, boolean interactive) {
  static Streams standard() {
    return new Streams(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isTerminal("ulpsat.terminal", 2),
        isTerminal("ulpsat.interactive", 0) && isTerminal("ulpsat.interactive", 1));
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

  /** Whether a write failed because nobody reads any more. Java tells only by the message. */
  static boolean isClosedPipe(Exception e) {
    String message = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
    return message.contains("broken pipe") || message.startsWith("the pipe");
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

  /** Java cannot ask about single streams. The launcher does; without it, Linux can tell. */
  private static boolean isTerminal(String property, int descriptor) {
    String told = System.getProperty(property);
    if (told != null) {
      return told.equals("true");
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).startsWith("/dev/pts");
    } catch (IOException e) {
      return false;
    }
  }
}
