package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Takes out of a conditional the variables that all its branches assign: {@code ite(c, x = a and p,
 * x = b and q)} becomes {@code x = ite(c, a, b)} and {@code ite(c, p, q)}. Programs are written the
 * first way, and only the second gives {@link Definitions}, under which equal computations merge.
 */
final class Assignments {
  /** A conjunct is walked by recursion, as a tree, and only this far. */
  private static final int MAX_DEPTH = 64;

  private static final int MAX_BLOCKS = 4_000;

  /** A formula, its conjuncts or its two branches, and the variables that it is sure to assign. */
  private record Block(Term formula, List<Block> parts, Set<Term> assigned) {}

  private final Rewriter rewriter;
  private int blocks;

  private Assignments(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  static Optional<Reduction> hoist(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    Map<Term, Term> images = new HashMap<>();
    Set<Term> taken = new HashSet<>();
    for (Term conjunct : conjuncts) {
      if (conjunct.is(Op.ITE)) {
        Assignments pass = new Assignments(rewriter);
        Block block = pass.parse(conjunct, 0);
        Set<Term> wanted = new LinkedHashSet<>(block.assigned);
        wanted.removeIf(variable -> !taken.add(variable));
        if (!wanted.isEmpty()) {
          images.put(conjunct, pass.hoist(block, wanted));
        }
      }
    }
    return Reduction.replacing(conjuncts, images, rewriter.terms(), budget);
  }

  private Term hoist(Block block, Set<Term> wanted) {
    Map<Term, Term> values = new LinkedHashMap<>();
    List<Term> formulas = new ArrayList<>(List.of(take(block, wanted, values)));
    values.forEach((variable, value) -> formulas.add(rewriter.make(Op.EQ, variable, value)));
    return rewriter.make(Op.AND, formulas);
  }

  private Block parse(Term formula, int depth) {
    rewriter.budget().spend(20);
    boolean choice = formula.is(Op.ITE);
    if (++blocks > MAX_BLOCKS || depth == MAX_DEPTH || !(choice || formula.is(Op.AND))) {
      return new Block(formula, List.of(), Definitions.statedBy(formula, rewriter).keySet());
    }
    List<Block> parts = new ArrayList<>();
    Set<Term> assigned = new LinkedHashSet<>();
    for (Term operand : formula.args().subList(choice ? 1 : 0, formula.arity())) {
      Block part = parse(operand, depth + 1);
      parts.add(part);
      assigned.addAll(part.assigned);
    }
    if (choice) {
      parts.forEach(part -> assigned.retainAll(part.assigned));
    }
    return new Block(formula, parts, assigned);
  }

  /** Notes the values of some variables that a block assigns, and returns what else it says. */
  private Term take(Block block, Set<Term> wanted, Map<Term, Term> values) {
    Term formula = block.formula;
    if (wanted.isEmpty()) {
      return formula;
    }
    if (block.parts.isEmpty()) {
      Map<Term, Term> stated = Definitions.statedBy(formula, rewriter);
      stated.keySet().retainAll(wanted);
      values.putAll(stated);
      return rewriter.terms().constant(true);
    }
    if (formula.is(Op.ITE)) {
      Map<Term, Term> first = new LinkedHashMap<>();
      Map<Term, Term> second = new LinkedHashMap<>();
      Term then = take(block.parts.get(0), wanted, first);
      Term otherwise = take(block.parts.get(1), wanted, second);
      second.forEach(
          (variable, value) ->
              first.merge(variable, value, (a, b) -> rewriter.make(Op.ITE, formula.arg(0), a, b)));
      values.putAll(first);
      return rewriter.make(Op.ITE, formula.arg(0), then, otherwise);
    }
    List<Term> rest = new ArrayList<>();
    for (Block part : block.parts) {
      Set<Term> own = new LinkedHashSet<>(part.assigned);
      own.removeIf(variable -> !wanted.contains(variable) || values.containsKey(variable));
      rest.add(take(part, own, values));
    }
    return rewriter.make(Op.AND, rest);
  }
}
