package io.github.ulpsat.cli.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Reads the S-expressions of an FPCore file. */
final class CoreReader {
  private static final String DELIMITERS = "()[]\";";

  /** A list that has been opened. */
  private record Open(char closer, List<Form> items, int line, int column) {}

  private final String text;
  private int at;
  private int line = 1;
  private int column = 1;

  private CoreReader(String text) {
    this.text = text;
  }

  static List<Form> read(String text) {
    return new CoreReader(text.replaceFirst("^\uFEFF", "")).forms();
  }

  private List<Form> forms() {
    Deque<Open> open = new ArrayDeque<>(List.of(new Open('\0', new ArrayList<>(), 0, 0)));
    while (at < text.length()) {
      int start = at;
      int firstLine = line;
      int firstColumn = column;
      char c = next();
      if (c == '(' || c == '[') {
        open.push(new Open(c == '(' ? ')' : ']', new ArrayList<>(), firstLine, firstColumn));
      } else if (c == ')' || c == ']') {
        Open list = open.pop();
        if (list.closer() != c) {
          throw new KernelError(firstLine, firstColumn, "unexpected '" + c + "'");
        }
        open.element().items().add(Form.list(list.items(), list.line(), list.column()));
      } else if (c == ';') {
        skipWhile(other -> other != '\n');
      } else if (c == '"') {
        open.element()
            .items()
            .add(Form.atom(string(firstLine, firstColumn), firstLine, firstColumn));
      } else if (!Character.isWhitespace(c)) {
        skipWhile(other -> !Character.isWhitespace(other) && DELIMITERS.indexOf(other) < 0);
        open.element().items().add(Form.atom(text.substring(start, at), firstLine, firstColumn));
      }
    }
    Open last = open.pop();
    if (!open.isEmpty()) {
      throw new KernelError(last.line(), last.column(), "this list is never closed");
    }
    return last.items();
  }

  private String string(int firstLine, int firstColumn) {
    StringBuilder string = new StringBuilder("\"");
    while (at < text.length()) {
      char c = next();
      if (c == '"') {
        return string.toString();
      }
      string.append(c == '\\' && at < text.length() ? next() : c);
    }
    throw new KernelError(firstLine, firstColumn, "this string is never closed");
  }

  private void skipWhile(Predicate<Character> test) {
    while (at < text.length() && test.test(text.charAt(at))) {
      next();
    }
  }

  private char next() {
    char c = text.charAt(at++);
    line += c == '\n' ? 1 : 0;
    column = c == '\n' ? 1 : column + 1;
    return c;
  }
}
