package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The names that a script has introduced, level by level of the assertion stack. */
public final class Scope {
  /** What the name of a function or constant stands for. */
  sealed interface Meaning {}

  /** An uninterpreted function or constant. */
  record Declared(Symbol symbol) implements Meaning {}

  /** A macro, whose body is written over the parameters of {@link Macros}. */
  record Defined(List<Sort> domain, Term body) implements Meaning {}

  /** A term with a {@code :named} annotation. */
  record Named(Term term) implements Meaning {}

  /** A constructor of a datatype. */
  record Constructs(DatatypeTemplate template, int index) implements Meaning {}

  /** A selector. Datatypes may share its name, since the argument tells which is meant. */
  record Selects() implements Meaning {}

  private final TermFactory terms;
  private final Macros macros;
  private final Table<Meaning> functions = new Table<>();
  private final Table<SortTemplate> sorts = new Table<>();
  private final Table<Integer> sortArities = new Table<>();
  private final Table<List<DatatypeTemplate>> datatypes = new Table<>();
  private Sort numeralSort = Sort.INT;
  private boolean global;
  private long level;

  public Scope(TermFactory terms) {
    this.terms = terms;
    this.macros = new Macros(terms);
  }

  public TermFactory terms() {
    return terms;
  }

  /** The logic matters only to numerals, which are Real where there are reals and no integers. */
  public void setLogic(String logic) {
    boolean realsOnly = logic.endsWith("RDL") || (logic.contains("RA") && !logic.contains("IRA"));
    numeralSort = realsOnly ? Sort.REAL : Sort.INT;
  }

  /** Whether names outlive the level that introduced them. */
  public void setGlobal(boolean global) {
    this.global = global;
  }

  public void push(int levels) {
    level += levels;
  }

  public void pop(int levels) {
    level -= levels;
    dropAbove(level);
  }

  /** Empties the stack, the first level included. */
  public void clear() {
    level = 0;
    dropAbove(-1);
  }

  public long level() {
    return level;
  }

  public boolean has(String name) {
    return functions.get(name) != null;
  }

  /** The names of all operators, sorts and functions that a term may use here. */
  public Set<String> names() {
    Set<String> names = new TreeSet<>(Operators.names());
    names.addAll(SortParser.names(this));
    names.addAll(functions.all().keySet());
    return names;
  }

  /** The declared function or constant of that name. */
  public Optional<Symbol> declaration(String name) {
    return functions.get(name) instanceof Declared declared
        ? Optional.of(declared.symbol())
        : Optional.empty();
  }

  /** The sort that was declared or defined under that name, with so many parameters. */
  public Optional<Sort> sort(String name, List<Sort> parameters) {
    return Optional.ofNullable(sorts.get(name))
        .filter(template -> template.arity() == parameters.size())
        .map(template -> template.instance(parameters));
  }

  /** Why a function or constant cannot take this name, if it cannot. */
  public Optional<String> objectionTo(String name) {
    if (has(name)) {
      return Optional.of("is already declared");
    }
    return Operators.isCore(name) ? Optional.of("is a built-in name") : Optional.empty();
  }

  /** Declares a function or constant under a name to which there is no objection. */
  public Symbol declare(String name, List<Sort> domain, Sort range) {
    Symbol symbol = terms.function(name, domain, range);
    put(name, new Declared(symbol));
    return symbol;
  }

  /** Gives a term a name to which there is no objection. */
  public void name(String name, Term term) {
    put(name, new Named(term));
  }

  /** Declares a sort without parameters; false if the name is taken. */
  public boolean declareSort(String name) {
    boolean free = sorts.get(name) == null && !SortParser.isBuiltIn(name);
    if (free) {
      declareSort(name, 0);
    }
    return free;
  }

  void declareSort(String name, int arity) {
    putSort(name, SortTemplate.declared(name, arity));
    sortArities.put(name, arity, level);
  }

  /**
   * Declares a datatype without parameters, with its constructors and selectors.
   *
   * @param variants gives the constructors, from the new sort itself
   * @throws SortException if a name is taken or there is no finite value; nothing is declared then
   */
  public Sort declareDatatype(String name, Function<Sort, List<Datatype.Variant>> variants) {
    requireFreeSort(name);
    DatatypeTemplate template = new DatatypeTemplate(name, 0);
    template.define((self, parameters) -> variants.apply(self));
    Runnable undo = checkpoint();
    try {
      putSort(name, template.sort());
      declareMembers(List.of(template));
    } catch (SortException | LimitExceeded e) {
      undo.run();
      throw e;
    }
    return template.generic().sort();
  }

  void requireFreeSort(String name) {
    if (sorts.get(name) != null || SortParser.isBuiltIn(name)) {
      throw new SortException("the sort '" + name + "' is already declared");
    }
  }

  /** Whether a datatype was declared here, and not in another scope. */
  public boolean declares(Sort datatype) {
    return !groupOf(datatype).isEmpty();
  }

  /** The declarations that were made together with a datatype's; none if it is not from here. */
  List<DatatypeTemplate> groupOf(Sort datatype) {
    return datatypes().stream()
        .filter(group -> group.stream().anyMatch(member -> member.hasInstance(datatype)))
        .findFirst()
        .orElse(List.of());
  }

  /** Declares the constructors and selectors of datatypes that were declared together. */
  void declareMembers(List<DatatypeTemplate> group) {
    for (DatatypeTemplate template : group) {
      Datatype generic = template.generic();
      generic.example();
      for (Datatype.Constructor constructor : generic.constructors()) {
        putMember(constructor.name(), new Constructs(template, constructor.index()));
      }
      Set<String> own = new HashSet<>();
      for (Datatype.Field field : generic.fields()) {
        if (!own.add(field.name()) || !(functions.get(field.name()) instanceof Selects)) {
          putMember(field.name(), new Selects());
        }
      }
    }
    datatypes.put(group.get(0).name(), group, level);
  }

  private void putMember(String name, Meaning meaning) {
    Optional<String> objection = objectionTo(name);
    if (objection.isPresent()) {
      throw new SortException("'" + name + "' " + objection.get());
    }
    put(name, meaning);
  }

  /** The datatypes, in the groups in which they were declared. */
  Collection<List<DatatypeTemplate>> datatypes() {
    return datatypes.all().values();
  }

  boolean isGlobal() {
    return global;
  }

  /** The declared sorts, with the number of parameters of each. */
  Map<String, Integer> declaredSorts() {
    return sortArities.all();
  }

  /** The uninterpreted functions and constants, in the order of declaration. */
  public List<Symbol> declarations() {
    List<Symbol> symbols = new ArrayList<>();
    for (Meaning meaning : functions.all().values()) {
      if (meaning instanceof Declared declared) {
        symbols.add(declared.symbol());
      }
    }
    return symbols;
  }

  /** The terms with a {@code :named} annotation. */
  public Map<String, Term> namedTerms() {
    Map<String, Term> found = new LinkedHashMap<>();
    for (Map.Entry<String, Meaning> entry : functions.all().entrySet()) {
      if (entry.getValue() instanceof Named named) {
        found.put(entry.getKey(), named.term());
      }
    }
    return found;
  }

  /** An action that takes back every name introduced from now on. */
  public Runnable checkpoint() {
    int functionCount = functions.size();
    int sortCount = sorts.size();
    int arityCount = sortArities.size();
    int datatypeCount = datatypes.size();
    return () -> {
      functions.truncate(functionCount);
      sorts.truncate(sortCount);
      sortArities.truncate(arityCount);
      datatypes.truncate(datatypeCount);
    };
  }

  /** The text of a name that is about to be introduced. */
  String unused(Token name) {
    Optional<String> objection = objectionTo(name.text());
    if (objection.isPresent()) {
      throw name.error(name + " " + objection.get());
    }
    return name.text();
  }

  void put(String name, Meaning meaning) {
    functions.put(name, meaning, level);
  }

  void putSort(String name, SortTemplate template) {
    sorts.put(name, template, level);
  }

  Table<Meaning> functions() {
    return functions;
  }

  Table<SortTemplate> sorts() {
    return sorts;
  }

  Macros macros() {
    return macros;
  }

  Sort numeralSort() {
    return numeralSort;
  }

  private void dropAbove(long kept) {
    if (!global) {
      functions.dropAbove(kept);
      sorts.dropAbove(kept);
      sortArities.dropAbove(kept);
      datatypes.dropAbove(kept);
    }
    macros.forget();
    terms.release();
  }
}
