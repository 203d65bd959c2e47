package io.github.ulpsat;

import io.github.ulpsat.internal.approximation.events.Narration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One round of the refinement loop. Its terms are those of the problem after rewriting. Whatever
 * does not apply to the round is empty.
 */
public final class Round {
  private final Context context;
  private final io.github.ulpsat.internal.approximation.events.Round round;

  Round(Context context, io.github.ulpsat.internal.approximation.events.Round round) {
    this.context = context;
    this.round = round;
  }

  /** The name of the engine, or {@code custom} for an {@link Approximation} of the user's. */
  public String approximation() {
    return round.approximation();
  }

  /** The place in this run of the loop, from 1. */
  public int number() {
    return round.number();
  }

  /** What the round has proved of its {@link #assertions}: unknown if the loop must go on. */
  public Result result() {
    return switch (round.finding().kind()) {
      case MODEL_HOLDS, MODEL_REPAIRED, CORE_GAVE_MODEL, EXACT_SAT -> Result.SAT;
      case CORE_AT_FULL_PRECISION, CORE_CONFIRMED, EXACT_UNSAT -> Result.UNSAT;
      default -> Result.UNKNOWN;
    };
  }

  /** What the round found and why the next step follows, in English that may change. */
  public String explanation() {
    return Narration.explanation(round);
  }

  /** The formulas that the loop is deciding. */
  public List<BoolTerm> assertions() {
    return wrap(round.conjuncts(), BoolTerm.class);
  }

  /** The precision of each float term but the literals, as text such as {@code FP(4,5)}. */
  public Map<Term, String> precisions() {
    return wrap(round.precisions(), precision -> precision.label());
  }

  /** The variables of the round's CNF. */
  public long cnfVariables() {
    return round.size().variables();
  }

  /** The clauses of the round's CNF. */
  public long cnfClauses() {
    return round.size().clauses();
  }

  /** Each term's value in the approximate model, as a literal of the term's own sort. */
  public Map<Term, Term> approximateValues() {
    return wrap(round.finding().approximate(), context::wrap);
  }

  /** Each term's exact value in the reconstructed model, or in the final one if there is one. */
  public Map<Term, Term> exactValues() {
    return wrap(round.finding().exact(), context::wrap);
  }

  /** The literals that the approximate model relies on and the reconstructed one breaks. */
  public List<BoolTerm> failedLiterals() {
    return wrap(round.finding().failed(), BoolTerm.class);
  }

  /** The relative error that each term below the failed literals adds, the greatest first. */
  public Map<Term, Double> errors() {
    Map<Term, Double> errors = new LinkedHashMap<>();
    round.finding().ranking().forEach(e -> errors.put(context.wrap(e.term()), e.increase()));
    return errors;
  }

  /** The assertions that have no model at this round's precisions. */
  public List<BoolTerm> core() {
    return wrap(round.finding().core(), BoolTerm.class);
  }

  /** The terms of which the round's blocking clause required one to use a new bit. */
  public List<Term> blockingClause() {
    return wrap(round.blocked(), Term.class);
  }

  /** The terms that have more precision in the next round. */
  public List<FloatTerm> raised() {
    return wrap(round.raised(), FloatTerm.class);
  }

  /** The line that {@code ulpsat -v} prints. */
  @Override
  public String toString() {
    return Narration.line(round);
  }

  private <T extends Term> List<T> wrap(
      List<io.github.ulpsat.internal.term.Term> nodes, Class<T> type) {
    return nodes.stream().map(node -> type.cast(context.wrap(node))).toList();
  }

  private <A, B> Map<Term, B> wrap(
      Map<io.github.ulpsat.internal.term.Term, A> byNode, Function<A, B> convert) {
    Map<Term, B> byTerm = new LinkedHashMap<>();
    byNode.forEach((node, value) -> byTerm.put(context.wrap(node), convert.apply(value)));
    return byTerm;
  }
}
