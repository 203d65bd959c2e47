package io.github.ulpsat.cli;

import java.io.IOException;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The launcher's trial run, {@code WarmUp JAR SCRIPT}. What it loads goes into the class-data
 * archive: every class of the jar, and those of Java's own library that solving the script needs.
 */
final class WarmUp {
  private static final String SUFFIX = ".class";

  private WarmUp() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    try (ZipFile jar = new ZipFile(args[0])) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String file = entry.getName();
        // Nobody waits for the line editor but a person, and parts of it cannot be loaded.
        if (file.endsWith(SUFFIX) && !file.startsWith("org/jline/") && !file.contains("-")) {
          String name = file.substring(0, file.length() - SUFFIX.length()).replace('/', '.');
          Class.forName(name, false, WarmUp.class.getClassLoader());
        }
      }
    }
    // A client's flag and a rare one bring in both parsers of flags.
    Main.main(
        new String[] {
          "--lang=smt2", "--precision-step=20", "--threads=2", "--timeout=1", "--stats", args[1]
        });
  }
}
