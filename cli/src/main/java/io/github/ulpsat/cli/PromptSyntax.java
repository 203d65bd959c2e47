package io.github.ulpsat.cli;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** What the line editor knows of SMT-LIB: whether an entry is whole, and where a word starts. */
final class PromptSyntax implements Parser {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !isWhole(line)) {
      throw new EOFError(-1, cursor, "the command goes on");
    }
    int start = cursor;
    while (start > 0 && "() \t\n".indexOf(line.charAt(start - 1)) < 0) {
      start--;
    }
    return new Word(line, cursor, line.substring(start, cursor));
  }

  /** A backslash means nothing in SMT-LIB. */
  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  /** Whether no parenthesis, string or quoted name is left open. */
  static boolean isWhole(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '|' || c == ';') {
        i = text.indexOf(c == ';' ? '\n' : c, i + 1);
        if (i < 0) {
          return c == ';' && depth == 0;
        }
      } else if (c == '(' || (c == ')' && depth > 0)) {
        depth += c == '(' ? 1 : -1;
      }
    }
    return depth == 0;
  }

  /** The word that ends at the cursor. */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }
  }
}
