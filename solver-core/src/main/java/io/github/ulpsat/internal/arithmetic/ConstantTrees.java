package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * If-then-else terms whose leaves are all constants, such as a program counter. Comparing two of
 * them is a purely Boolean question, and is best kept away from the simplex.
 */
final class ConstantTrees {
  /** Bounds the cost of a set of values, and of comparing two trees. */
  private static final int MAX_CONSTANTS = 1 << 12;

  private final Logic logic;
  private final Budget budget;
  private final List<Term> constants = new ArrayList<>();
  private final Map<Term, BitSet> values = new HashMap<>();

  /** By constant, then by tree: when the tree has that value. */
  private final Map<Term, Map<Term, Term>> equalities = new HashMap<>();

  ConstantTrees(Logic logic, Budget budget) {
    this.logic = logic;
    this.budget = budget;
  }

  /** Whether a term is such a tree, given that this was asked of its branches before. */
  boolean isTree(Term term) {
    if (term.isConstant() && constants.size() < MAX_CONSTANTS && !values.containsKey(term)) {
      values.computeIfAbsent(term, t -> new BitSet()).set(constants.size());
      constants.add(term);
    } else if (term.is(Op.ITE) && !values.containsKey(term)) {
      BitSet then = values.get(term.arg(1));
      BitSet otherwise = values.get(term.arg(2));
      if (then != null && otherwise != null) {
        BitSet both = (BitSet) then.clone();
        both.or(otherwise);
        values.put(term, both);
      }
    }
    return values.containsKey(term);
  }

  /** The constants that a tree may evaluate to. */
  List<Term> leaves(Term tree) {
    List<Term> leaves = new ArrayList<>();
    BitSet set = valuesOf(tree);
    for (int i = set.nextSetBit(0); i >= 0; i = set.nextSetBit(i + 1)) {
      leaves.add(constants.get(i));
    }
    return leaves;
  }

  /** Compares by {@code EQ}, {@code LT} or {@code LEQ}. */
  Term compare(Op op, Term left, Term right) {
    List<Term> cases = new ArrayList<>();
    List<Term> candidates = leaves(right);
    for (Term value : leaves(left)) {
      List<Term> matches = new ArrayList<>();
      Rational number = value.value().asNumber();
      budget.spend(candidates.size());
      for (Term other : candidates) {
        int order = number.compareTo(other.value().asNumber());
        if (order == 0 ? op != Op.LT : order < 0 && op != Op.EQ) {
          matches.add(has(right, other));
        }
      }
      if (!matches.isEmpty()) {
        cases.add(logic.and(has(left, value), logic.or(matches)));
      }
    }
    return logic.or(cases);
  }

  /** When a tree evaluates to one of its leaves. */
  Term has(Term tree, Term leaf) {
    int index = valuesOf(leaf).nextSetBit(0);
    Map<Term, Term> known =
        equalities.computeIfAbsent(leaf, l -> new HashMap<>(Map.of(l, logic.constant(true))));
    Term never = logic.constant(false);
    Terms.walk(
        tree,
        node -> node.sort().isBool() || known.containsKey(node) || !valuesOf(node).get(index),
        node ->
            known.put(
                node,
                logic.ite(
                    node.arg(0),
                    known.getOrDefault(node.arg(1), never),
                    known.getOrDefault(node.arg(2), never))),
        budget);
    return known.getOrDefault(tree, never);
  }

  private BitSet valuesOf(Term tree) {
    return Objects.requireNonNull(values.get(tree));
  }
}
