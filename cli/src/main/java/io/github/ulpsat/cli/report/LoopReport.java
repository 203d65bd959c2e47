package io.github.ulpsat.cli.report;

import io.github.ulpsat.internal.approximation.events.Finding;
import io.github.ulpsat.internal.approximation.events.Narration;
import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.cnf.ClauseSink;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** A run of the refinement loop, put together from its events. */
public final class LoopReport {
  /** A browser draws no more in reasonable time. */
  private static final int MAX_TERMS = 15_000;

  private final String title;
  private final Script script;
  private final List<Round> rounds;
  private final Outcome outcome;
  private final Map<Term, Integer> indices = new LinkedHashMap<>();
  private final Set<Term> conjuncts = new LinkedHashSet<>();
  private final int omitted;
  private final TermNames names;

  public LoopReport(String title, Script script, List<Round> rounds, Outcome outcome) {
    this.title = title;
    this.script = script;
    this.rounds = List.copyOf(rounds);
    this.outcome = outcome;
    rounds.forEach(round -> conjuncts.addAll(round.conjuncts()));
    List<Term> terms = Terms.postOrder(conjuncts, Budget.unlimited());
    terms.removeIf(Term::isConstant);
    List<Term> shown = terms.subList(0, Math.min(terms.size(), MAX_TERMS));
    shown.forEach(term -> indices.put(term, indices.size()));
    this.omitted = terms.size() - shown.size();
    this.names = new TermNames(script, shown);
  }

  /** The rounds in a few lines each, then the answer. */
  public String text() {
    StringBuilder text = new StringBuilder();
    for (Round round : rounds) {
      text.append(Narration.line(round)).append("\n  ");
      text.append(Narration.explanation(round)).append('\n');
    }
    return text.append(answer()).append('\n').toString();
  }

  public String answer() {
    if (outcome instanceof Outcome.Unknown) {
      return "unknown";
    }
    return outcome instanceof Outcome.Sat ? "sat" : "unsat";
  }

  public String html() {
    Map<List<Term>, Long> fullSizes = new HashMap<>();
    List<Object> steps = new ArrayList<>();
    for (Round round : rounds) {
      steps.add(round(round, fullSizes.computeIfAbsent(round.conjuncts(), LoopReport::clauses)));
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("title", title);
    data.put("answer", answer());
    data.put("reason", outcome instanceof Outcome.Unknown unknown ? unknown.reason() : "");
    data.put("omitted", omitted);
    data.put("terms", indices.keySet().stream().map(this::term).toList());
    data.put("rounds", steps);
    data.put("model", outcome instanceof Outcome.Sat sat ? model(sat.model()) : List.of());
    String json = "<script id=\"data\" type=\"application/json\">" + Json.of(data) + "</script>\n";
    return Page.of(title, Page.resource("loop.html") + json, "dom.js", "graph.js", "loop.js");
  }

  /** The size of the CNF at the declared precision; 0 if there is none, or it is too large. */
  private static long clauses(List<Term> conjuncts) {
    Budget budget = Budget.unlimited();
    if (!Terms.postOrder(conjuncts, budget).stream().allMatch(Blaster::supports)) {
      return 0;
    }
    Circuit circuit = new Circuit();
    Blaster blaster = new Blaster(circuit);
    CnfEncoder encoder = new CnfEncoder(circuit, new Discard());
    try {
      conjuncts.forEach(conjunct -> blaster.blast(conjunct, budget));
    } catch (LimitExceeded tooLarge) {
      return 0;
    }
    conjuncts.forEach(conjunct -> encoder.require(blaster.wire(conjunct)));
    encoder.flush(budget);
    return encoder.clauses();
  }

  /** The encoder counts clauses itself, so none need be kept. */
  private static final class Discard implements ClauseSink {
    private int variables;

    @Override
    public int newVariable() {
      return ++variables;
    }

    @Override
    public void addClause(int... clause) {}
  }

  private Map<String, Object> term(Term term) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("name", names.name(term));
    data.put("definition", names.definition(term));
    data.put("operands", indicesOf(term.args()));
    data.put("formula", term.sort().isBool());
    data.put("asserted", conjuncts.contains(term));
    return data;
  }

  private Map<String, Object> round(Round round, long fullClauses) {
    Finding finding = round.finding();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("approximation", round.approximation());
    data.put("kind", finding.kind().name());
    data.put("outcome", Narration.outcome(finding.kind()));
    data.put("explanation", Narration.explanation(round));
    data.put("variables", round.size().variables());
    data.put("clauses", round.size().clauses());
    data.put("fullClauses", fullClauses);
    data.put("assertions", round.conjuncts().size());
    data.put("precisions", byIndex(round.precisions(), p -> List.of(p.label(), p.share())));
    data.put("approximate", byIndex(finding.approximate(), LoopReport::value));
    data.put("exact", byIndex(finding.exact(), LoopReport::value));
    data.put("failed", finding.failed().stream().map(this::formula).toList());
    data.put("core", finding.core().stream().map(this::formula).toList());
    data.put("blocked", indicesOf(round.blocked()));
    data.put("raised", indicesOf(round.raised()));
    List<Object> ranking = new ArrayList<>();
    for (Finding.TermError error : finding.ranking()) {
      Integer index = indices.get(error.term());
      if (index != null) {
        ranking.add(List.of(index, error.relative(), error.increase()));
      }
    }
    data.put("ranking", ranking);
    return data;
  }

  /** The text of a formula, and its node: that of its atom if the negation is no term here. */
  private List<Object> formula(Term formula) {
    Term node = formula.is(Op.NOT) && !indices.containsKey(formula) ? formula.arg(0) : formula;
    return List.of(indices.getOrDefault(node, -1), names.formula(formula));
  }

  private List<Object> model(Model model) {
    List<Object> rows = new ArrayList<>();
    for (Term variable : script.variables()) {
      rows.add(List.of(variable.name(), value(model.get(variable))));
    }
    return rows;
  }

  /** The decimal, followed by the three fields if it is a float. */
  private static List<String> value(Value value) {
    List<String> parts = new ArrayList<>(List.of(Numerals.of(value)));
    if (value.sort().isFloat()) {
      parts.addAll(Numerals.fields(value.asFloat()));
    }
    return parts;
  }

  private <T> Map<Integer, Object> byIndex(Map<Term, T> known, Function<T, Object> show) {
    Map<Integer, Object> shown = new LinkedHashMap<>();
    indices.forEach(
        (term, index) -> {
          T value = known.get(term);
          if (value != null) {
            shown.put(index, show.apply(value));
          }
        });
    return shown;
  }

  private List<Integer> indicesOf(List<Term> terms) {
    return terms.stream().map(indices::get).filter(Objects::nonNull).distinct().toList();
  }
}
