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

  /** A variable, where a guard is false. */
  private record Case(Term guard, Term variable) {}

  /** A clause, and its literal that assigns the variable. */
  private record Guarded(Term clause, Term effect) {}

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
    return new Reduction(rewriter.terms()).replacing(conjuncts, images, budget);
  }

  /** Joins clauses {@code not c or x = a} and {@code c or x = b} into a conditional. */
  static Optional<Reduction> pairClauses(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    Reduction reduction = new Reduction(rewriter.terms());
    Map<Case, Guarded> waiting = new HashMap<>();
    Map<Term, Term> images = new HashMap<>();
    for (Term clause : conjuncts) {
      budget.spend(20);
      List<Term> literals = literalsOfBinary(clause, rewriter);
      for (int side = 0; side < literals.size(); side++) {
        Term guard = literals.get(side);
        Term effect = literals.get(1 - side);
        for (Term variable : Definitions.statedBy(effect, rewriter).keySet()) {
          Guarded other = waiting.get(new Case(rewriter.not(guard), variable));
          waiting.putIfAbsent(new Case(guard, variable), new Guarded(clause, effect));
          if (other != null && !images.containsKey(other.clause) && !images.containsKey(clause)) {
            Term joined = rewriter.make(Op.ITE, guard, other.effect, effect);
            images.put(clause, joined);
            images.put(other.clause, rewriter.terms().constant(true));
            reduction.justify(clause, other.clause);
          }
        }
      }
    }
    return reduction.replacing(conjuncts, images, budget);
  }

  private static List<Term> literalsOfBinary(Term clause, Rewriter rewriter) {
    Term junction = Facts.atom(clause);
    boolean negated = clause.is(Op.NOT);
    if (!junction.is(negated ? Op.AND : Op.OR) || junction.arity() != 2) {
      return List.of();
    }
    return negated ? junction.args().stream().map(rewriter::not).toList() : junction.args();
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
