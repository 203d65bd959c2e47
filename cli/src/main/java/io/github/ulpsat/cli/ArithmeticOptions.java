package io.github.ulpsat.cli;

import io.github.ulpsat.internal.arithmetic.lazy.DontCare;
import io.github.ulpsat.internal.arithmetic.rasat.BoxStrategy;
import io.github.ulpsat.internal.engine.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags of the lazy loop and the polynomial solver. */
final class ArithmeticOptions {
  @Option(
      names = "--dont-care",
      paramLabel = "RULE",
      converter = Rule.class,
      description = "lazy: input-order, purity, representative (the default) or off.")
  private @Nullable DontCare rule;

  @Option(
      names = "--box-strategy",
      paramLabel = "NAME",
      converter = Strategy.class,
      description = "How raSAT chooses boxes: sensitivity (the default) or random.")
  private @Nullable BoxStrategy strategy;

  Options apply(Options defaults) {
    Options options = rule != null ? defaults.with(DontCare.KEY, rule) : defaults;
    return strategy != null ? options.with(BoxStrategy.KEY, strategy) : options;
  }

  /** Reads a don't-care rule. */
  static final class Rule implements ITypeConverter<DontCare> {
    @Override
    public DontCare convert(String text) {
      return choose(text, DontCare.values());
    }
  }

  /** Reads a box strategy. */
  static final class Strategy implements ITypeConverter<BoxStrategy> {
    @Override
    public BoxStrategy convert(String text) {
      return choose(text, BoxStrategy.values());
    }
  }

  private static <E extends Enum<E>> E choose(String text, E[] choices) {
    List<String> names = new ArrayList<>();
    for (E choice : choices) {
      names.add(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    if (!names.contains(text)) {
      throw new TypeConversionException("'" + text + "' is none of " + String.join(", ", names));
    }
    return choices[names.indexOf(text)];
  }
}
