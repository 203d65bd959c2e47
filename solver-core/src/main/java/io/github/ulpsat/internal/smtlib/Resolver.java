package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.ArrayTerms;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds what a name means where it stands, and applies that to its arguments. */
final class Resolver {
  private static final int[] NO_INDICES = {};

  /** The operators whose indices are names, or numerals of any size. */
  private static final Set<String> FREELY_INDEXED =
      Set.of("is", "update", "update-field", "as-array", "map", "divisible");

  /** Z3's older name for a tester is this before the constructor. */
  private static final String TESTER = "is-";

  /** A bound variable, and the one of the same name that it hides. */
  private record Binding(Term term, @Nullable Binding hidden) {}

  private final Scope scope;
  private final TermFactory terms;
  private final Operators operators;
  private Map<String, Binding> bindings = new HashMap<>();
  private boolean aboutModel;

  Resolver(Scope scope) {
    this.scope = scope;
    this.terms = scope.terms();
    this.operators = new Operators(terms);
  }

  TermFactory terms() {
    return terms;
  }

  Operators operators() {
    return operators;
  }

  /** Starts on a new term. Abstract values mean something only in a question about a model. */
  void start(boolean isAboutModel) {
    bindings = new HashMap<>();
    aboutModel = isAboutModel;
  }

  void bind(String name, Term term) {
    bindings.put(name, new Binding(term, bindings.get(name)));
  }

  void unbind(String name) {
    bindings.computeIfPresent(name, (n, binding) -> binding.hidden());
  }

  /** Refuses an unknown function before its arguments, which may be in a syntax of its own. */
  void requireKnown(Head head) {
    String name = head.name().text();
    boolean known =
        head.indices().isEmpty()
            ? scope.has(name)
                || bindings.containsKey(name)
                || head.isConstantArray()
                || isTester(name)
            : head.isBitVecLiteral() || FREELY_INDEXED.contains(name);
    if (!known && operators.find(name) == null) {
      throw unknown("function", head.name());
    }
  }

  Term apply(Head head, List<Term> args) {
    try {
      Term term = head.indices().isEmpty() ? plain(head, args) : indexed(head, args);
      return head.sort() == null ? term : operators.coerce(term, head.sort());
    } catch (SortException e) {
      String advice = Advice.on(head.name().text(), args);
      throw head.name().error("in " + head.name() + ": " + e.getMessage() + advice);
    } catch (LimitExceeded e) {
      throw ScriptError.unsupported(head.name().position(), e.reason());
    }
  }

  private ScriptError unknown(String what, Token name) {
    List<String> known = new ArrayList<>(new TreeSet<>(bindings.keySet()));
    known.addAll(scope.functions().all().keySet());
    known.addAll(Operators.names());
    return UnknownNames.error(what, name, known);
  }

  /** Looks a name up from the innermost scope outward; last of all, it may be a value. */
  private Term plain(Head head, List<Term> args) {
    Token name = head.name();
    if (head.isConstantArray()) {
      Operator.checkArity(1, 1, args.size());
      return constantArray(Objects.requireNonNull(head.sort()), args.get(0));
    }
    if (name.isSymbol()) {
      Binding binding = bindings.get(name.text());
      if (binding != null && args.isEmpty()) {
        return binding.term();
      }
      Scope.Meaning meaning = scope.functions().get(name.text());
      boolean hidesOperator = meaning != null && (args.isEmpty() || takesArguments(meaning));
      Operator operator = hidesOperator ? null : operators.find(name.text());
      if (operator != null) {
        return operator.apply(NO_INDICES, args);
      }
      if (meaning != null) {
        return call(head, meaning, args);
      }
      if (isTester(name.text())) {
        return members().test(name.text().substring(TESTER.length()), args);
      }
      Operator.checkArity(0, 0, args.size());
    }
    return terms.constant(value(head));
  }

  private Value value(Head head) {
    Token name = head.name();
    Value value =
        name.is(Token.Kind.QUOTED_SYMBOL) ? null : Literals.parse(name.text(), scope.numeralSort());
    if (value == null && name.text().startsWith("@")) {
      value = AbstractValues.parse(name.text(), head.sort(), scope);
      if (value != null && !aboutModel) {
        throw name.error("the abstract value " + name + " may be used only in get-value and eval");
      }
    }
    if (value == null) {
      throw name.isSymbol() ? unknown("constant", name) : name.error("malformed literal " + name);
    }
    return value;
  }

  /** An array with several indices is an array of arrays, so the element may lie deeper. */
  private Term constantArray(Sort sort, Term element) {
    Term inner =
        sort.element().isArray()
                && !sort.element().equals(element.sort())
                && !element.sort().isArray()
            ? constantArray(sort.element(), element)
            : operators.coerce(element, sort.element());
    return terms.convert(Op.CONST_ARRAY, sort, inner);
  }

  private boolean isTester(String name) {
    return name.startsWith(TESTER)
        && scope.functions().get(name.substring(TESTER.length())) instanceof Scope.Constructs;
  }

  /** A script's own function hides an operator of that name; a constant does not. */
  private static boolean takesArguments(Scope.Meaning meaning) {
    return meaning instanceof Scope.Selects || !domain(meaning).isEmpty();
  }

  private static List<Sort> domain(Scope.Meaning meaning) {
    if (meaning instanceof Scope.Declared declared) {
      return declared.symbol().domain();
    }
    if (meaning instanceof Scope.Defined defined) {
      return defined.domain();
    }
    return meaning instanceof Scope.Constructs constructs
        ? constructs.template().fieldSorts(constructs.index())
        : List.of();
  }

  private Term call(Head head, Scope.Meaning meaning, List<Term> written) {
    if (meaning instanceof Scope.Declared declared) {
      return terms.apply(declared.symbol(), operators.coerce(written, domain(meaning)));
    }
    if (meaning instanceof Scope.Defined defined) {
      return scope.macros().expand(defined.body(), operators.coerce(written, domain(meaning)));
    }
    if (meaning instanceof Scope.Named named) {
      Operator.checkArity(0, 0, written.size());
      return named.term();
    }
    return meaning instanceof Scope.Constructs constructs
        ? members().construct(constructs, head.sort(), written)
        : members().select(head.name().text(), written);
  }

  private Term indexed(Head head, List<Term> args) {
    requireKnown(head);
    String name = head.name().text();
    if (FREELY_INDEXED.contains(name)) {
      Token index = head.onlyIndex();
      return switch (name) {
        case "is" -> members().test(index.text(), args);
        case "as-array" -> asArray(index, args);
        case "map" -> map(index, args);
        case "divisible" -> operators.divisible(Literals.numeral(index), args);
        default -> members().update(index.text(), args);
      };
    }
    int[] indices = new int[head.indices().size()];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = Literals.count(head.indices().get(i));
    }
    if (!head.isBitVecLiteral()) {
      return operators.apply(name, indices, args);
    }
    BigInteger number = Literals.numeral(name.substring(2));
    return Operator.indexed(1, 0, (width, none) -> terms.bitVec(width[0], number))
        .apply(indices, args);
  }

  /** A script's function as an array. */
  private Term asArray(Token function, List<Term> args) {
    Operator.checkArity(0, 0, args.size());
    Scope.Meaning meaning = scope.functions().get(function.text());
    if (meaning == null || domain(meaning).isEmpty()) {
      throw function.unexpected("a declared or defined function");
    }
    List<Term> indices = domain(meaning).stream().map(sort -> terms.variable("i", sort)).toList();
    return new Binders(terms, Budget.unlimited())
        .lambda(indices, call(Head.of(function), meaning, indices));
  }

  private Term map(Token function, List<Term> arrays) {
    requireKnown(Head.of(function));
    Operator.checkArity(1, Operator.ANY, arrays.size());
    return new ArrayTerms(terms).map(arrays, elements -> apply(Head.of(function), elements));
  }

  private DatatypeMembers members() {
    return new DatatypeMembers(terms, operators);
  }
}
