package io.github.ulpsat.cli.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an expression as C writes it, with {@code ^} for small powers and chained comparisons. */
final class InfixReader {
  private static final Pattern TOKEN =
      Pattern.compile(
          "0[xX][\\p{XDigit}.]+([pP][-+]?\\d+)?|[\\d.]+([eE][-+]?\\d+)?|[\\p{L}_][\\p{L}\\w]*"
              + "|&&|\\|\\||[<>=!]=|\\*\\*|\\S");

  /** The binary operators, loosest first. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("<", "<=", ">", ">=", "==", "!="),
          List.of("+", "-"),
          List.of("*", "/"));

  private static final int COMPARISONS = 2;
  private static final int MAX_NESTING = 100;
  private static final Map<String, String> CORE_NAMES =
      Map.of(
          "||", "or", "&&", "and", "!", "not", "?", "if", "**", "^", "abs", "fabs", "min", "fmin",
          "max", "fmax");

  private final Deque<Form> tokens = new ArrayDeque<>();
  private int nesting;

  private InfixReader(String text) {
    String[] lines = text.split("\n", -1);
    for (int line = 0; line < lines.length; line++) {
      for (Matcher token = TOKEN.matcher(lines[line]); token.find(); ) {
        tokens.add(Form.atom(token.group(), line + 1, token.start() + 1));
      }
    }
    tokens.add(Form.atom("", lines.length, lines[lines.length - 1].length() + 1));
  }

  static Form read(String text) {
    InfixReader reader = new InfixReader(text);
    Form form = reader.choice();
    if (reader.tokens.size() > 1) {
      throw reader.expected("an operator");
    }
    return form;
  }

  private Form choice() {
    Form form = binary(0);
    if (!isNext("?")) {
      return form;
    }
    Form mark = tokens.pop();
    Form then = nested(this::choice);
    take(":");
    return apply(mark, List.of(form, then, nested(this::choice)));
  }

  private Form binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    Form form = binary(level + 1);
    Form previous = null;
    while (LEVELS.get(level).contains(tokens.element().atom())) {
      Form operator = tokens.pop();
      Form right = binary(level + 1);
      if (level == COMPARISONS && previous != null) {
        Form link = apply(operator, List.of(previous, right));
        form = apply(Form.atom("&&", operator.line(), operator.column()), List.of(form, link));
      } else {
        form = apply(operator, List.of(form, right));
      }
      previous = right;
    }
    return form;
  }

  private Form unary() {
    if (isNext("-") || isNext("!") || isNext("+")) {
      Form operator = tokens.pop();
      Form operand = nested(this::unary);
      return operator.atom().equals("+") ? operand : apply(operator, List.of(operand));
    }
    Form base = primary();
    return isNext("^") || isNext("**")
        ? apply(tokens.pop(), List.of(base, nested(this::unary)))
        : base;
  }

  private Form primary() {
    if (isNext("(")) {
      tokens.pop();
      Form inner = nested(this::choice);
      take(")");
      return inner;
    }
    if (!tokens.element().atom().matches("[\\p{L}\\w.].*")) {
      throw expected("a number, a name or '('");
    }
    Form word = tokens.pop();
    if (!isNext("(") || !Character.isLetter(word.atom().charAt(0))) {
      return word;
    }
    List<Form> arguments = new ArrayList<>();
    do {
      tokens.pop();
      arguments.add(nested(this::choice));
    } while (isNext(","));
    take(")");
    return apply(word, arguments);
  }

  private Form nested(Supplier<Form> part) {
    if (++nesting > MAX_NESTING) {
      throw tokens.element().error("nested more than " + MAX_NESTING + " deep");
    }
    Form form = part.get();
    nesting--;
    return form;
  }

  private static Form apply(Form operator, List<Form> operands) {
    String name = CORE_NAMES.getOrDefault(operator.atom(), operator.atom());
    return Form.atom(name, operator.line(), operator.column()).applied(operands);
  }

  private boolean isNext(String token) {
    return tokens.element().atom().equals(token);
  }

  private void take(String token) {
    if (!isNext(token)) {
      throw expected("'" + token + "'");
    }
    tokens.pop();
  }

  private KernelError expected(String what) {
    Form found = tokens.element();
    String text = found.atom().isEmpty() ? "the end" : "'" + found.atom() + "'";
    return found.error("expected " + what + " but found " + text);
  }
}
