package io.github.ulpsat.cli;

import java.io.PrintWriter;
import picocli.CommandLine;

/** The entry point. Every way out of it is an exit status and, on failure, one plain message. */
public final class Main {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  /** What a shell reports for a program that wrote to a closed pipe. */
  static final int CLOSED_PIPE = 141;

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(args, Streams.standard()));
  }

  static int run(String[] args, Streams streams) {
    String[] respelt = ForeignOptions.respell(args);
    SolveCommand plain = SolveCommand.ofPlain(respelt, streams);
    try {
      return plain != null ? plain.call() : Parser.execute(respelt, streams);
    } catch (OutOfMemoryError e) {
      streams.tell("ulpsat: out of memory; ULPSAT_JAVA_OPTS=-Xmx8g would allow 8 GB\n");
      return FAILED;
    }
  }

  /** A class of its own, so that a plain run does not load picocli. */
  private static final class Parser {
    static int execute(String[] args, Streams streams) {
      CommandLine line = new CommandLine(new SolveCommand(streams));
      line.addSubcommand(new BatchCommand(streams));
      line.addSubcommand(new EncodeCommand(streams));
      line.addSubcommand(new ExplainCommand(streams));
      return line.setOut(new PrintWriter(Streams.writer(streams.out()), true))
          .setErr(new PrintWriter(Streams.writer(streams.err()), true))
          .setExpandAtFiles(false)
          .setOverwrittenOptionsAllowed(true)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((e, unused) -> wrongUsage(e))
          .setExecutionExceptionHandler((e, command, unused) -> failed(e, command))
          .execute(args);
    }

    private static int wrongUsage(CommandLine.ParameterException e) {
      PrintWriter err = e.getCommandLine().getErr();
      err.println("ulpsat: " + e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
      err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return WRONG_USAGE;
    }

    private static int failed(Exception e, CommandLine command) {
      if (Streams.isClosedPipe(e)) {
        return CLOSED_PIPE;
      }
      command.getErr().println("ulpsat: " + Streams.describe(e));
      return FAILED;
    }
  }
}
