package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells a bit-level engine what intervals know before any split: signs, the absence of NaN,
 * infinities and subnormals, and the leading bits of variables. As unit clauses these fix bits and
 * let CNF simplification drop the logic for special cases.
 */
public final class RootBounds implements Engine {
  private static final List<Op> CLASSES =
      List.of(
          Op.FP_IS_NAN, Op.FP_IS_INFINITE, Op.FP_IS_ZERO, Op.FP_IS_SUBNORMAL, Op.FP_IS_NEGATIVE);

  private final Engine next;

  public RootBounds(Engine next) {
    this.next = next;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Graph graph = new Graph(problem.conjuncts(), budget);
    // A bound rests on unknown conjuncts, so a core that used one would have to name them all.
    if (problem.wantsCore() || !graph.hasFiniteDomain()) {
      return next.solve(problem, budget);
    }
    Box box = new Box(graph, FloatFormat.FLOAT64, budget);
    if (!box.assertRoots() || !new Relaxation(box, budget).tighten()) {
      return new Outcome.Unsat(problem.conjuncts());
    }
    Set<Term> known = new LinkedHashSet<>(problem.conjuncts());
    for (int node = 0; node < graph.size(); node++) {
      Term term = graph.term(node);
      if (box.scale(node) instanceof FloatScale scale
          && !term.isConstant()
          && !term.is(Op.FP_NEG)) {
        budget.spend(200);
        addClasses(problem.terms(), term, scale, box.get(node), known);
        if (term.isVariable()) {
          addLeadingBits(problem.terms(), term, scale, box.get(node), known);
        }
      }
    }
    return next.solve(problem.withConjuncts(List.copyOf(known)), budget)
        .map(model -> model, core -> problem.conjuncts());
  }

  private static void addClasses(
      TermFactory terms, Term term, FloatScale scale, Interval bounds, Set<Term> known) {
    for (Op test : CLASSES) {
      if (Predicates.classify(test, true, scale, bounds).isEmpty()) {
        known.add(terms.not(terms.make(test, term)));
      } else if (Predicates.classify(test, false, scale, bounds).isEmpty()) {
        known.add(terms.make(test, term));
      }
    }
  }

  /**
   * Encodings of one sign are ordered like their values, so all share the bits that the ends share.
   */
  private static void addLeadingBits(
      TermFactory terms, Term term, FloatScale scale, Interval bounds, Set<Term> known) {
    if (bounds.nan()) {
      return;
    }
    BigInteger low = scale.valueAt(bounds.lo()).asFloat().bits();
    BigInteger high = scale.valueAt(bounds.hi()).asFloat().bits();
    int width = term.sort().format().width();
    int free = low.xor(high).bitLength();
    if (free < width - 1) {
      Term bits = terms.make(Op.FP_TO_BITS, term, terms.bitVec(width, -1));
      known.add(
          terms.eq(
              terms.extract(width - 1, free, bits),
              terms.bitVec(width - free, low.shiftRight(free))));
    }
  }
}
