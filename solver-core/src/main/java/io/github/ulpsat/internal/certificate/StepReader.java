package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a certificate as a stream: a step is a line of words, the first of which names it. Lines
 * that number a new term are dealt with here, so no rule sees them.
 */
public final class StepReader {
  /** Parsing a numeral takes time quadratic in its length. */
  private static final int MAX_WORD = 100_000;

  private static final int MAX_WORDS = 1 << 24;
  private static final int MAX_SHOWN = 24;

  private final InputStream in;
  private final Budget budget;
  private final byte[] buffer = new byte[1 << 13];
  private int position;
  private int limit;
  private long line;
  private int words;

  /** The next word of the line, which is empty at its end. */
  private final StringBuilder ahead = new StringBuilder();

  private boolean lineEnded = true;
  private TermFactory terms = new TermFactory();
  private List<Term> numbered = new ArrayList<>();

  public StepReader(InputStream in, Budget budget) {
    this.in = in;
    this.budget = budget;
  }

  /** Starts afresh with numbers for the terms of some formulas, and returns how many they are. */
  int number(TermFactory factory, List<Term> formulas) {
    terms = factory;
    numbered = Terms.postOrder(formulas, budget);
    return numbered.size();
  }

  TermFactory terms() {
    return terms;
  }

  Budget budget() {
    return budget;
  }

  /** Goes to the next step, and returns its name. */
  String step() {
    nextLine();
    while (accept("term")) {
      numbered.add(TermSyntax.read(this));
      nextLine();
    }
    return word();
  }

  /** Goes to the next step, which must have this name. */
  void expect(String name) {
    String found = step();
    require(found.equals(name), "expected " + name + " but found " + show(found));
  }

  void nextLine() {
    endLine();
    line++;
    words = 0;
    lineEnded = false;
    advance();
  }

  void endLine() {
    if (hasMore()) {
      throw fail("expected the end of the line but found " + show(ahead));
    }
  }

  boolean atEnd() {
    endLine();
    return read() < 0;
  }

  /** Whether the line has another word. */
  boolean hasMore() {
    return ahead.length() > 0;
  }

  /** Takes the next word if it is this one. */
  boolean accept(String word) {
    boolean found = word.contentEquals(ahead);
    if (found) {
      advance();
    }
    return found;
  }

  String word() {
    require(hasMore(), "the line ends too soon");
    String word = ahead.toString();
    advance();
    return word;
  }

  int signed() {
    require(hasMore(), "the line ends too soon");
    try {
      int number = Integer.parseInt(ahead, 0, ahead.length(), 10);
      advance();
      return number;
    } catch (NumberFormatException e) {
      throw fail("expected a number but found " + show(ahead));
    }
  }

  int index() {
    int number = signed();
    require(number >= 0, "a number is negative");
    return number;
  }

  BigInteger integer() {
    return parse(word());
  }

  /** An integer, or a quotient of two. */
  Rational rational() {
    String word = word();
    int slash = word.indexOf('/');
    BigInteger divisor = slash < 0 ? BigInteger.ONE : parse(word.substring(slash + 1));
    require(divisor.signum() > 0, "a denominator is not positive");
    return Rational.of(parse(slash < 0 ? word : word.substring(0, slash)), divisor);
  }

  Term term() {
    int number = index();
    if (number >= numbered.size()) {
      throw fail("there is no term " + number);
    }
    return numbered.get(number);
  }

  /** The terms on the rest of the line. */
  List<Term> rest() {
    List<Term> rest = new ArrayList<>();
    while (hasMore()) {
      rest.add(term());
    }
    return rest;
  }

  void require(boolean condition, String reason) {
    if (!condition) {
      throw fail(reason);
    }
  }

  InvalidStep fail(String reason) {
    return new InvalidStep(line, reason);
  }

  InvalidStep unknown(String kind, String name) {
    return fail("there is no " + kind + " " + show(name));
  }

  private static String show(CharSequence word) {
    return word.length() > MAX_SHOWN ? word.subSequence(0, MAX_SHOWN) + "..." : word.toString();
  }

  private BigInteger parse(String numeral) {
    try {
      return new BigInteger(numeral);
    } catch (NumberFormatException e) {
      throw fail("expected a number but found " + show(numeral));
    }
  }

  private void advance() {
    require(++words < MAX_WORDS, "the line is too long");
    ahead.setLength(0);
    while (!lineEnded) {
      int c = read();
      require(c >= 0, "the certificate is cut short");
      lineEnded = c == '\n';
      if (c > ' ' && c <= '~') {
        require(ahead.length() < MAX_WORD, "a word is too long");
        ahead.append((char) c);
      } else {
        require(lineEnded || c == ' ' || c == '\r', "this is not the text of a certificate");
        if (hasMore()) {
          return;
        }
      }
    }
  }

  private int read() {
    if (position == limit) {
      budget.spend(buffer.length);
      position = 0;
      try {
        limit = Math.max(in.read(buffer), 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return position == limit ? -1 : buffer[position++] & 0xff;
  }
}
