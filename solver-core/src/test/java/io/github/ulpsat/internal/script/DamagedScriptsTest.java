package io.github.ulpsat.internal.script;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * A script in every dialect, whole and with tokens dropped, repeated or exchanged. That reaches
 * further into the reader than damaged bytes do. {@code -Drounds=N} makes it a long run.
 */
class DamagedScriptsTest {
  private static final Pattern TOKEN = Pattern.compile("[()]|\\|[^|]*\\||[^\\s()]+");

  private static String script() throws IOException {
    try (InputStream in = DamagedScriptsTest.class.getResourceAsStream("/dialects.smt2")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll(";.*", "");
    }
  }

  @Test
  void theWholeScriptIsAnswered() throws IOException {
    assertEquals(
        """
        unsat
        (single empty)
        sat
        ((q (pair (fp #b0 #b10001 #b1000000000) #x3))
         ((= v (as @V_0 V)) true))
        #x6
        false""",
        Scripts.run(script()));
  }

  @Test
  void damageGivesErrorsAndNoCrash() throws IOException {
    List<String> whole = TOKEN.matcher(script()).results().map(match -> match.group()).toList();
    List<String> words = whole.stream().filter(token -> !"()".contains(token)).toList();
    for (int seed = 0; seed < Integer.getInteger("rounds", 150); seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<String> tokens = new ArrayList<>(whole);
      for (int i = 0; i < 8; i++) {
        int at = random.nextInt(tokens.size());
        String word = words.get(random.nextInt(words.size()));
        if ("()".contains(tokens.get(at))) {
          tokens.add(at, random.nextInt(4) == 0 ? "()" : word);
        } else {
          tokens.set(
              at, List.of("", word, word, "(" + tokens.get(at) + ")").get(random.nextInt(4)));
        }
      }
      String text = String.join(" ", tokens);
      assertDoesNotThrow(
          () -> FuzzTarget.fuzzerTestOneInput(text.getBytes(StandardCharsets.UTF_8)), text);
    }
  }
}
