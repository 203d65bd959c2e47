package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Turns numbers into short words if they are only chosen among and compared for equality. Such a
 * problem needs no more values than it has variables and literals, and no arithmetic engine.
 */
public final class Labels implements Engine {
  private final Engine next;

  public Labels(Engine next) {
    this.next = next;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    List<Term> leaves = new ArrayList<>();
    for (Term term : Terms.postOrder(problem.conjuncts(), budget)) {
      if (computes(term)) {
        return next.solve(problem, budget);
      }
      if (term.sort().isNumeric() && term.arity() == 0) {
        leaves.add(term);
      }
    }
    return leaves.isEmpty() ? next.solve(problem, budget) : solve(problem, leaves, budget);
  }

  private static boolean computes(Term term) {
    if (term.arity() == 0 || term.is(Op.ITE) || term.is(Op.EQ)) {
      return false;
    }
    return term.sort().isNumeric() || term.args().stream().anyMatch(x -> x.sort().isNumeric());
  }

  private Outcome solve(Problem problem, List<Term> leaves, Budget budget) {
    TermFactory terms = problem.terms();
    int width = BigInteger.valueOf(leaves.size()).bitLength();
    Map<Term, Term> images = new TermMap<>();
    for (int i = 0; i < leaves.size(); i++) {
      Term leaf = leaves.get(i);
      images.put(
          leaf,
          leaf.isConstant() ? terms.bitVec(width, i) : terms.fresh("label", Sort.bitVec(width)));
    }
    Map<Term, Term> origins = new LinkedHashMap<>();
    for (Term conjunct : problem.conjuncts()) {
      origins.putIfAbsent(Terms.fold(conjunct, images, terms::rebuild, budget), conjunct);
    }
    return next.solve(problem.withConjuncts(List.copyOf(origins.keySet())), budget)
        .map(
            model -> decode(model, leaves, images),
            core -> core.stream().map(origins::get).toList());
  }

  /** A word that is no literal's stands for an integer above them all. */
  private static Model decode(Model words, List<Term> leaves, Map<Term, Term> images) {
    BigInteger unused = BigInteger.ZERO;
    for (Term leaf : leaves) {
      unused =
          leaf.isConstant()
              ? unused.max(leaf.value().asNumber().floor().add(BigInteger.ONE))
              : unused;
    }
    Model model = words.copy();
    for (Term leaf : leaves) {
      if (leaf.isVariable()) {
        BigInteger word = words.get(Objects.requireNonNull(images.get(leaf))).asUnsigned();
        Term named = word.intValue() < leaves.size() ? leaves.get(word.intValue()) : leaf;
        boolean literal = named.isConstant() && named.sort().equals(leaf.sort());
        model.put(
            leaf,
            literal ? named.value() : Value.number(leaf.sort(), Rational.of(unused.add(word))));
      }
    }
    return model;
  }
}
