package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Refutes facts by a proof in LRAT about their circuit. Some terms may be <em>opaque</em>: they
 * become inputs, which can only add models. So does every term that has no circuit.
 */
public final class BitRule {
  /**
   * A proof is about the very clauses that the encoder gives. An encoder that gives others is a new
   * edition, and the earlier ones must stay for the certificates that name them.
   */
  public static final int EDITION = 1;

  /** Is shown what a bit-level step is about, for other checkers. */
  public interface Observer {
    /** A step begins, with the clauses that it refutes. */
    default void formula(Cnf clauses) {}

    default void derived(int number, int[] literals, int[] hints) {}
  }

  private final StepReader in;
  private final int variables;

  /** By number, from 1; null once deleted. */
  private final List<int @Nullable []> clauses = new ArrayList<>();

  /** By literal, shifted by the number of variables: the last step in which it was false. */
  private final int[] falseIn;

  private BitRule(Cnf formula, StepReader in) {
    this.in = in;
    variables = formula.variables();
    falseIn = new int[2 * variables + 1];
    clauses.add(null);
    for (int i = 0; i < formula.clauses(); i++) {
      clauses.add(formula.clause(i));
    }
  }

  /** The clauses of some facts. */
  public static Cnf encode(TermFactory terms, List<Term> facts, Set<Term> opaque, Budget budget) {
    Map<Term, Term> images = new HashMap<>();
    BiFunction<Term, List<Term>, Term> abstraction =
        (term, args) ->
            opaque.contains(term) || term.isBinder() || !Blaster.supports(term)
                ? terms.alias(term, "opaque")
                : terms.rebuild(term, args);
    Circuit circuit = new Circuit();
    Blaster blaster = new Blaster(circuit);
    List<Term> roots = new ArrayList<>();
    for (Term fact : facts) {
      roots.add(Terms.fold(fact, images, abstraction, budget));
      blaster.blast(roots.get(roots.size() - 1), budget);
    }
    Cnf formula = new Cnf();
    CnfEncoder encoder = new CnfEncoder(circuit, formula);
    roots.forEach(root -> encoder.require(blaster.wire(root)));
    encoder.flush(budget);
    return formula;
  }

  static void check(List<Term> facts, StepReader in, Observer observer) {
    in.expect("opaque");
    Set<Term> opaque = new HashSet<>(in.rest());
    in.expect("cnf");
    int edition = in.index();
    in.require(edition == EDITION, "this release has no encoder of edition " + edition);
    Cnf formula = encode(in.terms(), facts, opaque, in.budget());
    in.require(
        in.index() == formula.variables() && in.index() == formula.clauses(),
        "the facts have other clauses than the proof is about");
    observer.formula(formula);
    new BitRule(formula, in).checkProof(observer);
  }

  private void checkProof(Observer observer) {
    while (true) {
      in.nextLine();
      int number = in.index();
      if (in.accept("d")) {
        for (int spent : untilZero()) {
          clause(spent);
          clauses.set(spent, null);
        }
        continue;
      }
      in.require(number == clauses.size(), "the clause is out of turn");
      int[] literals = untilZero();
      int[] hints = untilZero();
      propagate(number, literals, hints);
      observer.derived(number, literals, hints);
      if (literals.length == 0) {
        return;
      }
      clauses.add(literals);
    }
  }

  /** Once the literals are false, each hint in turn must have one open literal, or else none. */
  private void propagate(int step, int[] literals, int[] hints) {
    for (int literal : literals) {
      in.require(-variables <= literal && literal <= variables, "there is no such variable");
      falseIn[variables + literal] = step;
    }
    for (int hint : hints) {
      int open = 0;
      for (int literal : clause(hint)) {
        if (falseIn[variables + literal] != step) {
          in.require(open == 0 || open == literal, "a hint is not a unit clause");
          open = literal;
        }
      }
      if (open == 0) {
        return;
      }
      falseIn[variables - open] = step;
    }
    throw in.fail("the hints lead to no conflict");
  }

  private int[] clause(int number) {
    int[] clause = number > 0 && number < clauses.size() ? clauses.get(number) : null;
    if (clause == null) {
      throw in.fail("there is no clause " + number);
    }
    return clause;
  }

  private int[] untilZero() {
    IntArrayList numbers = new IntArrayList();
    for (int number = in.signed(); number != 0; number = in.signed()) {
      numbers.add(number);
    }
    return numbers.toIntArray();
  }
}
