package io.github.ulpsat.internal.certificate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Seeded damage to certificates. */
public final class Mutants {
  private static final List<String> WORDS =
      List.of(
          "0", "1", "-1", "nan", "d", "closed", "2147483647", "-2147483648", "1/3", "9".repeat(40));

  private Mutants() {}

  /** Changes a few steps, or words in them, so that the text mostly stays well formed. */
  public static String of(String certificate, Random random) {
    List<String> lines = new ArrayList<>(certificate.lines().toList());
    for (int changes = 1 + random.nextInt(3); changes > 0 && lines.size() > 1; changes--) {
      int at = random.nextInt(lines.size());
      String other = lines.get(random.nextInt(lines.size()));
      switch (random.nextInt(8)) {
        case 0 -> lines.remove(at);
        case 1 -> lines.add(at, other);
        case 2 -> Collections.swap(lines, at, Math.max(at - 1, 0));
        default -> lines.set(at, altered(lines.get(at), other.split(" "), random));
      }
    }
    return String.join("\n", lines) + "\n";
  }

  /** Overwrites a few bytes. */
  static String noisy(String certificate, Random random) {
    char[] text = certificate.toCharArray();
    for (int changes = random.nextInt(3); changes > 0; changes--) {
      text[random.nextInt(text.length)] =
          random.nextBoolean() ? (char) random.nextInt(256) : text[random.nextInt(text.length)];
    }
    return new String(text);
  }

  private static String altered(String line, String[] others, Random random) {
    String[] words = line.split(" ", -1);
    int at = random.nextInt(words.length);
    String word = words[at];
    words[at] =
        switch (random.nextInt(word.matches("-?\\d+") ? 7 : 3)) {
          case 0 -> "";
          case 1 -> WORDS.get(random.nextInt(WORDS.size()));
          case 2 -> others[random.nextInt(others.length)];
          case 3 -> new BigInteger(word).negate().toString();
          default -> new BigInteger(word).add(BigInteger.valueOf(random.nextInt(7) - 3)).toString();
        };
    return String.join(" ", words).strip();
  }
}
