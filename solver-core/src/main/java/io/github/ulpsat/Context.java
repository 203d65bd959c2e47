package io.github.ulpsat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.smtlib.Command;
import io.github.ulpsat.internal.smtlib.CommandReader;
import io.github.ulpsat.internal.smtlib.Operators;
import io.github.ulpsat.internal.smtlib.Scope;
import io.github.ulpsat.internal.smtlib.ScriptError;
import io.github.ulpsat.internal.smtlib.Syntax;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.DatatypeTerms;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;

/** The terms and names of one solver, and the border between typed terms and internal ones. */
final class Context {
  final TermFactory terms = new TermFactory();
  final Scope scope = new Scope(terms);
  final Operators operators = new Operators(terms);
  final DatatypeTerms datatypes = new DatatypeTerms(terms);
  final Binders binders = new Binders(terms, Budget.unlimited());

  /** Shared, so that a binder shows the same variables every time that it is taken apart. */
  final Anatomy anatomy = new Anatomy(this);

  Term wrap(io.github.ulpsat.internal.term.Term node) {
    return switch (node.sort().kind()) {
      case BOOL -> new BoolTerm(this, node);
      case MODE -> new ModeTerm(this, node);
      case BIT_VEC -> new BitVecTerm(this, node);
      case FLOAT -> new FloatTerm(this, node);
      case INT -> new IntTerm(this, node);
      case REAL -> new RealTerm(this, node);
      case ARRAY -> new ArrayTerm<>(this, node);
      case UNINTERPRETED -> new OpaqueTerm(this, node);
      case DATATYPE -> new DatatypeTerm(this, node);
    };
  }

  Term wrap(Value value) {
    return wrap(terms.constant(value));
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  <T extends Term> T literal(Value value) {
    return build(() -> terms.constant(value));
  }

  FunctionSymbol<?> wrap(Symbol symbol) {
    return new FunctionSymbol<>(this, symbol);
  }

  /** Builds a term of the type that the caller's signature promises for its sort. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T extends Term> T build(Supplier<io.github.ulpsat.internal.term.Term> node) {
    return (T) wrap(withinLimits(node));
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  <T extends Term> T apply(String operator, int[] indices, Term... operands) {
    for (int index : indices) {
      if (index < 0) {
        throw new IllegalArgumentException(operator + " cannot take the index " + index);
      }
    }
    return build(() -> operators.apply(operator, indices, unwrap(List.of(operands))));
  }

  io.github.ulpsat.internal.term.Term unwrap(Term term) {
    requireOwn(term.context);
    return term.node;
  }

  List<io.github.ulpsat.internal.term.Term> unwrap(Collection<? extends Term> all) {
    return all.stream().map(this::unwrap).toList();
  }

  void requireOwn(Context other) {
    if (!equals(other)) {
      throw new IllegalArgumentException("the term belongs to another solver");
    }
  }

  /** Other sorts belong to no solver, but a datatype's constructors are names in one. */
  void requireOwn(Sort<?> sort) {
    if (sort.kind() == Sort.Kind.DATATYPE && !scope.declares(sort.sort)) {
      throw new IllegalArgumentException("the datatype " + sort + " belongs to another solver");
    }
    sort.parameters().forEach(this::requireOwn);
  }

  ModeTerm mode(Rounding mode) {
    return mode instanceof ModeTerm term ? term : apply(((RoundingMode) mode).name(), new int[0]);
  }

  io.github.ulpsat.internal.term.Term forall(
      List<io.github.ulpsat.internal.term.Term> variables,
      io.github.ulpsat.internal.term.Term body,
      List<List<io.github.ulpsat.internal.term.Term>> patterns) {
    variables.forEach(this::requireVariable);
    if (patterns.contains(List.of())) {
      throw new IllegalArgumentException("a pattern needs at least 1 term");
    }
    return binders.forall(variables, body, patterns);
  }

  io.github.ulpsat.internal.term.Term lambda(
      io.github.ulpsat.internal.term.Term index, io.github.ulpsat.internal.term.Term element) {
    requireVariable(index);
    return binders.lambda(List.of(index), element);
  }

  Symbol declare(String name, List<? extends Sort<?>> domain, Sort<?> range) {
    requireWritable(name);
    Optional<String> objection =
        operators.isHiddenBy(name, !domain.isEmpty())
            ? Optional.of("is a built-in name")
            : scope.objectionTo(name);
    if (objection.isPresent()) {
      throw new IllegalArgumentException("'" + name + "' " + objection.get());
    }
    domain.forEach(this::requireOwn);
    requireOwn(range);
    return scope.declare(name, domain.stream().map(sort -> sort.sort).toList(), range.sort);
  }

  Sort<OpaqueTerm> declareSort(String name) {
    requireWritable(name);
    if (!scope.declareSort(name)) {
      throw new IllegalArgumentException("the sort '" + name + "' is already declared");
    }
    return Sort.declared(name);
  }

  Sort<DatatypeTerm> declareDatatype(
      String name, Function<Sort<DatatypeTerm>, List<DatatypeConstructor>> definition) {
    requireWritable(name);
    AtomicBoolean begun = new AtomicBoolean();
    Sort<DatatypeTerm> declared =
        new Sort<>(
            scope.declareDatatype(
                name,
                self -> {
                  if (begun.getAndSet(true)) {
                    throw new IllegalStateException(name + " has no constructors yet");
                  }
                  return definition.apply(new Sort<>(self)).stream()
                      .map(DatatypeConstructor::variant)
                      .toList();
                }));
    declared.constructors().forEach(each -> each.fields().values().forEach(this::requireOwn));
    return declared;
  }

  /** The assertions of a script. Its names are declared only if all of it can be read. */
  List<BoolTerm> parseScript(Reader in) {
    return parse(
        in,
        reader -> {
          List<BoolTerm> formulas = new ArrayList<>();
          reader.forbidStack();
          for (Command command = reader.next();
              command != null && command.kind() != Command.Kind.EXIT;
              command = reader.next()) {
            if (command.kind() == Command.Kind.ASSERT) {
              formulas.add(new BoolTerm(this, command.terms().get(0)));
            }
          }
          return List.copyOf(formulas);
        });
  }

  <T extends Term> T parseTerm(String text, Sort<T> sort) {
    return build(() -> parse(new StringReader(text), reader -> reader.wholeTerm(sort.sort)));
  }

  /** Tells the user of a limit, or of a wrong sort, by an exception of the JDK's. */
  static <T> T withinLimits(Supplier<T> task) {
    try {
      return task.get();
    } catch (LimitExceeded | SortException e) {
      IllegalArgumentException refusal = new IllegalArgumentException(e.getMessage());
      refusal.setStackTrace(e.getStackTrace());
      throw refusal;
    }
  }

  /** As {@link #withinLimits}, and a task that fails leaves no declaration behind. */
  <T> T atomically(Supplier<T> task) {
    Runnable undo = scope.checkpoint();
    try {
      return withinLimits(task);
    } catch (RuntimeException e) {
      undo.run();
      throw e;
    }
  }

  private <T> T parse(Reader in, Function<CommandReader, T> task) {
    try {
      return atomically(() -> task.apply(new CommandReader(in, scope)));
    } catch (ScriptError e) {
      throw new SmtLibException(e);
    } finally {
      scope.setLogic("ALL");
    }
  }

  private void requireVariable(io.github.ulpsat.internal.term.Term node) {
    if (!node.isVariable()) {
      throw new IllegalArgumentException("only a variable can be bound, not " + wrap(node));
    }
  }

  static void requireWritable(String name) {
    if (!Syntax.isWritable(name)) {
      throw new IllegalArgumentException("a name may not contain | or \\: " + name);
    }
  }
}
