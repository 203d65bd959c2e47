package io.github.ulpsat.cli;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;

/** The entry point. Every way out of it is an exit status and, on failure, one plain message. */
public final class Main {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;
  static final int NOT_CERTIFIED = 3;

  /** What a shell reports for a program that wrote to a closed pipe. */
  static final int CLOSED_PIPE = 141;

  /** The subcommands, in the order of the help. */
  static final List<String> COMMANDS =
      List.of("batch", "check", "encode", "error", "explain", "why3-config");

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(args, Streams.standard()));
  }

  static int run(String[] args, Streams streams) {
    try {
      if (args.length > 0 && COMMANDS.contains(args[0])) {
        SolveCommand parent = new SolveCommand(streams, new ClientFlags());
        return Parser.of(parent, List.of(args[0]), streams).execute(args);
      }
      ClientFlags client = new ClientFlags(args);
      SolveCommand plain = new SolveCommand(streams, client);
      return plain.takePlain(client.own())
          ? plain.call()
          : Parser.of(new SolveCommand(streams, client), COMMANDS, streams).execute(client.own());
    } catch (UsageError e) {
      streams.tell("ulpsat: " + e.getMessage() + "\nTry 'ulpsat --help'.\n");
      return WRONG_USAGE;
    } catch (OutOfMemoryError e) {
      streams.tell("ulpsat: out of memory; ULPSAT_JAVA_OPTS=-Xmx8g would allow 8 GB\n");
      return FAILED;
    }
  }

  /** A class of its own, so that a plain run does not load picocli. */
  static final class Parser {
    private Parser() {}

    /** Reading a subcommand's annotations takes time, so only the named ones are known. */
    static CommandLine of(SolveCommand solve, List<String> commands, Streams streams) {
      CommandLine line = new CommandLine(solve);
      for (String name : commands) {
        line.addSubcommand(subcommand(name, streams));
      }
      return line.setOut(new PrintWriter(Streams.writer(streams.out()), true))
          .setErr(new PrintWriter(Streams.writer(streams.err()), true))
          .setExpandAtFiles(false)
          .setOverwrittenOptionsAllowed(true)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((e, unused) -> wrongUsage(e))
          .setExecutionExceptionHandler((e, command, unused) -> failed(e, command));
    }

    private static Object subcommand(String name, Streams streams) {
      return switch (name) {
        case "batch" -> new BatchCommand(streams);
        case "check" -> new CheckCommand(streams);
        case "encode" -> new EncodeCommand(streams);
        case "error" -> new ErrorCommand(streams);
        case "explain" -> new ExplainCommand(streams);
        case "why3-config" -> new Why3ConfigCommand(streams);
        default -> throw new IllegalArgumentException(name);
      };
    }

    private static int wrongUsage(CommandLine.ParameterException e) {
      PrintWriter err = e.getCommandLine().getErr();
      err.println("ulpsat: " + e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
      err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return WRONG_USAGE;
    }

    private static int failed(Exception e, CommandLine command) {
      if (e instanceof UsageError) {
        return wrongUsage(new CommandLine.ParameterException(command, e.getMessage()));
      }
      if (Streams.isClosedPipe(e)) {
        return CLOSED_PIPE;
      }
      command.getErr().println("ulpsat: " + Streams.describe(e));
      return FAILED;
    }
  }
}
