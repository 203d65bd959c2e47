package io.github.ulpsat.internal.bits.identity;

import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;

/**
 * Finds the equations between words that always hold, and solves the problem without them. Two
 * multipliers of different build have no inner wire in common, so SAT search cannot show them equal
 * past about ten bits; {@link BackwardRewriting} can. Gives up if it proves no equation.
 */
public final class IdentityEngine implements Engine {
  private static final int SAMPLES = 12;
  private static final int MAX_GATES = 300_000;
  private static final long MAX_WORK = 1000 * Budget.MILLISECOND;

  private final Engine next;
  private final Options options;

  public IdentityEngine(Engine next, Options options) {
    this.next = next;
    this.options = options;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Map<Term, Term> images = new HashMap<>();
    long end = budget.spent() + MAX_WORK;
    for (Term equation : likelyIdentities(problem, budget)) {
      long left = end - budget.spent();
      if (left > 0 && budget.attempt(left, part -> isIdentity(equation, part)).orElse(false)) {
        images.put(equation, problem.terms().constant(true));
        options.statistics().add("identities", 1);
        // Work that paid is not held against the rest.
        end = budget.spent() + left;
      }
    }
    if (images.isEmpty()) {
      return Outcome.incomplete();
    }
    Map<Term, Term> sources = new LinkedHashMap<>();
    for (Term conjunct : problem.conjuncts()) {
      sources.putIfAbsent(Terms.fold(conjunct, images, problem.terms()::rebuild, budget), conjunct);
    }
    return next.solve(problem.withConjuncts(List.copyOf(sources.keySet())), budget)
        .map(model -> model, core -> core.stream().map(sources::get).toList());
  }

  /** The equations over sums or products that hold at random points. Dividers are too hard. */
  private List<Term> likelyIdentities(Problem problem, Budget budget) {
    List<Term> equations = new ArrayList<>();
    TermSet arithmetic = new TermSet();
    TermSet dividing = new TermSet();
    for (Term term : Terms.postOrder(problem.conjuncts(), budget)) {
      if (!Blaster.supports(term)) {
        return List.of();
      }
      boolean above = term.args().stream().anyMatch(arithmetic::contains);
      if (term.is(Op.BV_UDIV)
          || term.is(Op.BV_UREM)
          || term.args().stream().anyMatch(dividing::contains)) {
        dividing.add(term);
      } else if (term.is(Op.BV_ADD)
          || term.is(Op.BV_SUB)
          || term.is(Op.BV_MUL)
          || (above && term.sort().isBitVec())) {
        arithmetic.add(term);
      } else if (above && term.is(Op.EQ) && !term.arg(1).isConstant()) {
        equations.add(term);
      }
    }
    Random random = new Random(options.seed());
    for (int i = 0; i < SAMPLES && !equations.isEmpty(); i++) {
      Model point = new Model();
      for (Term variable : Terms.variables(equations, budget)) {
        if (variable.sort().isBitVec()) {
          int width = variable.sort().width();
          point.put(variable, Value.bitVec(width, new BigInteger(width, random)));
        } else if (variable.sort().isBool()) {
          point.put(variable, Value.of(random.nextBoolean()));
        }
      }
      equations.removeIf(Predicate.not(new Evaluator(point, budget)::holds));
    }
    return equations;
  }

  private boolean isIdentity(Term equation, Budget budget) {
    try {
      Circuit circuit = new Circuit(MAX_GATES);
      Blaster blaster = new Blaster(circuit);
      equation.args().forEach(side -> blaster.blast(side, budget));
      AdderRecovery adders = new AdderRecovery(circuit, options.seed(), budget);
      int[] x = adders.rebuild(blaster.word(equation.arg(0)));
      int[] y = adders.rebuild(blaster.word(equation.arg(1)));
      return BackwardRewriting.provesEqual(circuit, x, y, budget);
    } catch (LimitExceeded tooLarge) {
      return false;
    }
  }
}
