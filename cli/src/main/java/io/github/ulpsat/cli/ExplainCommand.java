package io.github.ulpsat.cli;

import io.github.ulpsat.cli.report.LoopReport;
import io.github.ulpsat.cli.report.OperationReport;
import io.github.ulpsat.internal.explain.LoopRecording;
import io.github.ulpsat.internal.explain.TracedOperation;
import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.script.Settings;
import io.github.ulpsat.internal.script.Setup;
import io.github.ulpsat.internal.smtlib.ScriptError;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code ulpsat explain}: shows the refinement loop, or one operation's circuit, at work. */
@Command(
    name = "explain",
    mixinStandardHelpOptions = true,
    versionProvider = SolveCommand.Release.class,
    sortOptions = false,
    customSynopsis = {
      "ulpsat explain [OPTIONS] FILE",
      "   or: ulpsat explain [OPTIONS] --op NAME --sort SORT NUMBER..."
    },
    description = "Shows the refinement loop on a script, or numbers going through a circuit.")
final class ExplainCommand implements Callable<Integer> {
  private static final List<String> ENGINES = List.of("smallfloat", "fixed-point", "reals");
  private static final double SOLVING_SHARE = 0.85;

  private final Streams streams;
  private final Settings settings = new Settings();

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "FILE | NUMBER",
      description =
          "The script, up to its first check-sat (-: standard input). With --op, the operands:"
              + " decimals, NaN, Infinity or -Infinity, rounded to the sort.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PAGE",
      description = "Write a self-contained HTML page. Default: plain text on standard output.")
  private @Nullable Path output;

  @Option(
      names = "--op",
      paramLabel = "NAME",
      converter = OperationName.class,
      description = "One of fp.add, fp.sub, fp.mul, fp.div, fp.sqrt, fp.fma.")
  private @Nullable TracedOperation operation;

  @Option(
      names = "--sort",
      paramLabel = "SORT",
      converter = FormatArgument.Sort.class,
      description = FormatArgument.HELP + " Default: Float32.")
  private FloatFormat format = FloatFormat.FLOAT32;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "The rounding mode: ${COMPLETION-CANDIDATES}. Default: RNE.")
  private RoundingMode mode = RoundingMode.RNE;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "smallfloat (the default), fixed-point or reals.")
  private String engine = "smallfloat";

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = SolverOptions.Time.class,
      description = "End after about this long, with a report on the rounds so far.")
  private double timeout;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 0.")
  private long seed;

  @Mixin private RefinementOptions refinement = new RefinementOptions();

  ExplainCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    refinement.apply(settings.seed(seed), streams);
    if (operation != null) {
      explainOperation(operation);
      return Main.OK;
    }
    if (arguments.size() != 1) {
      throw wrongUsage("expected one FILE, or --op with numbers");
    }
    if (!ENGINES.contains(engine)) {
      throw wrongUsage("the engine '" + engine + "' is none of " + String.join(", ", ENGINES));
    }
    String file = arguments.get(0);
    if (output != null
        && Files.exists(output)
        && Files.exists(Path.of(file))
        && Files.isSameFile(Path.of(file), output)) {
      throw wrongUsage("the page would overwrite the script");
    }
    LoopRecording run;
    try (InputStream in = file.equals("-") ? streams.in() : new FileInputStream(file)) {
      run = new LoopRecording(in, setup());
    } catch (IOException | UncheckedIOException e) {
      streams.tell("ulpsat: cannot read " + Streams.describe(e) + "\n");
      return Main.WRONG_USAGE;
    } catch (ScriptError e) {
      streams.tell("ulpsat: " + file + ":" + e.position() + ": " + e.reason() + "\n");
      return Main.FAILED;
    }
    if (output == null) {
      Streams.print(streams.out(), run.text());
    } else {
      String title = file.equals("-") ? "standard input" : new File(file).getName();
      Files.writeString(output, LoopReport.html(title, run));
      Streams.print(streams.out(), run.answer() + "\n");
    }
    if (!run.hint().isEmpty()) {
      streams.tell(run.hint() + "\n");
    }
    return Main.OK;
  }

  /** Some of the time is kept back for a page. */
  private Setup setup() {
    double solving = output == null ? timeout : SOLVING_SHARE * timeout;
    return settings
        .engine(engine)
        .limits(SolverOptions.nanos(solving), SolverOptions.nanos(timeout))
        .setup();
  }

  private void explainOperation(TracedOperation traced) throws IOException {
    if (arguments.size() != traced.arity()) {
      throw wrongUsage(traced + " takes " + traced.arity() + " operands, not " + arguments.size());
    }
    List<FloatValue> operands = new ArrayList<>();
    for (String text : arguments) {
      operands.add(
          Decimals.parse(text, format)
              .orElseThrow(
                  () -> wrongUsage("'" + text + "' is not a number, such as 1.5 or 2e-3")));
    }
    OperationReport report = new OperationReport(traced, mode, operands);
    if (output == null) {
      Streams.print(streams.out(), report.text());
    } else {
      Files.writeString(output, report.html());
    }
  }

  private ParameterException wrongUsage(String message) {
    return new ParameterException(Objects.requireNonNull(spec).commandLine(), message);
  }

  /** Reads an operation's SMT-LIB name. */
  static final class OperationName implements ITypeConverter<TracedOperation> {
    @Override
    public TracedOperation convert(String text) {
      for (TracedOperation operation : TracedOperation.values()) {
        if (operation.toString().equals(text)) {
          return operation;
        }
      }
      throw new TypeConversionException(
          "'" + text + "' is none of " + List.of(TracedOperation.values()));
    }
  }
}
