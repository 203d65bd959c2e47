package io.github.ulpsat.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that clients pass to Z3 and cvc5. Most of them ask for what is always so here. */
final class ForeignOptions {
  @Option(
      names = {"-in", "-smt2"},
      hidden = true)
  boolean z3;

  @Option(
      names = {
        "-nw",
        "-i",
        "--incremental",
        "--interactive",
        "--no-interactive",
        "--no-interactive-prompt",
        "--produce-models",
        "--fp-exp",
        "-q",
        "--quiet"
      },
      hidden = true)
  boolean withoutEffect;

  @Option(
      names = {"--lang", "-L"},
      converter = Language.class,
      hidden = true)
  String language = "smt2";

  @Option(names = "-T", converter = SolverOptions.Time.class, hidden = true)
  double totalSeconds;

  @Option(names = "--tlimit", converter = SolverOptions.Time.class, hidden = true)
  private double totalMilliseconds;

  @Option(
      names = {"-t", "--tlimit-per"},
      converter = SolverOptions.Time.class,
      hidden = true)
  double checkMilliseconds;

  /** Turns Z3's {@code -T:5} into {@code -T=5}, and its long flags into ours. */
  static String[] respell(String[] args) {
    String[] respelt = args.clone();
    for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
      if (args[i].startsWith("-T:") || args[i].startsWith("-t:")) {
        respelt[i] = args[i].substring(0, 2) + "=" + args[i].substring(3);
      } else if (args[i].equals("-version") || args[i].equals("-model")) {
        respelt[i] = "-" + args[i];
      }
    }
    return respelt;
  }

  long checkNanos() {
    return SolverOptions.nanos(checkMilliseconds / 1000);
  }

  long totalNanos() {
    return Math.min(
        SolverOptions.nanos(totalSeconds), SolverOptions.nanos(totalMilliseconds / 1000));
  }

  /** Accepts cvc5's names for SMT-LIB. */
  static final class Language implements ITypeConverter<String> {
    @Override
    public String convert(String name) {
      if (!name.startsWith("smt") && !name.equals("auto")) {
        throw new TypeConversionException("the only input language is smt2");
      }
      return name;
    }
  }
}
