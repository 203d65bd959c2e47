package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Version;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code ulpsat why3-config}: describes this installation to Why3. */
@Command(
    name = "why3-config",
    mixinStandardHelpOptions = true,
    versionProvider = SolveCommand.Release.class,
    description = "Writes the configuration that makes ulpsat a prover of Why3.",
    footer = {
      "",
      "  ulpsat why3-config > ulpsat.conf",
      "  why3 --extra-config ulpsat.conf prove -P ulpsat -a split_vc FILE.mlw"
    })
final class Why3ConfigCommand implements Callable<Integer> {
  /** Where the launcher says that its {@code lib} folder is. */
  static final String LIB = "ulpsat.lib";

  private final Streams streams;

  Why3ConfigCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    String lib = System.getProperty(LIB);
    if (lib == null) {
      throw new UsageError(
          "why3-config needs a launcher, ./ulpsat or bin/ulpsat: the jar alone has no driver, and"
              + " cannot start within Why3's memory limit");
    }
    Streams.print(streams.out(), configuration(Path.of(lib).toAbsolutePath().normalize()));
    return Main.OK;
  }

  /** Why3 limits processor time and runs goals side by side, so each gets one thread. */
  static String configuration(Path lib) {
    String launcher = File.separatorChar == '/' ? "ulpsat" : "ulpsat.cmd";
    String program = lib.resolveSibling("bin").resolve(launcher).toString().replace("%", "%%");
    String command = quoted(program) + " --threads=1 --lang=smt2 --timeout=%t %f";
    return String.join(
        "\n",
        "[prover]",
        "name = \"ulpsat\"",
        "version = " + quoted(Version.get()),
        "command = " + quoted(command),
        "driver = " + quoted(lib.resolve("why3.drv").toString()),
        "");
  }

  /** Why3 quotes alike in its configuration and within a command. */
  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
