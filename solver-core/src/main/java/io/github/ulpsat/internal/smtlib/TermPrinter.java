package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Prints terms without recursion, naming shared ones so that the text is linear in the graph. */
final class TermPrinter {
  private final StringBuilder text = new StringBuilder();
  private final Map<Term, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private int nextName;

  String withLets(Term root) {
    Set<Term> shared = shared(List.of(root));
    for (Term term : shared) {
      define("(let ((", " ", term, ")) ");
    }
    write(root);
    return text + ")".repeat(shared.size());
  }

  String asAssertions(List<Term> formulas, List<Symbol> declared) {
    for (Symbol symbol : declared) {
      taken.add(symbol.name());
    }
    for (Term term : shared(formulas)) {
      define("(define-fun ", " () " + term.sort() + " ", term, ")\n");
    }
    for (Term formula : formulas) {
      text.append("(assert ");
      write(formula);
      text.append(")\n");
    }
    return text.toString();
  }

  /** The compound terms that occur more than once, operands first. Notes the names in use. */
  private Set<Term> shared(List<Term> roots) {
    Set<Term> shared = new TreeSet<>();
    Set<Term> seen = new HashSet<>();
    Deque<Term> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      if (seen.add(term)) {
        shown(term).forEach(pending::push);
        if (term.isVariable() || term.is(Op.APPLY)) {
          taken.add(term.name());
        }
      } else if (term.arity() > 0) {
        shared.add(term);
      }
    }
    return shared;
  }

  private void define(String before, String between, Term term, String after) {
    String name;
    do {
      name = "?t" + nextName++;
    } while (taken.contains(name));
    text.append(before).append(name).append(between);
    write(term);
    text.append(after);
    names.put(term, name);
  }

  private void write(Term top) {
    Deque<Iterator<Term>> open = new ArrayDeque<>();
    begin(top, open);
    while (!open.isEmpty()) {
      if (open.getFirst().hasNext()) {
        text.append(' ');
        begin(open.getFirst().next(), open);
      } else {
        open.pop();
        text.append(')');
      }
    }
  }

  private void begin(Term term, Deque<Iterator<Term>> open) {
    if (names.containsKey(term)) {
      text.append(names.get(term));
    } else if (term.arity() == 0) {
      text.append(head(term));
    } else {
      text.append('(').append(head(term));
      open.push(shown(term).iterator());
    }
  }

  private static List<Term> shown(Term term) {
    return term.op().hasFallback() ? term.args().subList(0, term.arity() - 1) : term.args();
  }

  private static String head(Term term) {
    Sort sort = term.sort();
    return switch (term.op()) {
      case CONSTANT -> Printer.value(term.value());
      case VARIABLE, APPLY -> Syntax.symbol(term.name());
      case BV_EXTRACT -> indexed(term, term.high() + " " + term.low());
      case BV_SIGN_EXTEND -> indexed(term, "" + (sort.width() - term.arg(0).sort().width()));
      case FP_TO_SBV, FP_TO_UBV -> indexed(term, "" + sort.width());
      case FP_FROM_BITS, FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL ->
          indexed(term, sort.format().exponentBits() + " " + sort.format().significandBits());
      case CONST_ARRAY -> "(as const " + sort + ")";
      default -> term.op().symbol();
    };
  }

  private static String indexed(Term term, String indices) {
    return "(_ " + term.op().symbol() + " " + indices + ")";
  }
}
