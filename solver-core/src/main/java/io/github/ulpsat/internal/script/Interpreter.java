package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Statistics;
import io.github.ulpsat.internal.portfolio.Simplification;
import io.github.ulpsat.internal.session.AssertionStack;
import io.github.ulpsat.internal.session.Enclosures;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Command;
import io.github.ulpsat.internal.smtlib.CommandReader;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Scope;
import io.github.ulpsat.internal.smtlib.ScriptError;
import io.github.ulpsat.internal.smtlib.Syntax;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a script. Each command is answered before the next is read; an error changes nothing. */
public final class Interpreter {
  private static final String UNSUPPORTED = "unsupported";

  /** Clients of cvc5 know this message by its words. */
  private static final String NO_REASON =
      "Can't get-info :reason-unknown when the last result wasn't unknown!";

  private final Setup setup;
  private final Console console;
  private final CommandReader reader;
  private final Watch sinceStart = new Watch(Watch.NO_LIMIT);
  private final AssertionStack stack = new AssertionStack();
  private Scope scope = new Scope(new TermFactory());
  private Losses losses = new Losses();
  private ScriptOptions options;
  private Checker checker;
  private @Nullable Answer answer;
  private String declaredStatus = "";
  private int checks;
  private boolean failed;
  private volatile @Nullable Watch latest;

  public Interpreter(Reader in, Setup setup, Console console) {
    this.setup = setup;
    this.console = console;
    this.reader = new CommandReader(in, scope);
    this.options = new ScriptOptions(setup);
    this.checker = new Checker(scope.terms(), setup);
    scope.setGlobal(options.isOn(ScriptOptions.GLOBAL_DECLARATIONS));
  }

  /** Runs to {@code exit} or the end of the input. Returns whether there was no error. */
  public boolean run() throws IOException {
    try {
      for (Command command = read(); command != null; command = read()) {
        respondTo(command);
        if (command.kind() == Command.Kind.EXIT) {
          break;
        }
      }
      return !failed;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Stops the command that is running, if any, and lets the script go on. For any thread. */
  public void cancel() {
    Watch watch = latest;
    if (watch != null) {
      watch.cancel();
    }
  }

  /** The words that a command could use now, for completion. To be called between commands. */
  public SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>(options.keywords());
    scope.names().forEach(name -> names.add(Syntax.symbol(name)));
    for (Command.Kind kind : Command.Kind.values()) {
      names.add(kind.word());
    }
    return names;
  }

  /** The response to {@code (get-info :all-statistics)}. */
  public static String show(Statistics statistics) {
    List<String> entries = new ArrayList<>();
    for (Map.Entry<String, String> entry : statistics.snapshot().entrySet()) {
      String value = entry.getValue();
      boolean counter = value.equals(Long.toString(statistics.count(entry.getKey())));
      entries.add(":" + entry.getKey() + " " + (counter ? value : word(value)));
    }
    return "(" + String.join("\n ", entries) + ")";
  }

  private @Nullable Command read() throws IOException {
    while (true) {
      try {
        return reader.next();
      } catch (ScriptError e) {
        boolean global = options.isOn(ScriptOptions.GLOBAL_DECLARATIONS);
        losses.note(reader.attempted(), e, stack.level(), global);
        console.certification().ifPresent(Certification::spoil);
        report(e);
      }
    }
  }

  private void respondTo(Command command) throws IOException {
    // A client that resets the solver still waits for that command's success.
    boolean resetConfirmed =
        command.kind() == Command.Kind.RESET && options.isOn(ScriptOptions.PRINT_SUCCESS);
    try {
      if (command.kind() == Command.Kind.CHECK_SAT
          || command.kind() == Command.Kind.CHECK_SAT_ASSUMING) {
        check(command);
        return;
      }
      String response = execute(command);
      if (response != null) {
        print(response);
      } else if (resetConfirmed || options.isOn(ScriptOptions.PRINT_SUCCESS)) {
        print("success");
      }
    } catch (ScriptError e) {
      report(e);
    } catch (LimitExceeded e) {
      report(command.error(e.reason()));
    } catch (Stopped e) {
      report(command.error("stopped: " + e.reason()));
    } catch (OutOfMemoryError e) {
      checker.session().forget();
      report(command.error("out of memory"));
    }
  }

  /** Returns the response, or null for plain success. */
  private @Nullable String execute(Command command) {
    return switch (command.kind()) {
      case GET_MODEL -> answerFor(command).model(command, notation());
      case GET_VALUE -> answerFor(command).values(command, notation(), watch(() -> {}));
      case EVAL -> answerFor(command).value(command, notation(), watch(() -> {}));
      case SIMPLIFY -> simplify(command.terms().get(0));
      case GET_OBJECTIVES -> answerFor(command).objectives(notation());
      case GET_ASSIGNMENT -> answerFor(command).assignment(command, watch(() -> {}));
      case GET_UNSAT_CORE -> core(command, ScriptOptions.UNSAT_CORES);
      case GET_UNSAT_ASSUMPTIONS -> core(command, ScriptOptions.UNSAT_ASSUMPTIONS);
      case GET_ASSERTIONS -> assertions();
      case GET_INFO -> info(command.word(0));
      case GET_OPTION -> options.show(command.word(0));
      case GET_PROOF -> UNSUPPORTED;
      case SET_OPTION -> setOption(command) ? null : UNSUPPORTED;
      case ECHO ->
          options.isOn(ScriptOptions.Z3_COMPLIANT)
              ? Syntax.string(command.word(0))
              : command.word(0);
      default -> {
        update(command);
        yield null;
      }
    };
  }

  /** The reader has already done the part of these commands that concerns names. */
  private void update(Command command) {
    switch (command.kind()) {
      case ASSERT ->
          stack.add(command.terms().get(0), command.words().isEmpty() ? null : command.word(0));
      case MINIMIZE, MAXIMIZE, ASSERT_SOFT -> addObjective(command);
      case PUSH -> stack.push(command.levels());
      case POP -> {
        stack.pop(command.levels());
        losses.dropAbove(stack.level());
      }
      case RESET_ASSERTIONS -> {
        stack.clear();
        losses.dropAbove(-1);
      }
      case RESET -> reset();
      default -> {
        if (command.kind() == Command.Kind.SET_INFO && command.word(0).equals(":status")) {
          declaredStatus = command.word(1);
        }
        return;
      }
    }
    answer = null;
  }

  private void reset() {
    stack.clear();
    scope = new Scope(new TermFactory());
    losses = new Losses();
    options = new ScriptOptions(setup);
    checker = new Checker(scope.terms(), setup);
    declaredStatus = "";
    scope.setGlobal(options.isOn(ScriptOptions.GLOBAL_DECLARATIONS));
    reader.switchTo(scope);
  }

  private void addObjective(Command command) {
    Term term = command.terms().get(0);
    if (command.kind() == Command.Kind.ASSERT_SOFT) {
      Objective.Soft soft = new Objective.Soft(term, command.terms().get(1).value().asNumber());
      stack.add(new Objective.Penalty(label(command.word(0), ""), List.of(soft)));
      return;
    }
    try {
      boolean maximise = command.kind() == Command.Kind.MAXIMIZE;
      stack.add(new Objective.Extreme(label(command.word(1), command.word(0)), term, maximise));
    } catch (SortException e) {
      ScriptError error = command.error(String.valueOf(e.getMessage()));
      losses.note(command.kind(), error, stack.level(), false);
      throw error;
    }
  }

  private static String label(String id, String otherwise) {
    return id.isEmpty() ? otherwise : Syntax.symbol(id);
  }

  private void check(Command command) throws IOException {
    List<Term> formulas = stack.formulas();
    formulas.addAll(command.terms());
    boolean wantsCore =
        options.isOn(ScriptOptions.UNSAT_CORES) || options.isOn(ScriptOptions.UNSAT_ASSUMPTIONS);
    Watch watch = watch(console::checking);
    Checker.Checked checked = checker.check(formulas, stack.objectives(), wantsCore, watch);
    checks++;
    failed |= checked.faulty();
    Outcome outcome = losses.voidSat() ? checked.outcome().doubted() : checked.outcome();
    Answer result = new Answer(outcome, checked.optima(), command, scope, stack);
    answer = result;
    console.checked(result.verdict(), result.reason(), declaredStatus);
    declaredStatus = "";
    if (result.verdict().equals("sat") && losses.warning().isPresent()) {
      remark(losses.warning().get());
    }
    boolean printModels = setup.has(Setup.Flag.PRINT_MODELS);
    // The standard's one-word reasons are routine; a sentence names a limit or a fault.
    if (result.reason().contains(" ")) {
      remark(result.reason());
    } else if (printModels && outcome instanceof Outcome.Enclosed enclosed) {
      remark(Enclosures.describe(enclosed.model()));
    }
    boolean withModel = printModels && result.hasModel();
    print(withModel ? "sat\n" + result.model(command, notation()) : result.verdict());
    if (outcome instanceof Outcome.Unsat unsat) {
      Refuted refuted =
          new Refuted(checks, scope.terms(), formulas, unsat.core(), watch.remainingNanos());
      console.certification().ifPresent(certification -> certification.add(refuted));
    }
  }

  private void remark(String text) throws IOException {
    console.print(options.text(ScriptOptions.DIAGNOSTIC_CHANNEL), "; " + text.replace('\n', ' '));
  }

  private Notation notation() {
    return new Notation(options);
  }

  private String simplify(Term term) {
    Term simple = Simplification.of(term, scope.terms(), new Budget(watch(() -> {})));
    return simple.isConstant() ? notation().value(simple.value()) : Printer.term(simple);
  }

  private Watch watch(Runnable heartbeat) {
    long limit = Math.min(setup.checkNanos(), setup.totalNanos() - sinceStart.elapsedNanos());
    long own = TimeUnit.MILLISECONDS.toNanos(options.number(ScriptOptions.TIMEOUT));
    Watch watch = new Watch(own > 0 ? Math.min(limit, own) : limit, heartbeat);
    latest = watch;
    return watch;
  }

  private Answer answerFor(Command request) {
    if (answer == null) {
      throw request.error(request.kind().word() + " needs a check-sat on the current assertions");
    }
    return answer;
  }

  private String core(Command request, String option) {
    if (!options.isOn(option)) {
      throw request.error(request.kind().word() + " needs (set-option " + option + " true)");
    }
    boolean minimal = setup.has(Setup.Flag.MINIMAL_CORES);
    return answerFor(request)
        .core(
            request,
            (background, core) ->
                minimal ? checker.session().minimize(background, core, watch(() -> {})) : core);
  }

  private String assertions() {
    List<String> texts = new ArrayList<>();
    for (AssertionStack.Assertion assertion : stack.assertions()) {
      String text = Printer.term(assertion.formula());
      String name = assertion.name();
      texts.add(name == null ? text : "(! " + text + " :named " + Syntax.symbol(name) + ")");
    }
    return "(" + String.join("\n ", texts) + ")";
  }

  private String info(String keyword) {
    if (keyword.equals(":all-statistics")) {
      return show(checker.session().statistics());
    }
    boolean unknown = answer != null && !answer.reason().isEmpty();
    if (keyword.equals(":reason-unknown") && !unknown && setup.has(Setup.Flag.STRICT_REASON)) {
      // Clients ask after every check, so this is no fault of the script.
      return "(error " + Syntax.string(NO_REASON) + ")";
    }
    String value =
        switch (keyword) {
          case ":name" -> Syntax.string("ulpsat");
          case ":version" -> Syntax.string(Version.get());
          case ":authors" -> Syntax.string("the ulpsat project");
          case ":error-behavior" -> "continued-execution";
          case ":assertion-stack-levels" -> Long.toString(stack.level());
          case ":reason-unknown" -> word(answer == null ? "" : answer.reason());
          default -> null;
        };
    return value == null ? UNSUPPORTED : "(" + keyword + " " + value + ")";
  }

  /** The text as a symbol if it is a simple one, else as a string. */
  private static String word(String text) {
    return Syntax.symbol(text).equals(text) ? text : Syntax.string(text);
  }

  private boolean setOption(Command command) {
    String option = command.word(0);
    if (ScriptOptions.isChannel(option)) {
      try {
        console.open(command.word(1));
      } catch (IOException e) {
        throw command.error("cannot write to " + e.getMessage());
      }
    }
    boolean supported;
    try {
      supported = options.set(option, command.word(1));
    } catch (IllegalArgumentException e) {
      throw command.error(String.valueOf(e.getMessage()));
    }
    if (option.equals(ScriptOptions.SEED)) {
      checker.session().reseed(options.number(option));
    }
    scope.setGlobal(options.isOn(ScriptOptions.GLOBAL_DECLARATIONS));
    return supported;
  }

  private void report(ScriptError error) throws IOException {
    String message = String.valueOf(error.getMessage()).replace('\n', ' ');
    failed = true;
    console.failed(message);
    print("(error " + Syntax.string(message) + ")");
  }

  private void print(String response) throws IOException {
    console.print(options.text(ScriptOptions.REGULAR_CHANNEL), response);
  }
}
