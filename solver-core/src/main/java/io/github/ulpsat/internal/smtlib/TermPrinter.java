package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Binder;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Prints terms without recursion, naming shared ones so that the text is linear in the graph. */
final class TermPrinter {
  /** Output that is still to come. */
  private sealed interface Piece {}

  private record Text(String text) implements Piece {}

  /** A term, among the names of its binder. It is spelt out if this is where it gets its name. */
  private record Use(Term term, Map<Term, String> names, boolean defining) implements Piece {}

  private final StringBuilder text = new StringBuilder();
  private final Set<String> taken = new HashSet<>();
  private int nextName;

  String withLets(Term root) {
    noteNames(List.of(root));
    List<Piece> pieces = new ArrayList<>();
    addWithLets(root, new HashMap<>(), pieces);
    return write(pieces);
  }

  String asAssertions(List<Term> formulas, Collection<String> declared) {
    taken.addAll(declared);
    noteNames(formulas);
    Map<Term, String> names = new HashMap<>();
    List<Piece> pieces = new ArrayList<>();
    for (Term term : shared(formulas)) {
      pieces.add(new Text("(define-fun " + name(term, names) + " () " + term.sort() + " "));
      pieces.add(new Use(term, names, true));
      pieces.add(new Text(")\n"));
    }
    for (Term formula : formulas) {
      pieces.addAll(List.of(new Text("(assert "), new Use(formula, names, false), new Text(")\n")));
    }
    return write(pieces);
  }

  /** The body of a definition, in which the parameters have these names. */
  String body(Term root, Map<Term, String> parameters) {
    taken.addAll(parameters.values());
    noteNames(List.of(root));
    List<Piece> pieces = new ArrayList<>();
    addWithLets(root, new HashMap<>(parameters), pieces);
    return write(pieces);
  }

  /** A lambda, given the text of its operands. Each is written once, however often it is used. */
  String lambda(Binder binder, List<String> operands) {
    noteNames(List.of(binder.body()));
    List<String> names = new ArrayList<>();
    List<String> bindings = new ArrayList<>();
    for (String operand : operands) {
      names.add(unused("?t" + nextName++));
      bindings.add("(" + names.get(names.size() - 1) + " " + operand + ")");
    }
    String lambda = write(binding("lambda", binder, binder.body(), names));
    return operands.isEmpty() ? lambda : "(let " + Printer.list(bindings) + " " + lambda + ")";
  }

  private void noteNames(List<Term> roots) {
    Set<Sort> datatypes = new HashSet<>();
    for (Term term : Terms.withinBinders(roots, Budget.unlimited())) {
      if (term.isVariable() || term.is(Op.APPLY)) {
        taken.add(term.name());
      } else if (term.is(Op.FIELD)) {
        taken.add(term.field().name());
      }
      if (term.sort().isDatatype() && datatypes.add(term.sort())) {
        term.sort().datatype().constructors().forEach(constructor -> taken.add(constructor.name()));
      }
    }
  }

  /** The compound terms that occur more than once, or that a binder captures; operands first. */
  private static Set<Term> shared(List<Term> roots) {
    Set<Term> shared = new TreeSet<>();
    Set<Term> seen = new HashSet<>();
    Deque<Term> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      if (seen.add(term)) {
        shown(term).forEach(pending::push);
        if (term.isBinder()) {
          term.args().forEach(pending::push);
        }
      } else if (term.arity() > 0 || term.isBinder()) {
        shared.add(term);
      }
    }
    return shared;
  }

  private void addWithLets(Term root, Map<Term, String> names, List<Piece> pieces) {
    Set<Term> shared = shared(List.of(root));
    for (Term term : shared) {
      pieces.add(new Text("(let ((" + name(term, names) + " "));
      pieces.add(new Use(term, names, true));
      pieces.add(new Text(")) "));
    }
    pieces.add(new Use(root, names, false));
    pieces.add(new Text(")".repeat(shared.size())));
  }

  private String name(Term term, Map<Term, String> names) {
    String name = unused("?t" + nextName++);
    names.put(term, name);
    return name;
  }

  private String unused(String wanted) {
    String name = wanted;
    while (!taken.add(name)) {
      name = wanted + "!" + nextName++;
    }
    return name;
  }

  private String write(List<Piece> pieces) {
    Deque<Iterator<Piece>> open = new ArrayDeque<>(List.of(pieces.iterator()));
    while (!open.isEmpty()) {
      if (!open.getFirst().hasNext()) {
        open.pop();
        continue;
      }
      Piece piece = open.getFirst().next();
      if (piece instanceof Use use) {
        open.push(piecesOf(use).iterator());
      } else {
        text.append(((Text) piece).text());
      }
    }
    return text.toString();
  }

  private List<Piece> piecesOf(Use use) {
    Term term = use.term();
    String name = use.names().get(term);
    if (name != null && !use.defining()) {
      return List.of(new Text(name));
    }
    if (term.isBinder()) {
      return binding(term.op().symbol(), term.binder(), term.binder().body(), operands(term, use));
    }
    if (isExists(term) && !use.names().containsKey(term.arg(0))) {
      Binder binder = term.arg(0).binder();
      return binding("exists", binder, binder.body().arg(0), operands(term.arg(0), use));
    }
    if (term.arity() == 0) {
      return List.of(new Text(head(term)));
    }
    List<Piece> pieces = new ArrayList<>(List.of(new Text("(" + head(term))));
    for (Term arg : shown(term)) {
      pieces.add(new Text(" "));
      pieces.add(new Use(arg, use.names(), false));
    }
    pieces.add(new Text(")"));
    return pieces;
  }

  private static boolean isExists(Term term) {
    return term.is(Op.NOT) && term.arg(0).is(Op.FORALL) && term.arg(0).binder().body().is(Op.NOT);
  }

  /** What a binder captures has a name, or is a word. */
  private static List<String> operands(Term binding, Use use) {
    return binding.args().stream().map(arg -> use.names().getOrDefault(arg, head(arg))).toList();
  }

  private List<Piece> binding(String word, Binder binder, Term body, List<String> operands) {
    Map<Term, String> names = new HashMap<>();
    List<String> variables = new ArrayList<>();
    for (int i = 0; i < binder.arity(); i++) {
      String wanted = binder.names().get(i);
      boolean hides = Operators.names().contains(wanted);
      String name = Syntax.symbol(unused(hides ? "?" + wanted : wanted));
      names.put(binder.slots().get(i), name);
      variables.add("(" + name + " " + binder.slots().get(i).sort() + ")");
    }
    for (int i = 0; i < operands.size(); i++) {
      names.put(binder.slots().get(binder.arity() + i), operands.get(i));
    }
    boolean plain = binder.patterns().isEmpty();
    List<Piece> pieces = new ArrayList<>();
    pieces.add(new Text("(" + word + " " + Printer.list(variables) + (plain ? " " : " (! ")));
    addWithLets(body, new HashMap<>(names), pieces);
    for (List<Term> pattern : binder.patterns()) {
      for (int i = 0; i < pattern.size(); i++) {
        pieces.add(new Text(i == 0 ? " :pattern (" : " "));
        addWithLets(pattern.get(i), new HashMap<>(names), pieces);
      }
      pieces.add(new Text(")"));
    }
    pieces.add(new Text(plain ? ")" : "))"));
    return pieces;
  }

  private static List<Term> shown(Term term) {
    if (term.is(Op.FIELD)) {
      return term.args().subList(0, 1);
    }
    return term.op().hasFallback() ? term.args().subList(0, term.arity() - 1) : term.args();
  }

  private static String head(Term term) {
    Sort sort = term.sort();
    return switch (term.op()) {
      case CONSTANT -> Printer.value(term.value());
      case VARIABLE, APPLY -> Syntax.symbol(term.name());
      case BV_EXTRACT -> indexed(term, term.high() + " " + term.low());
      case BV_SIGN_EXTEND -> indexed(term, "" + (sort.width() - term.arg(0).sort().width()));
      case FP_TO_SBV, FP_TO_UBV, INT_TO_BV -> indexed(term, "" + sort.width());
      case FP_FROM_BITS, FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL ->
          indexed(term, sort.format().exponentBits() + " " + sort.format().significandBits());
      case CONSTRUCT -> Printer.constructor(term.constructor());
      case IS -> indexed(term, Syntax.symbol(term.constructor().name()));
      case FIELD -> Syntax.symbol(term.field().name());
      case CONST_ARRAY -> "(as const " + sort + ")";
      default -> term.op().symbol();
    };
  }

  private static String indexed(Term term, String indices) {
    return "(_ " + term.op().symbol() + " " + indices + ")";
  }
}
