package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The formulas known to hold. With a conjunction come its parts. */
public final class Hypotheses {
  private final TermFactory terms;
  private final Set<Term> known = new HashSet<>();
  private final List<Term> inOrder = new ArrayList<>();

  public Hypotheses(TermFactory terms, List<Term> formulas) {
    this.terms = terms;
    addAll(formulas);
  }

  /** Those that have no parts, oldest first. */
  public List<Term> conjuncts() {
    return inOrder.stream().filter(fact -> !fact.isTrue() && parts(fact).isEmpty()).toList();
  }

  List<Term> all() {
    return List.copyOf(inOrder);
  }

  boolean contains(Term formula) {
    return known.contains(formula);
  }

  void addAll(List<Term> formulas) {
    Deque<Term> pending = new ArrayDeque<>(formulas);
    while (!pending.isEmpty()) {
      Term formula = pending.pop();
      if (!formula.sort().isBool()) {
        throw new SortException("expected Bool but found " + formula.sort());
      }
      if (known.add(formula)) {
        inOrder.add(formula);
        pending.addAll(parts(formula));
      }
    }
  }

  int size() {
    return inOrder.size();
  }

  /** Forgets all but the oldest. */
  void shrinkTo(int size) {
    while (inOrder.size() > size) {
      known.remove(inOrder.remove(inOrder.size() - 1));
    }
  }

  private List<Term> parts(Term formula) {
    if (formula.is(Op.NOT) && formula.arg(0).is(Op.OR)) {
      return formula.arg(0).args().stream().map(terms::not).toList();
    }
    if (formula.is(Op.NOT) && formula.arg(0).is(Op.NOT)) {
      return formula.arg(0).args();
    }
    return formula.is(Op.AND) ? formula.args() : List.of();
  }
}
