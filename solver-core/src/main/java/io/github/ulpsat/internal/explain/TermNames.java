package io.github.ulpsat.internal.explain;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.prepare.rewrite.Rewriter;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Short names and one-line definitions for terms. The loop sees a problem whose definitions {@code
 * x = t} have been substituted; a term that came from such a t gets its name x back.
 */
final class TermNames {
  private static final int MAX_OPERANDS = 4;

  private final Map<Term, String> names = new HashMap<>();

  /** Names the given terms, in their order. */
  TermNames(Script script, List<Term> shown, Budget budget) {
    Map<Term, String> defined = new HashMap<>();
    try {
      findDefinitions(script, defined, budget);
    } catch (Stopped outOfTime) {
      // The other terms get numbers.
    }
    Set<String> taken = new HashSet<>();
    script.declarations().forEach(symbol -> taken.add(symbol.name()));
    Map<String, Integer> counts = new HashMap<>();
    for (Term term : shown) {
      String name = term.isVariable() ? term.name() : defined.get(term);
      while (name == null) {
        String prefix = term.sort().isBool() ? "p" : "t";
        String numbered = prefix + counts.merge(prefix, 1, Integer::sum);
        name = taken.contains(numbered) ? null : numbered;
      }
      names.put(term, name);
    }
  }

  String name(Term term) {
    return term.isConstant() ? Numerals.of(term.value()) : names.getOrDefault(term, "…");
  }

  /** The term's operator on the names of its operands; nothing for a variable. */
  String definition(Term term) {
    List<String> x = new ArrayList<>();
    for (Term operand : term.args().subList(0, term.arity() - (term.op().hasFallback() ? 1 : 0))) {
      if (!operand.sort().equals(Sort.MODE) || term.is(Op.EQ) || term.is(Op.ITE)) {
        x.add(name(operand));
      }
    }
    String infix = infix(term.op());
    if (x.size() > MAX_OPERANDS) {
      return term.op().symbol() + " of " + x.size();
    }
    if (!infix.isEmpty()) {
      return String.join(" " + infix + " ", x);
    }
    return switch (term.op()) {
      case VARIABLE -> "";
      case FP_NEG, BV_NEG -> "−" + x.get(0);
      case NOT -> "not " + x.get(0);
      case ITE -> x.get(0) + " ? " + x.get(1) + " : " + x.get(2);
      case BV_EXTRACT -> x.get(0) + "[" + term.high() + ":" + term.low() + "]";
      default -> term.op().symbol().replace("fp.", "") + "(" + String.join(", ", x) + ")";
    };
  }

  /** A formula by its definition, seen through a negation. */
  String formula(Term formula) {
    if (formula.is(Op.NOT)) {
      return "not (" + formula(formula.arg(0)) + ")";
    }
    return formula.arity() == 0 ? name(formula) : definition(formula);
  }

  private static String infix(Op op) {
    return switch (op) {
      case FP_ADD, BV_ADD, ADD -> "+";
      case FP_MUL, BV_MUL, MUL -> "×";
      case FP_DIV, DIV -> "÷";
      case FP_LT, LT -> "<";
      case FP_LEQ, LEQ -> "≤";
      case FP_EQ -> "==";
      case EQ, AND, OR, XOR -> op.symbol();
      default -> "";
    };
  }

  /**
   * Substitutes and rewrites each definition as the solver does; terms are hashed, so they meet.
   */
  private static void findDefinitions(Script script, Map<Term, String> defined, Budget budget) {
    Rewriter rewriter = new Rewriter(script.terms(), budget);
    Map<Term, Term> images = new HashMap<>();
    Deque<Term> asserted = new ArrayDeque<>(script.assertions());
    Set<Term> seen = new HashSet<>();
    while (!asserted.isEmpty()) {
      Term term = asserted.pop();
      if (term.is(Op.AND) && seen.add(term)) {
        new ArrayDeque<>(term.args()).descendingIterator().forEachRemaining(asserted::push);
      } else if (term.is(Op.EQ)) {
        int side = term.arg(0).isVariable() ? 0 : 1;
        Term variable = term.arg(side);
        if (variable.isVariable() && !images.containsKey(variable)) {
          Term value = Terms.fold(term.arg(1 - side), images, script.terms()::rebuild, budget);
          Term image = rewriter.rewrite(value);
          images.put(variable, image);
          defined.putIfAbsent(image, variable.name());
        }
      }
    }
  }
}
