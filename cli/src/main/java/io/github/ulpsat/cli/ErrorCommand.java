package io.github.ulpsat.cli;

import io.github.ulpsat.ErrorAnalysis;
import io.github.ulpsat.ErrorAnalysis.Measure;
import io.github.ulpsat.ErrorReport;
import io.github.ulpsat.RoundingMode;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.cli.kernel.Kernel;
import io.github.ulpsat.cli.kernel.KernelError;
import io.github.ulpsat.cli.kernel.KernelTerms;
import io.github.ulpsat.cli.kernel.Precision;
import io.github.ulpsat.cli.report.ErrorFindings;
import io.github.ulpsat.cli.report.ErrorPage;
import io.github.ulpsat.internal.ieee.FloatFormat;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ulpsat error}: how wrong a formula can be, for people who know no SMT-LIB. */
@Command(
    name = "error",
    mixinStandardHelpOptions = true,
    versionProvider = SolveCommand.Release.class,
    sortOptions = false,
    customSynopsis = {
      "ulpsat error [OPTIONS] EXPRESSION --in NAME=LOW:HIGH...",
      "   or: ulpsat error [OPTIONS] FILE..."
    },
    description = "Finds a formula's worst rounding error, and proves a bound on it.")
final class ErrorCommand implements Callable<Integer> {
  private final Streams streams;
  private final StatusLine status;
  private final ErrorPage page = new ErrorPage();

  @Parameters(
      arity = "1..*",
      paramLabel = "EXPRESSION | FILE",
      description =
          "A formula with + - * / ^, sqrt, fma, abs, min, max and c ? a : b; or files in FPCore"
              + " (-: standard input).")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--in",
      paramLabel = "NAME=LOW:HIGH",
      description = "The range of an input, or with one number its value.")
  private List<String> ranges = new ArrayList<>();

  @Option(
      names = "--assume",
      paramLabel = "CONDITION",
      description = "A further condition on the inputs, such as 'x + y < 3', read exactly.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--sort",
      paramLabel = "SORT",
      converter = FormatArgument.Sort.class,
      description = FormatArgument.HELP + " Default: the kernel's precision, or Float64.")
  private @Nullable FloatFormat format;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "The rounding mode: ${COMPLETION-CANDIDATES}. Default: the kernel's, or RNE.")
  private @Nullable RoundingMode mode;

  @Option(names = "--relative", description = "Divide the error by the exact result.")
  private boolean relative;

  @Option(names = "--ulps", description = "Count the error in ulps of the exact result.")
  private boolean ulps;

  @Option(names = "--kernel", paramLabel = "NAME", description = "Only the kernels so named.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = SolverOptions.Time.class,
      description = "The time for each kernel; 0 means until the figures meet. Default: 3.")
  private double timeout = 3;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 0.")
  private long seed;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PAGE",
      description = "Also write a self-contained HTML page.")
  private @Nullable Path output;

  @Option(
      names = "--certificate",
      paramLabel = "OUT",
      description = "Write a proof of the bound, and its claim as OUT.smt2, for 'ulpsat check'.")
  private @Nullable Path certificate;

  private boolean certified;

  ErrorCommand(Streams streams) {
    this.streams = streams;
    status = new StatusLine(streams);
  }

  /** An expression may start with a minus sign. */
  @Spec
  void configure(CommandSpec spec) {
    spec.parser().unmatchedOptionsArePositionalParams(true);
  }

  @Override
  public Integer call() throws IOException {
    checkUsage();
    boolean expression = arguments.size() == 1 && !isFile(arguments.get(0));
    List<Kernel> kernels = new ArrayList<>();
    for (String argument : arguments) {
      try {
        kernels.addAll(expression ? List.of(Kernel.expression(argument, ranges)) : read(argument));
      } catch (KernelError e) {
        if (expression) {
          throw new UsageError(message(e));
        }
        streams.tell("ulpsat: " + argument + ":" + message(e) + "\n");
        return Main.FAILED;
      }
    }
    select(kernels);
    if (certificate != null && kernels.size() > 1) {
      throw new UsageError("--certificate is for one kernel; choose it with --kernel");
    }
    for (Kernel kernel : kernels) {
      try (Solver solver = Solver.create()) {
        analyse(new KernelTerms(kernel, precision(), solver), solver);
      } catch (KernelError | IllegalArgumentException e) {
        if (expression) {
          throw new UsageError(message(e));
        }
        skip(kernel.name(), message(e));
      }
    }
    if (output != null) {
      Files.writeString(output, page.html("Rounding error of " + String.join(", ", arguments)));
    }
    return certificate == null || certified ? Main.OK : Main.NOT_CERTIFIED;
  }

  private void checkUsage() throws IOException {
    if (relative && ulps) {
      throw new UsageError("--relative and --ulps exclude each other");
    }
    if (ulps && certificate != null) {
      throw new UsageError("a bound in ulps cannot be certified");
    }
    for (String argument : arguments) {
      if (argument.startsWith("--")) {
        throw new UsageError("Unknown option: '" + argument + "'");
      }
      if (arguments.size() > 1 && !isFile(argument)) {
        throw new UsageError("'" + argument + "' is no file; an expression must be one argument");
      }
    }
    if (output != null) {
      checkWritable(output);
    }
    if (certificate != null) {
      checkWritable(certificate);
      checkWritable(new BoundCertificate(certificate).script());
    }
  }

  /** A mistake in a name should not cost a whole run, let alone an input. */
  private void checkWritable(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
      throw new UsageError(file + " is not the name of a file in a folder that exists");
    }
    for (String argument : arguments) {
      if (exists(argument) && Files.exists(file) && Files.isSameFile(Path.of(argument), file)) {
        throw new UsageError("the output would overwrite " + argument);
      }
    }
  }

  private boolean isFile(String argument) {
    return argument.equals("-")
        || argument.endsWith(".fpcore")
        || (ranges.isEmpty() && exists(argument));
  }

  private static boolean exists(String argument) {
    return new File(argument).exists();
  }

  private List<Kernel> read(String file) {
    try (InputStream in = file.equals("-") ? streams.in() : new FileInputStream(file)) {
      return Kernel.readAll(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UsageError("cannot read " + Streams.describe(e));
    }
  }

  /** Keeps the kernels asked for, and adds the ranges and conditions of the command line. */
  private void select(List<Kernel> kernels) {
    for (String name : names) {
      if (kernels.stream().noneMatch(kernel -> kernel.name().equals(name))) {
        throw new UsageError("no kernel is called '" + name + "'");
      }
    }
    kernels.removeIf(kernel -> !names.isEmpty() && !names.contains(kernel.name()));
    if (kernels.isEmpty()) {
      throw new UsageError("there is no kernel in " + String.join(", ", arguments));
    }
    try {
      for (String range : ranges) {
        boolean used = false;
        for (Kernel kernel : kernels) {
          used |= kernel.confine(range);
        }
        if (!used) {
          throw new KernelError("no kernel has the input of '" + range + "'");
        }
      }
      conditions.forEach(condition -> kernels.forEach(kernel -> kernel.assume(condition)));
    } catch (KernelError e) {
      throw new UsageError(message(e));
    }
  }

  private Precision precision() {
    return Precision.chosen(
        format == null ? null : Sort.floating(format.exponentBits(), format.significandBits()),
        mode);
  }

  private void analyse(KernelTerms kernel, Solver solver) throws IOException {
    Measure measure = relative ? Measure.RELATIVE : ulps ? Measure.ULPS : Measure.ABSOLUTE;
    ErrorAnalysis analysis = kernel.analysis().measure(measure).seed(seed);
    analysis.timeLimit(Duration.ofNanos(SolverOptions.nanos(timeout)));
    analysis.onProgress((attained, bound) -> showProgress(kernel.name(), attained, bound));
    long start = System.nanoTime();
    ErrorReport report;
    try {
      report = analysis.run();
    } finally {
      status.clear();
    }
    if (report.isVacuous()) {
      throw new KernelError("no input meets the precondition");
    }
    ErrorFindings findings =
        new ErrorFindings(kernel, measure, report, (System.nanoTime() - start) / 1e9);
    Optional<String> proved = Optional.empty();
    if (certificate != null) {
      long nanos = SolverOptions.nanos(timeout);
      proved =
          new BoundCertificate(certificate).write(solver, analysis, report.bound(), nanos, streams);
      certified = proved.isPresent();
    }
    Streams.print(streams.out(), json ? findings.json(proved) : findings.text(proved));
    if (output != null) {
      page.add(findings);
    }
  }

  private void showProgress(String name, double attained, double bound) {
    if (status.isDue()) {
      String figures = ErrorFindings.down(attained) + " <= error <= " + ErrorFindings.up(bound);
      status.show(figures + "  " + ErrorFindings.printable(name));
    }
  }

  private void skip(String name, String reason) throws IOException {
    String line = ErrorFindings.printable(name) + ": skipped: " + reason + "\n";
    Streams.print(streams.out(), json ? ErrorFindings.skipped(name, reason) : line);
    page.skip(name, reason);
  }

  private static String message(RuntimeException e) {
    return ErrorFindings.printable(Streams.describe(e));
  }
}
