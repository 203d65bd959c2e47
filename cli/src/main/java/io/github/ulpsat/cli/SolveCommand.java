package io.github.ulpsat.cli;

import io.github.ulpsat.internal.engine.Statistics;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.script.Interpreter;
import io.github.ulpsat.internal.script.Setup;
import io.github.ulpsat.internal.script.Version;
import io.github.ulpsat.internal.smtlib.Source;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ulpsat [FILE]}: runs one script. */
@Command(
    name = "ulpsat",
    mixinStandardHelpOptions = true,
    versionProvider = SolveCommand.Release.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    synopsisSubcommandLabel = "| COMMAND ...",
    description = "Solves SMT-LIB scripts over floats, bit-vectors, arrays and arithmetic.",
    footer = {
      "",
      "Z3's flags -in, -smt2, -T:SECONDS and -t:MILLISECONDS work too, as do cvc5's",
      "--lang and --incremental.",
      "Exit status: 0, or 1 after an error in the script, or 2 for wrong usage."
    })
final class SolveCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The script, which may be gzipped. Default, or -: standard input.")
  private String file = "-";

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = SolverOptions.Time.class,
      description = "Answer unknown once a check has taken this long.")
  private double timeout;

  @Option(names = "--model", description = "Print a model after each sat.")
  private boolean model;

  @Option(names = "--minimal-cores", description = "Turn unsat cores on and make them minimal.")
  private boolean minimalCores;

  @Option(names = "--stats", description = "Print statistics on standard error at the end.")
  private boolean stats;

  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private ForeignOptions foreign = new ForeignOptions();

  SolveCommand(Streams streams) {
    this.streams = streams;
  }

  /**
   * The command for the commonest arguments, or null for any others and for all mistakes. Starting
   * picocli takes longer than solving a small script.
   */
  static @Nullable SolveCommand ofPlain(String[] args, Streams streams) {
    SolveCommand command = new SolveCommand(streams);
    int files = 0;
    for (int i = 0; i < args.length; i++) {
      String arg = args[i];
      int equals = arg.indexOf('=');
      if (arg.equals("-") || !arg.startsWith("-")) {
        command.file = arg;
        // A name without a dot or a slash may be that of a subcommand.
        boolean bare = !arg.equals("-") && arg.indexOf('.') < 0 && arg.indexOf('/') < 0;
        if (bare || ++files > 1) {
          return null;
        }
      } else if (equals > 0) {
        if (!command.set(arg.substring(0, equals), arg.substring(equals + 1))) {
          return null;
        }
      } else if (!command.set(arg) && (++i == args.length || !command.set(arg, args[i]))) {
        return null;
      }
    }
    return command;
  }

  private boolean set(String flag) {
    switch (flag) {
      case "--model" -> model = true;
      case "--minimal-cores" -> minimalCores = true;
      case "--stats" -> stats = true;
      case "-in", "-smt2" -> foreign.z3 = true;
      case "-nw", "--incremental" -> foreign.withoutEffect = true;
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean set(String option, String value) {
    int number = smallNumber(value);
    switch (option) {
      case "--engine" -> {
        solver.engine = value;
        return Engines.NAMES.contains(value);
      }
      case "--lang" -> {
        return value.equals("smt2");
      }
      case "--threads" -> solver.threads = number;
      case "--seed" -> solver.seed = number;
      case "--timeout" -> timeout = number;
      case "-T" -> foreign.totalSeconds = number;
      case "-t" -> foreign.checkMilliseconds = number;
      default -> {
        return false;
      }
    }
    return number > 0;
  }

  /** The value of a short numeral, or 0 for any other text. */
  private static int smallNumber(String text) {
    int number = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9 || i > 8) {
        return 0;
      }
      number = 10 * number + digit;
    }
    return number;
  }

  @Override
  public Integer call() {
    InputStream in;
    try {
      in = file.equals("-") ? streams.in() : new FileInputStream(file);
    } catch (IOException e) {
      streams.tell("ulpsat: cannot read " + Streams.describe(e) + "\n");
      return Main.WRONG_USAGE;
    }
    Setup setup = setup();
    Statistics statistics = setup.options().statistics();
    try (in;
        Channels channels = new Channels(streams, statistics)) {
      boolean clean = new Interpreter(Source.open(in), setup, channels).run();
      if (stats) {
        streams.tell(Interpreter.show(statistics) + "\n");
      }
      return clean ? Main.OK : Main.FAILED;
    } catch (IOException e) {
      if (Streams.isClosedPipe(e)) {
        return Main.CLOSED_PIPE;
      }
      streams.tell("ulpsat: cannot go on with " + file + ": " + Streams.describe(e) + "\n");
      return Main.FAILED;
    }
  }

  private Setup setup() {
    Set<Setup.Flag> flags = new HashSet<>();
    if (model) {
      flags.add(Setup.Flag.PRINT_MODELS);
    }
    if (minimalCores) {
      flags.add(Setup.Flag.MINIMAL_CORES);
    }
    if (foreign.z3) {
      flags.add(Setup.Flag.BARE_ECHO);
    }
    long check = Math.min(SolverOptions.nanos(timeout), foreign.checkNanos());
    int cores = Runtime.getRuntime().availableProcessors();
    return solver.setup(cores, check, foreign.totalNanos(), flags, streams);
  }

  /** The text of {@code --version}. */
  static final class Release implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ulpsat " + Version.get()};
    }
  }
}
