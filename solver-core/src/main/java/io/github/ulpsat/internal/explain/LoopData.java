package io.github.ulpsat.internal.explain;

import io.github.ulpsat.internal.approximation.events.Finding;
import io.github.ulpsat.internal.approximation.events.Narration;
import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.cnf.ClauseSink;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.session.Watch;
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

/**
 * The rounds of a run as plain data, in which a term is its index. Once the time is up, what is
 * costly to find is left out: first the size at full precision, then the values of later rounds.
 */
final class LoopData {
  /** A browser draws no more in reasonable time. */
  private static final int MAX_TERMS = 15_000;

  private final Script script;
  private final List<Round> rounds;
  private final Watch watch;
  private final Map<Term, Integer> indices = new LinkedHashMap<>();
  private final Set<Term> conjuncts = new LinkedHashSet<>();
  private final Map<Value, List<String>> written = new HashMap<>();
  private final int omitted;
  private final TermNames names;

  LoopData(Script script, List<Round> rounds, Watch watch) {
    this.script = script;
    this.rounds = rounds;
    this.watch = watch;
    rounds.forEach(round -> conjuncts.addAll(round.conjuncts()));
    List<Term> terms = Terms.postOrder(conjuncts, Budget.unlimited());
    terms.removeIf(Term::isConstant);
    List<Term> shown = terms.subList(0, Math.min(terms.size(), MAX_TERMS));
    shown.forEach(term -> indices.put(term, indices.size()));
    this.omitted = terms.size() - shown.size();
    this.names = new TermNames(script, shown, new Budget(watch));
  }

  Map<String, Object> of(Outcome outcome) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("reason", outcome instanceof Outcome.Unknown unknown ? unknown.reason() : "");
    data.put("omitted", omitted);
    data.put("terms", indices.keySet().stream().map(this::term).toList());
    data.put("model", outcome instanceof Outcome.Sat sat ? model(sat.model()) : List.of());
    List<Map<String, Object>> steps = rounds.stream().map(this::round).toList();
    Map<List<Term>, Long> fullSizes = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      long clauses = fullSizes.computeIfAbsent(rounds.get(i).conjuncts(), this::clauses);
      steps.get(i).put("fullClauses", clauses);
    }
    data.put("rounds", steps);
    data.put("hurried", watch.remainingNanos() <= 0);
    return data;
  }

  /** The size of the CNF at the declared precision; 0 if there is none, or it is out of reach. */
  private long clauses(List<Term> formulas) {
    Budget budget = new Budget(watch);
    Circuit circuit = new Circuit();
    Blaster blaster = new Blaster(circuit);
    CnfEncoder encoder = new CnfEncoder(circuit, new Discard());
    try {
      if (!Terms.postOrder(formulas, budget).stream().allMatch(Blaster::supports)) {
        return 0;
      }
      formulas.forEach(formula -> blaster.blast(formula, budget));
      formulas.forEach(formula -> encoder.require(blaster.wire(formula)));
      encoder.flush(budget);
      return encoder.clauses();
    } catch (LimitExceeded | Stopped outOfReach) {
      return 0;
    }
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

  private Map<String, Object> round(Round round) {
    Finding finding = round.finding();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("approximation", round.approximation());
    data.put("kind", finding.kind().name());
    data.put("outcome", Narration.outcome(finding.kind()));
    data.put("explanation", Narration.explanation(round));
    data.put("variables", round.size().variables());
    data.put("clauses", round.size().clauses());
    data.put("assertions", round.conjuncts().size());
    data.put("precisions", byIndex(round.precisions(), p -> List.of(p.name(), p.share())));
    boolean inTime = watch.remainingNanos() > 0;
    data.put("approximate", inTime ? byIndex(finding.approximate(), this::value) : Map.of());
    data.put("exact", inTime ? byIndex(finding.exact(), this::value) : Map.of());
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
  private List<String> value(Value value) {
    return written.computeIfAbsent(value, LoopData::write);
  }

  private static List<String> write(Value value) {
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
