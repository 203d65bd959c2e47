package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.approximation.events.Narration;
import io.github.ulpsat.internal.approximation.events.RoundListener;
import io.github.ulpsat.internal.approximation.fixedpoint.FixedPoint;
import io.github.ulpsat.internal.approximation.fixedpoint.Widths;
import io.github.ulpsat.internal.approximation.refine.RefinementLoop;
import io.github.ulpsat.internal.approximation.smallfloat.SmallFloat;
import io.github.ulpsat.internal.arithmetic.lazy.DontCare;
import io.github.ulpsat.internal.arithmetic.rasat.BoxStrategy;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FormatNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The options of single engines, by name and as text, so that a front end need know no engine. */
public final class Tuning {
  private static final int MAX_FIXED_POINT_BITS = 4096;

  private Tuning() {}

  /**
   * The options with one setting changed. A switch, such as {@code no-cores}, ignores the text.
   *
   * @throws IllegalArgumentException with a message for the user, if the name or the text is wrong
   */
  public static Options apply(Options options, String name, String text) {
    return switch (name) {
      case "paper" -> SmallFloat.asInThePaper(options);
      case "no-cores" -> options.with(RefinementLoop.CORES, false);
      case "no-blocking" -> options.with(RefinementLoop.BLOCKING, false);
      case "no-repair" -> options.with(RefinementLoop.REPAIR, false);
      case "start-precision" -> {
        FloatFormat format = FormatNames.parse(text).orElseGet(() -> significandFirst(text));
        yield options.with(SmallFloat.START, subterms -> format);
      }
      case "precision-step" -> options.with(SmallFloat.STEP, percentage(text));
      case "refinement" ->
          options.with(
              FixedPoint.STRATEGY,
              choice(text.toLowerCase(Locale.ROOT), FixedPoint.Strategy.values()));
      case "max-precision" -> {
        int[] bits = widths(text, 1, MAX_FIXED_POINT_BITS, MAX_FIXED_POINT_BITS);
        yield options.with(FixedPoint.GREATEST, new Widths(bits[0], bits[1]));
      }
      case "dont-care" -> options.with(DontCare.KEY, choice(text, DontCare.values()));
      case "box-strategy" -> options.with(BoxStrategy.KEY, choice(text, BoxStrategy.values()));
      default -> throw new IllegalArgumentException("no setting is called '" + name + "'");
    };
  }

  /** The options with a receiver of one line for each round of refinement. */
  public static Options narrated(Options options, Consumer<String> lines) {
    return options.with(RoundListener.KEY, round -> lines.accept(Narration.line(round)));
  }

  private static FloatFormat significandFirst(String text) {
    int[] bits = widths(text, 2, FloatFormat.MAX_SIGNIFICAND_BITS, FloatFormat.MAX_EXPONENT_BITS);
    return new FloatFormat(bits[1], bits[0]);
  }

  private static int[] widths(String text, int least, int mostFirst, int mostSecond) {
    if (!text.matches("[0-9]{1,9},[0-9]{1,9}")) {
      throw refusal(text, "not two widths, such as 5,4");
    }
    int first = Integer.parseInt(text.substring(0, text.indexOf(',')));
    int second = Integer.parseInt(text.substring(text.indexOf(',') + 1));
    if (first < least || second < least || first > mostFirst || second > mostSecond) {
      throw refusal(
          text, "not within " + least + "," + least + " to " + mostFirst + "," + mostSecond);
    }
    return new int[] {first, second};
  }

  private static int percentage(String text) {
    if (!text.matches("[1-9][0-9]?|100")) {
      throw refusal(text, "not a whole number from 1 to 100");
    }
    return Integer.parseInt(text);
  }

  private static <E extends Enum<E>> E choice(String text, E[] choices) {
    List<String> names = new ArrayList<>();
    for (E choice : choices) {
      names.add(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    if (!names.contains(text)) {
      throw refusal(text, "none of " + String.join(", ", names));
    }
    return choices[names.indexOf(text)];
  }

  private static IllegalArgumentException refusal(String text, String fault) {
    return new IllegalArgumentException("'" + text + "' is " + fault);
  }
}
