package io.github.ulpsat.cli.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * A piece of FPCore: an atom, or a list. An expression in infix is read into the same forms.
 *
 * @param atom empty for a list; a string keeps its opening quote
 * @param depth how deep the lists in it nest
 */
record Form(String atom, List<Form> items, int line, int column, int depth) {
  /** Forms are walked by recursion. */
  static final int MAX_DEPTH = 500;

  private static final int SKETCH_DEPTH = 3;

  Form {
    if (depth > MAX_DEPTH) {
      throw new KernelError(line, column, "nested more than " + MAX_DEPTH + " deep");
    }
  }

  static Form atom(String text, int line, int column) {
    return new Form(text, List.of(), line, column, 0);
  }

  static Form list(List<Form> items, int line, int column) {
    int deepest = items.stream().mapToInt(Form::depth).max().orElse(0);
    return new Form("", List.copyOf(items), line, column, deepest + 1);
  }

  /** This atom applied to operands. */
  Form applied(List<Form> operands) {
    List<Form> all = new ArrayList<>(List.of(this));
    all.addAll(operands);
    return list(all, line, column);
  }

  boolean isAtom() {
    return depth == 0;
  }

  /** The operator of a list, or else the empty string. */
  String head() {
    return items.isEmpty() ? "" : items.get(0).atom;
  }

  List<Form> operands() {
    return items.subList(Math.min(1, items.size()), items.size());
  }

  /** The operands, which must be so many. */
  List<Form> operands(int count) {
    if (items.size() != count + 1) {
      throw error("'" + head() + "' takes " + count + (count == 1 ? " operand" : " operands"));
    }
    return operands();
  }

  KernelError error(String reason) {
    return new KernelError(line, column, reason);
  }

  /** In infix, with deep parts left out. */
  String sketch() {
    return sketch(SKETCH_DEPTH, false);
  }

  private String sketch(int levels, boolean nested) {
    if (isAtom() || levels == 0) {
      return isAtom() ? atom : "...";
    }
    if (head().equals("!")) {
      return items.get(items.size() - 1).sketch(levels, nested);
    }
    boolean infix = head().matches("[-+*/<>=!^]+");
    List<String> parts = operands().stream().map(x -> x.sketch(levels - 1, infix)).toList();
    if (!infix) {
      return head() + "(" + String.join(", ", parts) + ")";
    }
    String text =
        parts.size() == 1 ? head() + parts.get(0) : String.join(" " + head() + " ", parts);
    return nested ? "(" + text + ")" : text;
  }
}
