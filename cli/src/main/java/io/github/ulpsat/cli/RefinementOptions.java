package io.github.ulpsat.cli;

import io.github.ulpsat.internal.approximation.events.Narration;
import io.github.ulpsat.internal.approximation.events.RoundListener;
import io.github.ulpsat.internal.approximation.fixedpoint.FixedPoint;
import io.github.ulpsat.internal.approximation.fixedpoint.Widths;
import io.github.ulpsat.internal.approximation.refine.RefinementLoop;
import io.github.ulpsat.internal.approximation.smallfloat.SmallFloat;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.ieee.FloatFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags of the refinement loop and its approximations. */
final class RefinementOptions {
  private static final int MAX_FIXED_POINT_BITS = 4096;

  @Option(names = "--no-cores", description = "Refine without unsat cores.")
  private boolean noCores;

  @Option(names = "--no-blocking", description = "Refine without blocking clauses.")
  private boolean noBlocking;

  @Option(names = "--no-repair", description = "Refine without searching near failed models.")
  private boolean noRepair;

  @Option(
      names = "--paper",
      description = "Refine as published: no search, no shortcuts, smallfloat from FP(3,3).")
  private boolean paper;

  @Option(
      names = "--start-precision",
      paramLabel = "FORMAT",
      converter = FormatArgument.Precision.class,
      description = "smallfloat: the first format, such as e5s4. Default: fitted to the literals.")
  private @Nullable FloatFormat start;

  @Option(
      names = "--precision-step",
      paramLabel = "PERCENT",
      converter = Percent.class,
      description = "smallfloat: how much of the full width a step adds. Default: 20.")
  private int step;

  @Option(
      names = "--refinement",
      paramLabel = "NAME",
      converter = StrategyName.class,
      description = "fixed-point: constant, uniform, median or compositional (the default).")
  private FixedPoint.@Nullable Strategy strategy;

  @Option(
      names = "--max-precision",
      paramLabel = "I,F",
      converter = GreatestWidths.class,
      description =
          "fixed-point: the most integral and fractional bits. Default: 16,40; 25,25 if constant.")
  private @Nullable Widths greatest;

  @Option(
      names = {"-v", "--verbose"},
      description = "Print a line for each round of refinement on standard error.")
  private boolean verbose;

  /** Sets only what was asked for, so that a plain run loads none of the loop's classes. */
  Options apply(Options defaults, Streams streams) {
    Options options = paper ? SmallFloat.asInThePaper(defaults) : defaults;
    options = noCores ? options.with(RefinementLoop.CORES, false) : options;
    options = noBlocking ? options.with(RefinementLoop.BLOCKING, false) : options;
    options = noRepair ? options.with(RefinementLoop.REPAIR, false) : options;
    options = step > 0 ? options.with(SmallFloat.STEP, step) : options;
    options = strategy != null ? options.with(FixedPoint.STRATEGY, strategy) : options;
    options = greatest != null ? options.with(FixedPoint.GREATEST, greatest) : options;
    FloatFormat format = start;
    options = format != null ? options.with(SmallFloat.START, subterms -> format) : options;
    return verbose
        ? options.with(
            RoundListener.KEY, round -> streams.tell("; " + Narration.line(round) + "\n"))
        : options;
  }

  /** Reads two widths with a comma between them. */
  static int[] widths(String text, int least, int mostFirst, int mostSecond) {
    if (!text.matches("[0-9]{1,9},[0-9]{1,9}")) {
      throw new TypeConversionException("'" + text + "' is not two widths, such as 5,4");
    }
    int first = Integer.parseInt(text.substring(0, text.indexOf(',')));
    int second = Integer.parseInt(text.substring(text.indexOf(',') + 1));
    if (first < least || second < least || first > mostFirst || second > mostSecond) {
      throw new TypeConversionException(
          "'"
              + text
              + "' is not within "
              + least
              + ","
              + least
              + " to "
              + mostFirst
              + ","
              + mostSecond);
    }
    return new int[] {first, second};
  }

  /** Reads an integral and a fractional width. */
  static final class GreatestWidths implements ITypeConverter<Widths> {
    @Override
    public Widths convert(String text) {
      int[] bits = widths(text, 1, MAX_FIXED_POINT_BITS, MAX_FIXED_POINT_BITS);
      return new Widths(bits[0], bits[1]);
    }
  }

  /** Reads a whole percentage. */
  static final class Percent implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[1-9][0-9]?|100")) {
        throw new TypeConversionException("'" + text + "' is not a whole number from 1 to 100");
      }
      return Integer.valueOf(text);
    }
  }

  /** Reads a strategy's name in lower case. */
  static final class StrategyName implements ITypeConverter<FixedPoint.Strategy> {
    @Override
    public FixedPoint.Strategy convert(String text) {
      for (FixedPoint.Strategy strategy : FixedPoint.Strategy.values()) {
        if (strategy.name().equalsIgnoreCase(text)) {
          return strategy;
        }
      }
      throw new TypeConversionException(
          "'" + text + "' is none of constant, uniform, median, compositional");
    }
  }
}
