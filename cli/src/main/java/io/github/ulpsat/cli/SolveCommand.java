package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Certification;
import io.github.ulpsat.internal.script.Interpreter;
import io.github.ulpsat.internal.script.Settings;
import io.github.ulpsat.internal.script.Setup;
import io.github.ulpsat.internal.script.Version;
import io.github.ulpsat.internal.smtlib.Source;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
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
      "The flags that clients pass to Z3 and cvc5 work too, such as -in or --lang.",
      "Exit status: 0, or 1 after an error in the script, or 2 for wrong usage,",
      "or 3 if a certificate was asked for and none is written."
    })
final class SolveCommand implements Callable<Integer> {
  private final Streams streams;
  private final ClientFlags client;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "The script, which may be gzipped. Default, or -: standard input. On a terminal, the default is a prompt.")
  private @Nullable String file;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = SolverOptions.Time.class,
      description = "Answer unknown once a check has taken this long.")
  private double timeout;

  @Option(names = "--model", description = "Print a model after each sat.")
  private boolean model;

  @Option(names = "--decimal", description = "Follow floats by their decimals, in comments.")
  private boolean decimal;

  @Option(names = "--minimal-cores", description = "Turn unsat cores on and make them minimal.")
  private boolean minimalCores;

  @Option(
      names = "--certificate",
      paramLabel = "OUT",
      description = "Write a proof of each unsat, for 'ulpsat check'.")
  private @Nullable Path certificate;

  @Option(names = "--stats", description = "Print statistics on standard error at the end.")
  private boolean stats;

  @Mixin private SolverOptions solver = new SolverOptions();

  SolveCommand(Streams streams, ClientFlags client) {
    this.streams = streams;
    this.client = client;
  }

  /**
   * Takes the commonest arguments; false for any others and for all mistakes. Starting picocli
   * takes longer than solving a small script.
   */
  boolean takePlain(String[] args) {
    int files = 0;
    for (int i = 0; i < args.length; i++) {
      String arg = args[i];
      int equals = arg.indexOf('=');
      if (arg.equals("-") || !arg.startsWith("-")) {
        file = arg;
        // A name without a dot or a slash may be that of a subcommand.
        boolean bare = !arg.equals("-") && arg.indexOf('.') < 0 && arg.indexOf('/') < 0;
        if (bare || ++files > 1) {
          return false;
        }
      } else if (equals > 0) {
        if (!take(arg.substring(0, equals), arg.substring(equals + 1))) {
          return false;
        }
      } else if (!take(arg) && (++i == args.length || !take(arg, args[i]))) {
        return false;
      }
    }
    return true;
  }

  private boolean take(String flag) {
    switch (flag) {
      case "--model" -> model = true;
      case "--decimal" -> decimal = true;
      case "--minimal-cores" -> minimalCores = true;
      case "--stats" -> stats = true;
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean take(String option, String value) {
    int number =
        value.length() < 10 && SolverOptions.isDigits(value) ? Integer.parseInt(value) : -1;
    if (option.equals("--engine") && !value.startsWith("-")) {
      solver.engine = value;
    } else if (option.equals("--timeout") && SolverOptions.isTime(value)) {
      timeout = SolverOptions.time(value);
    } else if (option.equals("--threads") && number > 0) {
      solver.threads = number;
    } else if (option.equals("--seed") && number >= 0) {
      solver.seed = number;
    } else {
      return false;
    }
    return true;
  }

  @Override
  public Integer call() {
    Setup setup = setup();
    boolean prompts = file == null && streams.interactive() && !client.present();
    String name = file == null ? "-" : file;
    if (certificate != null) {
      requireWritable(certificate, name);
    }
    InputStream in;
    try {
      in = name.equals("-") ? streams.in() : new FileInputStream(name);
    } catch (IOException e) {
      streams.tell("ulpsat: cannot read " + Streams.describe(e) + "\n");
      return Main.WRONG_USAGE;
    }
    try (in;
        Certification proofs = certificate == null ? null : new Certification(setup);
        Channels channels = new Channels(streams, setup, decimal || prompts, proofs)) {
      boolean clean = true;
      if (prompts) {
        Prompt.run(setup, channels, streams);
      } else {
        clean = new Interpreter(Source.open(in), setup, channels).run();
      }
      if (stats) {
        streams.tell(setup.showStatistics() + "\n");
      }
      boolean certified = proofs == null || save(proofs, Objects.requireNonNull(certificate));
      return !clean ? Main.FAILED : certified ? Main.OK : Main.NOT_CERTIFIED;
    } catch (IOException e) {
      if (Streams.isClosedPipe(e)) {
        return Main.CLOSED_PIPE;
      }
      streams.tell("ulpsat: cannot go on with " + name + ": " + Streams.describe(e) + "\n");
      return Main.FAILED;
    }
  }

  /** A mistake in the name should not cost a whole run, let alone the script. */
  private static void requireWritable(Path out, String script) {
    Path folder = out.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(out)) {
      throw new UsageError("--certificate needs the name of a file in a folder that exists");
    }
    try {
      if (Files.exists(out) && Files.isSameFile(out, Path.of(script))) {
        throw new UsageError("--certificate would overwrite the script");
      }
    } catch (IOException noSuchScript) {
      // Opening the script will say so.
    }
  }

  private boolean save(Certification proofs, Path out) {
    Optional<String> failure = proofs.failure();
    try {
      if (failure.isEmpty()) {
        proofs.writeTo(out);
      }
    } catch (IOException e) {
      failure = Optional.of(Streams.describe(e));
    }
    failure.ifPresent(why -> streams.tell("ulpsat: no certificate is written: " + why + "\n"));
    return failure.isEmpty();
  }

  private Setup setup() {
    Settings settings = client.settings(SolverOptions.nanos(timeout));
    if (model) {
      settings.flag(Setup.Flag.PRINT_MODELS);
    }
    if (minimalCores) {
      settings.flag(Setup.Flag.MINIMAL_CORES);
    }
    return solver.apply(settings, Runtime.getRuntime().availableProcessors(), streams).setup();
  }

  /** The text of {@code --version}. */
  static final class Release implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ulpsat " + Version.get()};
    }
  }
}
