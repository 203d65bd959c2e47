package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.outward.AffineForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * The choices between two numbers that a box leaves open. Deciding one removes its {@link Kink}
 * from the relaxation. The best one has a wide gap, and shares its variables with many others.
 */
final class OpenChoices {
  /** The lead is the difference of the two branches. */
  private record Choice(int condition, double gap, AffineForm lead) {}

  private final List<Choice> choices = new ArrayList<>();

  /** By symbol: how much it sways the choices that could go either way. */
  private final double[] sways;

  OpenChoices(int symbols) {
    sways = new double[symbols];
  }

  void clear() {
    choices.clear();
    Arrays.fill(sways, 0);
  }

  void add(int condition, double gap, AffineForm lead) {
    double balance = 1 - Math.abs(lead.centre()) / lead.radius();
    if (balance > 0) {
      choices.add(new Choice(condition, gap, lead));
      for (int i = 0; i < sways.length; i++) {
        sways[i] += balance * balance * part(lead, i);
      }
    }
  }

  /** The condition of the best choice that is still open. */
  OptionalInt best(Box box) {
    OptionalInt best = OptionalInt.empty();
    double highest = 0;
    for (Choice choice : choices) {
      double score = 0;
      for (int i = 0; i < sways.length; i++) {
        score += choice.gap * sways[i] * part(choice.lead, i);
      }
      if (score > highest && !box.get(choice.condition).isPoint()) {
        highest = score;
        best = OptionalInt.of(choice.condition);
      }
    }
    return best;
  }

  private static double part(AffineForm form, int symbol) {
    return Math.abs(form.slope(symbol)) / form.radius();
  }
}
