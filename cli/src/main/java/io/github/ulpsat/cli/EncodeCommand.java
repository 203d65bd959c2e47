package io.github.ulpsat.cli;

import io.github.ulpsat.internal.export.AigerWriter;
import io.github.ulpsat.internal.export.BitStep;
import io.github.ulpsat.internal.export.DimacsWriter;
import io.github.ulpsat.internal.export.DotWriter;
import io.github.ulpsat.internal.export.Encoding;
import io.github.ulpsat.internal.export.SingleOperation;
import io.github.ulpsat.internal.export.SizeProfile;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.smtlib.ScriptError;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code ulpsat encode}: writes the circuit of a script or of one operation, or its size. */
@Command(
    name = "encode",
    mixinStandardHelpOptions = true,
    versionProvider = SolveCommand.Release.class,
    sortOptions = false,
    customSynopsis = {
      "ulpsat encode [OPTIONS] FILE",
      "   or: ulpsat encode [OPTIONS] --op NAME [--sort SORT] [--mode MODE]"
    },
    description = "Writes the circuit of a script, or of one operation, or its size by stage.")
final class EncodeCommand implements Callable<Integer> {
  /** What to write. */
  enum Format {
    DIMACS,
    AIGER,
    DOT,
    STAGES
  }

  /** The rounding modes, and a variable that stands for any of them. */
  enum Mode {
    RNE,
    RNA,
    RTP,
    RTN,
    RTZ,
    SYMBOLIC
  }

  /** What is ready to be written. */
  private interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Streams streams;

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The script, up to its first check-sat; - for standard input.")
  private @Nullable Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "dimacs, aiger, dot or stages. Default: dimacs for a file, stages for --op.")
  private @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write. Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--precision",
      paramLabel = "FORMAT",
      converter = FormatArgument.Precision.class,
      description = "Give every float this format, such as e4s5. Default: as declared.")
  private @Nullable FloatFormat precision;

  @Option(
      names = "--op",
      paramLabel = "NAME",
      converter = OperationName.class,
      description = "Encode (fp.leq (NAME MODE x y) z) instead of a file, as in fp.mul.")
  private @Nullable String operation;

  @Option(
      names = "--sort",
      paramLabel = "SORT",
      converter = FormatArgument.Sort.class,
      description = FormatArgument.HELP + " Default: Float32.")
  private @Nullable FloatFormat sort;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "RNE, RNA, RTP, RTN, RTZ or symbolic. Default: RNE.")
  private @Nullable Mode mode;

  @Option(
      names = "--certificate",
      paramLabel = "CERTIFICATE",
      description = "Write the clauses that a bit-level step of FILE's certificate refutes.")
  private @Nullable Path certificate;

  @Option(
      names = "--step",
      paramLabel = "N",
      converter = SolverOptions.Count.class,
      description = "Which of the certificate's bit-level steps. Default: 1.")
  private @Nullable Integer step;

  @Option(names = "--lrat", paramLabel = "OUT", description = "Write that step's proof, in LRAT.")
  private @Nullable Path lrat;

  EncodeCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    Content content;
    try {
      content = certificate == null ? circuit() : bitStep(certificate);
    } catch (ScriptError error) {
      streams.tell("ulpsat: " + file + ":" + error.position() + ": " + error.reason() + "\n");
      return Main.FAILED;
    } catch (IOException | UncheckedIOException e) {
      streams.tell("ulpsat: cannot read " + Streams.describe(e) + "\n");
      return Main.WRONG_USAGE;
    }
    if (output == null) {
      try {
        write(content, streams.out());
      } catch (IOException closed) {
        return Main.CLOSED_PIPE;
      }
    } else {
      try (OutputStream out = Files.newOutputStream(output)) {
        write(content, out);
      }
    }
    return Main.OK;
  }

  private Content circuit() throws IOException {
    if (step != null || lrat != null) {
      throw wrongUsage("--step and --lrat go with --certificate");
    }
    Encoding encoding = encode();
    return out -> write(encoding, out);
  }

  private Content bitStep(Path steps) throws IOException {
    if (file == null
        || Stream.of(format, precision, operation, sort, mode).anyMatch(Objects::nonNull)) {
      throw wrongUsage("--certificate goes with a FILE, and with -o, --step and --lrat alone");
    }
    for (Path out : Stream.of(output, lrat).filter(Objects::nonNull).toList()) {
      if (Files.exists(out) && (Files.isSameFile(out, file) || Files.isSameFile(out, steps))) {
        throw wrongUsage("the output would overwrite the script or its certificate");
      }
    }
    try (InputStream script = Files.newInputStream(file);
        InputStream in = Files.newInputStream(steps)) {
      BitStep found = BitStep.find(script, in, Objects.requireNonNullElse(step, 1));
      return out -> {
        found.writeDimacs(out);
        if (lrat != null) {
          try (Writer proof = Files.newBufferedWriter(lrat)) {
            found.writeLrat(proof);
          }
        }
      };
    }
  }

  private Encoding encode() throws IOException {
    if (operation != null && file == null) {
      Mode chosen = Objects.requireNonNullElse(mode, Mode.RNE);
      return Encoding.ofOperation(
          operation,
          Objects.requireNonNullElse(sort, FloatFormat.FLOAT32),
          chosen == Mode.SYMBOLIC ? null : RoundingMode.valueOf(chosen.name()),
          precision);
    }
    if (operation != null || file == null) {
      throw wrongUsage("give either a FILE or --op");
    }
    if (sort != null || mode != null) {
      throw wrongUsage("--sort and --mode go with --op; for a file, see --precision");
    }
    if (file.toString().equals("-")) {
      return Encoding.ofScript(streams.in(), precision);
    }
    if (output != null && Files.exists(output) && Files.isSameFile(file, output)) {
      throw wrongUsage("the output would overwrite the script");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Encoding.ofScript(in, precision);
    }
  }

  private static void write(Content content, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(Streams.writer(stream), 1 << 16);
    content.writeTo(out);
    out.flush();
  }

  private void write(Encoding encoding, Writer out) throws IOException {
    switch (Objects.requireNonNullElse(format, operation == null ? Format.DIMACS : Format.STAGES)) {
      case DIMACS -> DimacsWriter.write(encoding, out);
      case AIGER -> AigerWriter.write(encoding, out);
      case DOT -> DotWriter.write(encoding, out);
      case STAGES -> out.write(new SizeProfile(encoding).table());
    }
  }

  private ParameterException wrongUsage(String message) {
    return new ParameterException(Objects.requireNonNull(spec).commandLine(), message);
  }

  /** Checks the name of an operation. */
  static final class OperationName implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (!SingleOperation.NAMES.contains(text)) {
        throw new TypeConversionException(
            "'" + text + "' is not one of " + String.join(", ", SingleOperation.NAMES));
      }
      return text;
    }
  }
}
