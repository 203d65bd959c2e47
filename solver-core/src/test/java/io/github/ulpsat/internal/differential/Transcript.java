package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.differential.Step.Kind;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.script.Console;
import io.github.ulpsat.internal.script.Interpreter;
import io.github.ulpsat.internal.script.Setup;
import io.github.ulpsat.internal.session.Watch;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** One run of a script through the interpreter, as a client sees it, reduced to claims. */
final class Transcript {
  /** What is asked after every check. Those that do not fit its answer give an error. */
  private static final String QUESTIONS =
      "(get-model)(get-unsat-core)(get-unsat-assumptions)(get-assignment)(get-assertions)"
          + "(get-info :reason-unknown)";

  final List<String> verdicts = new ArrayList<>();
  final List<Claim> claims = new ArrayList<>();

  /** How many conflicts the SAT solvers had in each check. */
  final List<Long> conflicts = new ArrayList<>();

  /** Responses that are wrong on their face. Each starts with its kind and a colon. */
  final List<String> faults = new ArrayList<>();

  private final StringBuilder sorts = new StringBuilder();
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder definitions = new StringBuilder();
  private final List<Step> assertions = new ArrayList<>();

  Transcript(List<Step> steps, Function<Options, Engine> engines, long workLimit) {
    Iterator<String> responses = respond(steps, engines, workLimit).iterator();
    Deque<Integer> frames = new ArrayDeque<>();
    for (Step step : steps) {
      String response = responses.hasNext() ? responses.next() : "no response";
      if (step.kind() != Kind.CHECK ? !response.equals("success") : response.contains(" ")) {
        faults.add("refused " + step.kind() + ": " + response);
        return;
      }
      switch (step.kind()) {
        case SORT -> sorts.append(step.text()).append('\n');
        case DECLARE -> declarations.append(step.text()).append('\n');
        case DEFINE -> definitions.append(step.text()).append('\n');
        case ASSERT -> assertions.add(step);
        case PUSH -> frames.push(assertions.size());
        case POP -> assertions.subList(frames.pop(), assertions.size()).clear();
        case RESET_ASSERTIONS -> {
          assertions.clear();
          frames.clear();
        }
        case CHECK -> read(step, response, responses);
        case OPTION -> {}
      }
    }
  }

  private List<String> respond(
      List<Step> steps, Function<Options, Engine> engines, long workLimit) {
    StringBuilder script = new StringBuilder();
    for (Step step : steps) {
      script.append(step.text()).append('\n');
      if (step.kind() == Kind.CHECK) {
        script.append(QUESTIONS).append("(get-value ((and true");
        step.label().forEach(literal -> script.append(' ').append(literal));
        script.append(")))\n");
      }
    }
    Function<Options, Engine> limited =
        options -> {
          Engine engine = engines.apply(options);
          return (problem, budget) -> {
            long before = options.statistics().count("sat-conflicts");
            Optional<Outcome> outcome =
                budget.attempt(workLimit, part -> engine.solve(problem, part));
            conflicts.add(options.statistics().count("sat-conflicts") - before);
            return outcome.orElseGet(Outcome::incomplete);
          };
        };
    List<String> responses = new ArrayList<>();
    Console console =
        (channel, line) -> {
          if (channel.equals("stdout")) {
            responses.add(line);
          }
        };
    Setup setup = new Setup(limited, new Options(), Watch.NO_LIMIT, Watch.NO_LIMIT, Set.of());
    try {
      new Interpreter(new StringReader(script.toString()), setup, console).run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The portfolio only notes an engine's crash if another engine answers.
    setup
        .options()
        .statistics()
        .snapshot()
        .forEach(
            (name, note) -> {
              if (name.startsWith("fault-")) {
                faults.add("crash: " + name + " " + note);
              }
            });
    return responses;
  }

  private void read(Step check, String verdict, Iterator<String> responses) {
    String model = responses.next();
    String core = responses.next();
    String assumptions = responses.next();
    String assignment = responses.next();
    String listed = responses.next();
    String reason = responses.next();
    String assumed = responses.next();
    verdicts.add(verdict);
    if (isError(listed) || reason.contains("internal error")) {
      faults.add("crash: " + (isError(listed) ? listed : reason));
    } else if (reason.contains("model failed")) {
      faults.add("rejected model: " + reason);
    } else if (verdict.equals("unsat")) {
      claims.add(new Claim(sorts + "" + declarations + blamed(check, core, assumptions), false));
    } else if (verdict.equals("sat") && model.contains("no rational model")) {
      claims.add(new Claim(sorts + "" + declarations + blamed(check, "(error", "(error"), true));
    } else if (verdict.equals("sat")) {
      if (isError(model) || !namesHold(assignment) || !assumed.endsWith(" true))")) {
        faults.add("wrong values: " + model + assignment + assumed);
      } else {
        claims.add(new Claim(sorts + defined(model) + blamed(check, "(error", "(error"), true));
      }
    }
  }

  /** A name may outlive its assertion, and a model need not tell the truth of any quantifier. */
  private boolean namesHold(String assignment) {
    return assignment.endsWith(": incomplete\")")
        || assertions.stream()
            .flatMap(assertion -> assertion.label().stream())
            .allMatch(name -> assignment.contains("(" + name + " true)"));
  }

  /** The definitions and the assertions in a core. Where no core was given, all are. */
  private String blamed(Step check, String core, String assumptions) {
    StringBuilder text = new StringBuilder(definitions);
    for (Step assertion : assertions) {
      if (assertion.label().isEmpty() || mentions(core, assertion.label().get(0))) {
        text.append("(assert ").append(assertion.text().operands().get(0)).append(")\n");
      }
    }
    for (String literal : check.label()) {
      if (mentions(assumptions, literal.replace("(not ", "").replace(")", ""))) {
        text.append("(assert ").append(literal).append(")\n");
      }
    }
    return text.toString();
  }

  private static boolean mentions(String list, String name) {
    return isError(list) || List.of(list.split("[\\s()]+")).contains(name);
  }

  private static boolean isError(String response) {
    return response.startsWith("(error");
  }

  /** A model as commands. Members of the declared sort become distinct constants. */
  private static String defined(String model) {
    Set<String> members = new TreeSet<>();
    ScriptGenerator.MEMBER
        .matcher(model)
        .results()
        .forEach(match -> members.add("u" + match.group(1)));
    StringBuilder text = new StringBuilder();
    members.forEach(member -> text.append("(declare-const ").append(member).append(" U)\n"));
    if (members.size() > 1) {
      text.append("(assert (distinct ").append(String.join(" ", members)).append("))\n");
    }
    return text
        + ScriptGenerator.MEMBER.matcher(model.substring(1, model.length() - 1)).replaceAll("u$1");
  }
}
