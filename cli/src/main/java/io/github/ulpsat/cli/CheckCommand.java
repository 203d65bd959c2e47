package io.github.ulpsat.cli;

import io.github.ulpsat.CertificateCheck;
import io.github.ulpsat.SmtLibException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code ulpsat check}: checks a certificate against its script. */
@Command(
    name = "check",
    mixinStandardHelpOptions = true,
    versionProvider = SolveCommand.Release.class,
    description = "Checks a certificate of unsat, as written by --certificate.",
    footer = {"", "Exit status: 0 if it is valid, 1 if not, 2 for wrong usage."})
final class CheckCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(index = "0", paramLabel = "FILE", description = "The script.")
  private Path script = Path.of("");

  @Parameters(index = "1", paramLabel = "CERTIFICATE", description = "Its certificate.")
  private Path certificate = Path.of("");

  CheckCommand(Streams streams) {
    this.streams = streams;
  }

  static CertificateCheck check(Path script, Path certificate) throws IOException {
    try (InputStream text = new FileInputStream(script.toFile());
        InputStream steps = new FileInputStream(certificate.toFile())) {
      return CertificateCheck.of(text, steps);
    }
  }

  @Override
  public Integer call() throws IOException {
    CertificateCheck result;
    try {
      result = check(script, certificate);
    } catch (FileNotFoundException e) {
      streams.tell("ulpsat: cannot read " + Streams.describe(e) + "\n");
      return Main.WRONG_USAGE;
    } catch (SmtLibException e) {
      streams.tell("ulpsat: " + script + ": " + e.getMessage() + "\n");
      return Main.FAILED;
    }
    Streams.print(streams.out(), result + "\n");
    return result.isValid() ? Main.OK : Main.FAILED;
  }
}
