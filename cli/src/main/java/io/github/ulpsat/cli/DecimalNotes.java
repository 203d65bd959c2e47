package io.github.ulpsat.cli;

import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Ends each line of a response with a comment that gives its float literals as decimals. Working on
 * the text serves every command and every sort that may hold a float.
 */
final class DecimalNotes {
  /** Strings, quoted names and comments are matched only to be passed over. */
  private static final Pattern PIECE =
      Pattern.compile(
          "\"[^\"]*+\"|\\|[^|]*+\\||;[^\n]*+"
              + "|\\(fp #b(?<sign>[01]) #b(?<exponent>[01]{2,60}) #b(?<fraction>[01]{1,32767})\\)"
              + "|\\(_ (?<special>NaN|[-+]oo|[-+]zero) [0-9]+ [0-9]+\\)"
              + "|(?<end>\n|\\z)");

  private static final Map<String, String> SPECIAL =
      Map.of("NaN", "NaN", "+oo", "Infinity", "-oo", "-Infinity", "+zero", "0", "-zero", "-0");

  private DecimalNotes() {}

  static String addedTo(String response) {
    StringBuilder noted = new StringBuilder();
    List<String> decimals = new ArrayList<>();
    int copied = 0;
    for (Matcher piece = PIECE.matcher(response); piece.find(); ) {
      if (piece.group("sign") != null) {
        decimals.add(Decimals.shortest(literal(piece)));
      } else if (piece.group("special") != null) {
        decimals.add(SPECIAL.get(piece.group("special")));
      } else if (piece.group("end") != null && !decimals.isEmpty()) {
        noted.append(response, copied, piece.start()).append(" ; ");
        noted.append(String.join(", ", decimals));
        copied = piece.start();
        decimals.clear();
      }
    }
    return noted.append(response, copied, response.length()).toString();
  }

  private static FloatValue literal(Matcher fields) {
    String exponent = fields.group("exponent");
    String fraction = fields.group("fraction");
    return FloatValue.fromBits(
        new FloatFormat(exponent.length(), fraction.length() + 1),
        new BigInteger(fields.group("sign") + exponent + fraction, 2));
  }
}
