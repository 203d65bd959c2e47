package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.smtlib.Token.Kind;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into tokens. It never looks past the parenthesis that ends a command, and it knows
 * which parentheses are open, so that reading can resume after an error.
 */
final class Lexer {
  static final int MAX_TOKEN_LENGTH = 1 << 25;

  private static final int END = -1;

  private final Reader in;
  private final char[] buffer = new char[1 << 13];
  private int offset;
  private int limit;
  private boolean ended;
  private boolean afterReturn;
  private int line = 1;
  private int column = 1;

  private final StringBuilder word = new StringBuilder();
  private final Deque<Position> open = new ArrayDeque<>();
  private @Nullable Token lookahead;
  private @Nullable StringBuilder transcript;

  Lexer(Reader in) {
    this.in = in;
  }

  Token peek() {
    if (lookahead == null) {
      lookahead = scan();
    }
    return lookahead;
  }

  Token next() {
    Token token = peek();
    lookahead = null;
    if (transcript != null) {
      boolean first = transcript.isEmpty() || transcript.charAt(transcript.length() - 1) == '(';
      transcript.append(first || token.is(Kind.CLOSE) ? "" : " ").append(token.spelling());
    }
    return token;
  }

  /** Takes the next token if it is of the given kind. */
  boolean accept(Kind kind) {
    boolean found = peek().is(kind);
    if (found) {
      next();
    }
    return found;
  }

  Token expect(Kind kind, String what) {
    Token token = next();
    if (!token.is(kind)) {
      throw token.unexpected(what);
    }
    return token;
  }

  void expectOpen() {
    expect(Kind.OPEN, "'('");
  }

  void expectClose() {
    expect(Kind.CLOSE, "')'");
  }

  Token expectSymbol() {
    Token token = next();
    if (!token.isSymbol()) {
      throw token.unexpected("a name");
    }
    return token;
  }

  /** Reads a list in parentheses. */
  <T> List<T> list(Supplier<T> element) {
    expectOpen();
    return rest(element);
  }

  /** Reads what is left of a list, and its closing parenthesis. */
  <T> List<T> rest(Supplier<T> element) {
    List<T> elements = new ArrayList<>();
    while (!accept(Kind.CLOSE)) {
      elements.add(element.get());
    }
    return elements;
  }

  /** Skips one token, or everything up to the matching parenthesis. */
  void skipExpression() {
    int depth = 0;
    do {
      Kind kind = next().kind();
      depth += kind == Kind.OPEN ? 1 : kind == Kind.CLOSE ? -1 : 0;
    } while (depth > 0);
  }

  /** Skips what follows a keyword, which may be nothing. */
  void skipAttributeValue() {
    if (!peek().is(Kind.KEYWORD) && !peek().is(Kind.CLOSE)) {
      skipExpression();
    }
  }

  /** Writes the tokens that are taken from now on to a transcript, or to none. */
  void transcribe(@Nullable StringBuilder target) {
    transcript = target;
  }

  /** Skips what is left of a failed command. Returns the error, noting a missing parenthesis. */
  ScriptError recover(ScriptError error) {
    lookahead = null;
    transcript = null;
    while (!open.isEmpty()) {
      try {
        scan();
      } catch (ScriptError further) {
        if (ended && open.isEmpty()) {
          return error.also(further.reason());
        }
      }
    }
    return error;
  }

  Position position() {
    return new Position(line, column);
  }

  private Token scan() {
    int c = skipBlanks();
    Position start = position();
    word.setLength(0);
    if (c == END) {
      if (!open.isEmpty()) {
        throw truncated("parenthesis", open.getFirst());
      }
      return new Token(Kind.END, "", start);
    }
    if (c == '(') {
      advance();
      open.push(start);
      return new Token(Kind.OPEN, "(", start);
    }
    if (c == ')') {
      advance();
      open.poll();
      return new Token(Kind.CLOSE, ")", start);
    }
    if (c == '|' || c == '"') {
      return quoted(c, start);
    }
    if (c < ' ') {
      advance();
      throw new ScriptError(start, "unexpected control character with code " + c);
    }
    Kind kind =
        c == ':' ? Kind.KEYWORD : c == '#' || Syntax.isDigit(c) ? Kind.LITERAL : Kind.SYMBOL;
    for (; !endsWord(c); c = current()) {
      take(c);
    }
    return finish(kind, start);
  }

  private Token quoted(int quote, Position start) {
    advance();
    for (int c = current(); c != END; c = current()) {
      if (c == quote) {
        advance();
        if (quote == '|' || current() != '"') {
          return finish(quote == '|' ? Kind.QUOTED_SYMBOL : Kind.STRING, start);
        }
      }
      take(c);
    }
    throw truncated(quote == '|' ? "quoted symbol" : "string", start);
  }

  private void take(int c) {
    if (word.length() <= MAX_TOKEN_LENGTH) {
      word.append((char) c);
    }
    advance();
  }

  private Token finish(Kind kind, Position start) {
    if (word.length() > MAX_TOKEN_LENGTH) {
      throw ScriptError.unsupported(
          start, "a token may have at most " + MAX_TOKEN_LENGTH + " characters");
    }
    return new Token(kind, word.toString(), start);
  }

  private ScriptError truncated(String what, Position start) {
    String reason = "the input ends, but the " + what + " opened at " + start + " is not closed";
    Position command = open.peekLast();
    if (command != null && !command.equals(start)) {
      reason += ", nor is the command opened at " + command;
    }
    open.clear();
    return new ScriptError(position(), reason);
  }

  private int skipBlanks() {
    boolean inComment = false;
    for (int c = current(); ; c = current()) {
      inComment = c == ';' || (inComment && c != '\n');
      if (c == END || !(inComment || isBlank(c))) {
        return c;
      }
      advance();
    }
  }

  /** White space, with the no-break space, byte-order mark and end-of-file mark of editors. */
  private static boolean isBlank(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xa0 || c == 0xfeff || c == 0x1a;
  }

  private static boolean endsWord(int c) {
    return c < ' ' || c == '(' || c == ')' || c == ';' || c == '|' || c == '"' || isBlank(c);
  }

  /** The next character, with every kind of line ending as one line feed. */
  private int current() {
    while (offset < limit || fill()) {
      char c = buffer[offset];
      if (c != '\n' || !afterReturn) {
        return c == '\r' ? '\n' : c;
      }
      offset++;
      afterReturn = false;
    }
    return END;
  }

  private void advance() {
    char c = buffer[offset++];
    afterReturn = c == '\r';
    if (c == '\n' || c == '\r') {
      line++;
      column = 1;
    } else if (c != 0xfeff && !Character.isLowSurrogate(c)) {
      column++;
    }
  }

  private boolean fill() {
    try {
      offset = 0;
      limit = ended ? END : in.read(buffer);
      ended = limit < 0;
      return !ended;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
