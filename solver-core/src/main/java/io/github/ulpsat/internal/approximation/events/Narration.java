package io.github.ulpsat.internal.approximation.events;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Rounds in words. */
public final class Narration {
  private Narration() {}

  /** One line: the precisions, the size of the CNF and the outcome. */
  public static String line(Round round) {
    StringJoiner precisions = new StringJoiner(", ").setEmptyValue("no floats");
    census(round).forEach((label, count) -> precisions.add(count + " at " + label));
    return round.approximation()
        + " round "
        + round.number()
        + ": "
        + precisions
        + "; "
        + count(round.size().variables(), "variable")
        + ", "
        + count(round.size().clauses(), "clause")
        + "; "
        + outcome(round.finding().kind());
  }

  public static String outcome(Finding.Kind kind) {
    return switch (kind) {
      case MODEL_HOLDS -> "model holds";
      case MODEL_REPAIRED -> "model repaired";
      case MODEL_FAILS -> "model fails";
      case CORE_AT_FULL_PRECISION -> "core at full precision";
      case CORE_CONFIRMED -> "core confirmed";
      case CORE_GAVE_MODEL -> "core gave a model";
      case CORE_SATISFIABLE, CORE_SEEN_BEFORE -> "spurious core";
      case CORE_UNDECIDED, NO_APPROXIMATE_MODEL -> "no model";
      case INEXPRESSIBLE -> "not expressible";
      case UNDECIDED -> "undecided";
      case EXACT_SAT -> "exact: sat";
      case EXACT_UNSAT -> "exact: unsat";
    };
  }

  /** What the round found, and why the next step follows. */
  public static String explanation(Round round) {
    Finding finding = round.finding();
    String noModel = "The approximation has no model";
    String core = noModel + ". Its core of " + count(finding.core().size(), "assertion");
    String fails =
        "The approximation has a model, but exact arithmetic breaks "
            + finding.failed().size()
            + " of its literals";
    return switch (finding.kind()) {
      case MODEL_HOLDS ->
          "The approximation has a model, and its inputs satisfy every assertion in exact"
              + " arithmetic too, so the answer is sat.";
      case MODEL_REPAIRED ->
          fails + ". A numeric search from there finds values that hold, so the answer is sat.";
      case MODEL_FAILS -> fails + nextStep(round);
      case CORE_AT_FULL_PRECISION ->
          core + " has nothing approximate in it, so the answer is unsat.";
      case CORE_CONFIRMED ->
          core + ", solved alone at full precision, has none either, so the answer is unsat.";
      case CORE_GAVE_MODEL ->
          core + " has one at full precision, which leads to a model of all, so the answer is sat.";
      case CORE_SATISFIABLE ->
          core + " has one at full precision: rounding is to blame" + nextStep(round);
      case CORE_SEEN_BEFORE ->
          core + " is already known to have one at full precision" + nextStep(round);
      case CORE_UNDECIDED ->
          core + " is too hard for a quick check at full precision" + nextStep(round);
      case NO_APPROXIMATE_MODEL -> noModel + ", which proves nothing" + nextStep(round);
      case INEXPRESSIBLE ->
          "The approximation cannot express one of the terms, so exact solving takes over.";
      case UNDECIDED -> "The solver gave up on this round.";
      case EXACT_SAT -> "Nothing is approximated, and there is a model, so the answer is sat.";
      case EXACT_UNSAT -> "Nothing is approximated, and there is no model, so the answer is unsat.";
    };
  }

  /** How many terms have each precision, the least precision first. */
  public static Map<String, Integer> census(Round round) {
    List<Round.Precision> all = new ArrayList<>(round.precisions().values());
    all.sort(Comparator.comparingDouble(Round.Precision::share));
    Map<String, Integer> census = new LinkedHashMap<>();
    for (Round.Precision precision : all) {
      census.merge(precision.label(), 1, Integer::sum);
    }
    return census;
  }

  private static String nextStep(Round round) {
    int raised = round.raised().size();
    if (raised == 0) {
      return ". No precision can rise, so exact solving takes over.";
    }
    if (raised == round.precisions().size()) {
      return ", so every term gets more precision.";
    }
    return round.finding().kind() == Finding.Kind.MODEL_FAILS
        ? ", so the " + count(raised, "term") + " most to blame will get more precision."
        : ", so precision rises in " + count(raised, "term") + ".";
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
