package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Console;
import io.github.ulpsat.internal.script.Interpreter;
import io.github.ulpsat.internal.script.Setup;
import io.github.ulpsat.internal.script.Version;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** A script that a person types: the interpreter reads from here, and each read shows a prompt. */
final class Prompt extends Reader {
  private static final String HELP =
      """
      Type SMT-LIB commands, such as

        (declare-const x Float32)
        (assert (fp.eq (fp.add RNE x ((_ to_fp 8 24) RNE 1.0)) x))
        (check-sat)
        (get-model)

      (get-value (TERM))  evaluates a term in the last model
      (push 1), (pop 1)   open a level of assertions, and drop it again
      (reset)             starts afresh

      Tab completes a word, Up and Ctrl-R recall entries, and Enter continues a
      command that is still open. Ctrl-C stops a check, or drops what is typed.
      quit or Ctrl-D leaves.
      """;

  private final Streams streams;
  private final Terminal terminal;
  private final LineReader editor;
  private final Interpreter interpreter;
  private CharBuffer unread = CharBuffer.allocate(0);

  private Prompt(Setup setup, Console console, Streams streams) throws IOException {
    this.streams = streams;
    // This provider drives the terminal through stty, and so needs no native library.
    this.terminal =
        TerminalBuilder.builder()
            .providers("exec")
            .dumb(true)
            .encoding(StandardCharsets.UTF_8)
            .graphemeCluster(false)
            .build();
    this.editor =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new PromptSyntax())
            .completer((unused, line, candidates) -> complete(line.line(), candidates))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "   ...> ")
            .variable(LineReader.HISTORY_FILE, historyFile())
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
    this.interpreter = new Interpreter(this, setup, console);
  }

  /** Talks to the user until they leave. */
  static void run(Setup setup, Console console, Streams streams) throws IOException {
    String banner = "ulpsat " + Version.get() + ". Type SMT-LIB commands, help or quit.\n";
    Streams.print(streams.out(), banner);
    try (Prompt prompt = new Prompt(setup, console, streams)) {
      prompt.terminal.handle(Terminal.Signal.INT, signal -> prompt.interpreter.cancel());
      prompt.interpreter.run();
    }
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!unread.hasRemaining()) {
      if (!ask()) {
        return -1;
      }
    }
    int count = Math.min(length, unread.remaining());
    unread.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }

  /** Takes one entry; false if the user leaves. */
  private boolean ask() throws IOException {
    String entry;
    try {
      entry = editor.readLine("ulpsat> ");
    } catch (UserInterruptException dropped) {
      return true;
    } catch (EndOfFileException end) {
      return false;
    }
    switch (entry.strip()) {
      case "quit", "exit", "(quit)" -> {
        return false;
      }
      case "help", "?", "(help)" -> Streams.print(streams.out(), HELP);
      default -> {
        if (entry.matches("(?s)\\s*([(;].*)?")) {
          unread = CharBuffer.wrap(entry + "\n");
        } else {
          streams.tell("A command stands in parentheses, as in (check-sat). Type help for more.\n");
        }
      }
    }
    return true;
  }

  /** No space follows a completed word, since a parenthesis is as likely. */
  private void complete(String entry, List<Candidate> candidates) {
    for (String name : entry.contains("(") ? interpreter.names() : List.of("help", "quit")) {
      candidates.add(new Candidate(name, name, null, null, null, null, false));
    }
  }

  /** The history is kept for one session only if there is no place for it. */
  private static @Nullable File historyFile() {
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    String state = Objects.requireNonNullElse(System.getenv("XDG_STATE_HOME"), "");
    File folder = new File(state.isEmpty() ? home + "/.local/state" : state, "ulpsat");
    return folder.mkdirs() || folder.canWrite() ? new File(folder, "history") : null;
  }
}
