package io.github.ulpsat.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;

/** The flags that cvc5 has. Knowing them by name is what tells them from our own, misspelt. */
final class Cvc5Flags {
  private static final Set<String> NAMES = read();

  private Cvc5Flags() {}

  static boolean takesValue(String name) {
    return NAMES.contains(name + "=");
  }

  static boolean isSwitch(String name) {
    return NAMES.contains(name);
  }

  private static Set<String> read() {
    try (InputStream in = Cvc5Flags.class.getResourceAsStream("cvc5-flags.txt")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      Set<String> names = new HashSet<>();
      for (String line : text.split("\n", -1)) {
        StringTokenizer words = new StringTokenizer(line.startsWith("#") ? "" : line);
        while (words.hasMoreTokens()) {
          names.add(words.nextToken());
        }
      }
      return names;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
