package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The values of numerals, decimals and bit-vector literals. */
final class Literals {
  /** Converting decimal digits takes quadratic time. This also bounds a decimal exponent. */
  static final int MAX_DIGITS = 50_000;

  private Literals() {}

  /**
   * The value of a word, or null if it is no literal. Beyond the standard, a number may have a sign
   * and an exponent.
   */
  static @Nullable Value parse(String word, Sort numeralSort) {
    if (word.startsWith("#b") || word.startsWith("#x")) {
      return bitVec(word, word.charAt(1) == 'b' ? 1 : 4);
    }
    int start = skipSign(word, 0);
    int point = skipDigits(word, start);
    int end = word.startsWith(".", point) ? skipDigits(word, point + 1) : point;
    if (point == start || !(end == word.length() || isExponent(word, end))) {
      return null;
    }
    checkDigits(end);
    return Value.number(
        point == word.length() ? numeralSort : Sort.REAL, Rational.of(new BigDecimal(word)));
  }

  static boolean isNumeral(String word) {
    return !word.isEmpty() && skipDigits(word, 0) == word.length();
  }

  static BigInteger numeral(String digits) {
    checkDigits(digits.length());
    return new BigInteger(digits);
  }

  static BigInteger numeral(Token token) {
    if (!token.is(Token.Kind.LITERAL) || !isNumeral(token.text())) {
      throw token.unexpected("a numeral");
    }
    return numeral(token.text());
  }

  /** A numeral that counts something: a width, an index or levels. */
  static int count(Token token) {
    BigInteger number = numeral(token);
    if (number.bitLength() >= Integer.SIZE) {
      throw ScriptError.unsupported(
          token.position(), token + " is too large: the limit is " + Integer.MAX_VALUE);
    }
    return number.intValue();
  }

  private static boolean isExponent(String word, int at) {
    String digits = word.substring(skipSign(word, at + 1));
    if (Character.toLowerCase(word.charAt(at)) != 'e' || !isNumeral(digits)) {
      return false;
    }
    if (numeral(digits).compareTo(BigInteger.valueOf(MAX_DIGITS)) > 0) {
      throw new LimitExceeded("a decimal exponent may be at most " + MAX_DIGITS);
    }
    return true;
  }

  private static void checkDigits(int count) {
    if (count > MAX_DIGITS) {
      throw new LimitExceeded("a number may have at most " + MAX_DIGITS + " digits");
    }
  }

  private static int skipSign(String word, int at) {
    return word.startsWith("-", at) || word.startsWith("+", at) ? at + 1 : at;
  }

  private static int skipDigits(String word, int from) {
    int at = from;
    while (at < word.length() && Syntax.isDigit(word.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Packs the digits into bytes, in linear time. */
  private static @Nullable Value bitVec(String word, int digitBits) {
    int digits = word.length() - 2;
    if (digits == 0) {
      return null;
    }
    int width = Sort.bitVec((long) digits * digitBits).width();
    byte[] bytes = new byte[(width + 7) / 8];
    for (int i = 0; i < digits; i++) {
      char c = word.charAt(word.length() - 1 - i);
      int digit = c < 128 ? Character.digit(c, 1 << digitBits) : -1;
      if (digit < 0) {
        return null;
      }
      bytes[bytes.length - 1 - i * digitBits / 8] |= (byte) (digit << (i * digitBits % 8));
    }
    return Value.bitVec(width, new BigInteger(1, bytes));
  }
}
