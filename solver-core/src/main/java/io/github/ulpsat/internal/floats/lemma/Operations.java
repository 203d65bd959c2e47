package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The costly operations met so far, and the images of terms in which each is a variable. */
final class Operations {
  private final TermFactory terms;
  private final Budget budget;
  private final Map<Term, Term> images = new TermMap<>();

  /** 0 for an operation of the problem; one more than its cause for one that a lemma brought in. */
  private final Map<Term, Integer> generations = new TermMap<>();

  private final List<Term> all = new ArrayList<>();

  Operations(TermFactory terms, Budget budget) {
    this.terms = terms;
    this.budget = budget;
  }

  private static boolean isCostly(Term term) {
    return switch (term.op()) {
      case FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_REM, FP_ROUND -> true;
      case FP_FROM_SBV, FP_FROM_UBV, FP_TO_SBV, FP_TO_UBV, BV_MUL, BV_UDIV, BV_UREM -> true;
      case FP_FROM_FP -> !term.sort().format().includes(term.arg(1).sort().format());
      default -> false;
    };
  }

  static boolean hasSmallCircuit(Term operation) {
    return ScalingLemmas.isScaling(operation)
        || operation.is(Op.FP_TO_SBV)
        || operation.is(Op.FP_TO_UBV);
  }

  /** Operands come first. The list grows as more images are taken. */
  List<Term> all() {
    return all;
  }

  int generation(Term operation) {
    return Objects.requireNonNull(generations.get(operation));
  }

  /** The image of a term. Operations that are new belong to the given generation. */
  Term image(Term root, int generation) {
    return Terms.fold(
        root,
        images,
        (term, args) -> {
          if (!isCostly(term)) {
            return terms.rebuild(term, args);
          }
          all.add(term);
          generations.put(term, generation);
          return terms.alias(term, "operation");
        },
        budget);
  }

  /** The equation that gives an operation its circuit. */
  Term definition(Term operation) {
    return terms.eq(image(operation, 0), applied(operation));
  }

  private Term applied(Term operation) {
    return terms.rebuild(operation, operation.args().stream().map(arg -> image(arg, 0)).toList());
  }

  Claims under(Model model) {
    return new Claims(model.copy());
  }

  /**
   * What a model of the images says. An operation that it does not mention is taken to be right.
   */
  final class Claims {
    private final Model model;
    private final Evaluator values;
    private int completed;

    private Claims(Model model) {
      this.model = model;
      values = new Evaluator(model, budget);
    }

    boolean holds(Term formula) {
      return imageHolds(image(formula, 0));
    }

    boolean imageHolds(Term image) {
      for (; completed < all.size(); completed++) {
        Term variable = image(all.get(completed), 0);
        if (!model.has(variable)) {
          model.put(variable, values.evaluate(applied(all.get(completed))));
        }
      }
      return values.holds(image);
    }

    boolean isWrong(Term operation) {
      return !imageHolds(definition(operation));
    }
  }
}
