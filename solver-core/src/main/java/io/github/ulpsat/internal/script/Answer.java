package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.optimise.Optimum;
import io.github.ulpsat.internal.session.AssertionStack;
import io.github.ulpsat.internal.session.Enclosures;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Command;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Scope;
import io.github.ulpsat.internal.smtlib.Syntax;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The result of a check, and the responses to the commands that ask about it. */
final class Answer {
  private final Outcome outcome;
  private final List<Optimum> optima;
  private final Command check;
  private final Scope scope;
  private final AssertionStack stack;
  private Budget.Governor running = work -> {};
  private @Nullable Evaluator values;

  Answer(Outcome outcome, List<Optimum> optima, Command check, Scope scope, AssertionStack stack) {
    this.outcome = outcome;
    this.optima = optima;
    this.check = check;
    this.scope = scope;
    this.stack = stack;
  }

  String verdict() {
    if (outcome instanceof Outcome.Unknown) {
      return "unknown";
    }
    return outcome instanceof Outcome.Unsat ? "unsat" : "sat";
  }

  /** Why the verdict is {@code unknown}; otherwise empty. */
  String reason() {
    return outcome instanceof Outcome.Unknown unknown ? unknown.reason() : "";
  }

  boolean hasModel() {
    return outcome instanceof Outcome.Sat;
  }

  String model(Command request, Notation notation) {
    return Printer.model(
        scope.terms(), scope.declarations(), modelFor(request), parts(request, notation));
  }

  String values(Command request, Notation notation, Watch watch) {
    List<String> pairs = new ArrayList<>();
    Evaluator evaluator = evaluator(request, watch);
    for (int i = 0; i < request.terms().size(); i++) {
      Value value = evaluator.evaluate(request.terms().get(i));
      pairs.add("(" + request.word(i) + " " + Printer.value(value, parts(request, notation)) + ")");
    }
    return "(" + String.join("\n ", pairs) + ")";
  }

  String value(Command request, Notation notation, Watch watch) {
    Value value = evaluator(request, watch).evaluate(request.terms().get(0));
    return Printer.value(value, parts(request, notation));
  }

  /** SMT-LIB has no literal for an irrational number, so asking for one is an error. */
  private Function<Value, @Nullable String> parts(Command request, Notation notation) {
    return value -> {
      String text = notation.special(value);
      if (text == null && value.isIrrational() && value.asIrrational().fraction().isEmpty()) {
        throw request.error(Enclosures.describe(modelFor(request)));
      }
      return text;
    };
  }

  String objectives(Notation notation) {
    return ObjectivePrinter.print(optima, notation);
  }

  String assignment(Command request, Watch watch) {
    List<String> pairs = new ArrayList<>();
    Evaluator evaluator = evaluator(request, watch);
    for (Map.Entry<String, Term> named : scope.namedTerms().entrySet()) {
      if (named.getValue().sort().isBool()) {
        boolean truth = evaluator.holds(named.getValue());
        pairs.add("(" + Syntax.symbol(named.getKey()) + " " + truth + ")");
      }
    }
    return Printer.list(pairs);
  }

  /**
   * The assumptions to blame and, for {@code get-unsat-core}, the named assertions.
   *
   * @param shrink takes the formulas that are not up for blame and a core, and gives a smaller core
   */
  String core(Command request, BiFunction<List<Term>, Set<Term>, Set<Term>> shrink) {
    if (!(outcome instanceof Outcome.Unsat unsat)) {
      throw request.error("there is no core: the last check answered " + verdict());
    }
    List<Term> background = new ArrayList<>();
    Map<Term, String> labels = new LinkedHashMap<>();
    for (AssertionStack.Assertion assertion : stack.assertions()) {
      String name = assertion.name();
      if (name != null && request.kind() == Command.Kind.GET_UNSAT_CORE) {
        labels.putIfAbsent(assertion.formula(), Syntax.symbol(name));
      } else {
        background.add(assertion.formula());
      }
    }
    for (int i = 0; i < check.terms().size(); i++) {
      labels.putIfAbsent(check.terms().get(i), check.word(i));
    }
    Set<Term> blamed = Session.blamed(unsat.core(), background, List.copyOf(labels.keySet()));
    labels.keySet().retainAll(shrink.apply(background, blamed));
    return Printer.list(List.copyOf(labels.values()));
  }

  /** One evaluator serves all requests, since clients ask for many terms that share much. */
  private Evaluator evaluator(Command request, Watch watch) {
    running = watch;
    if (values == null) {
      values = new Evaluator(modelFor(request), new Budget(work -> running.charge(work)));
    }
    return values;
  }

  private Model modelFor(Command request) {
    if (outcome instanceof Outcome.Unknown unknown && unknown.candidate() != null) {
      return unknown.candidate();
    }
    return outcome
        .solution()
        .orElseThrow(
            () -> request.error("there is no model: the last check answered " + verdict()));
  }
}
