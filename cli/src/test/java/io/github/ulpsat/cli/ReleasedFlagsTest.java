package io.github.ulpsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Scripts that were written for a release keep working. */
class ReleasedFlagsTest {
  /** A flag that took one value more or less would leave other arguments than the file. */
  @ParameterizedTest
  @CsvFileSource(resources = "released-flags.txt", delimiter = '|')
  void everyFlagIsStillThereWithItsArity(String line) {
    String[] args = (line + " a.smt2").split(" ");
    List<String> commands = args[0].startsWith("-") ? List.of() : List.of(args[0]);
    ClientFlags client = new ClientFlags(commands.isEmpty() ? args : new String[0]);
    CommandLine parser =
        Main.Parser.of(new SolveCommand(Invocation.SILENT, client), commands, Invocation.SILENT);

    ParseResult result = parser.parseArgs(commands.isEmpty() ? client.own() : args);
    ParseResult command = result.hasSubcommand() ? result.subcommand() : result;
    assertEquals(List.of(), command.unmatched());
    assertEquals(List.of("a.smt2"), command.matchedPositional(0).originalStringValues());
  }
}
