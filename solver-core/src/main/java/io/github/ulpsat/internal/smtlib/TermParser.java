package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.smtlib.Token.Kind;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads terms. Each open parenthesis is a frame on an explicit stack, so depth is no concern. */
final class TermParser {
  private static final int[] NO_INDICES = {};

  /** A function's name with its indices, and the sort that {@code as} gave it. */
  private record Head(Token name, List<Token> indices, @Nullable Sort sort) {}

  /** A bound variable, and the one of the same name that it hides. */
  private record Binding(Term term, @Nullable Binding hidden) {}

  /** A term whose closing parenthesis is still to come. */
  private interface Frame {
    /** Takes the next subterm. Returns the whole term if that was the last, else null. */
    @Nullable Term take(Term subterm);
  }

  private final Lexer lexer;
  private final Scope scope;
  private final SortParser sorts;
  private final TermFactory terms;
  private final Operators operators;
  private final List<String> labels = new ArrayList<>();
  private Deque<Frame> frames = new ArrayDeque<>();
  private final Deque<Quantifier> quantifiers = new ArrayDeque<>();
  private Map<String, Binding> bindings = new HashMap<>();

  TermParser(Lexer lexer, Scope scope, SortParser sorts) {
    this.lexer = lexer;
    this.scope = scope;
    this.sorts = sorts;
    this.terms = scope.terms();
    this.operators = new Operators(terms);
  }

  Term term() {
    return term(Map.of());
  }

  /** Reads a term of a given sort, in which the given names are bound. */
  Term term(Sort sort, Map<String, Term> parameters) {
    Position start = lexer.peek().position();
    Term term = term(parameters);
    try {
      return operators.coerce(term, sort);
    } catch (SortException e) {
      throw new ScriptError(start, String.valueOf(e.getMessage()));
    }
  }

  /** The names that annotations gave to the whole of the term read last. */
  List<String> labels() {
    return List.copyOf(labels);
  }

  private Term term(Map<String, Term> parameters) {
    labels.clear();
    quantifiers.clear();
    frames = new ArrayDeque<>();
    bindings = new HashMap<>();
    parameters.forEach(this::bind);
    while (true) {
      Term finished = begin();
      while (finished != null) {
        Frame frame = frames.peek();
        if (frame == null) {
          return finished;
        }
        finished = frame.take(finished);
        if (finished != null) {
          frames.pop();
        }
      }
    }
  }

  /** Reads a term without subterms, or opens a frame and returns null. */
  private @Nullable Term begin() {
    Token token = lexer.next();
    if (token.isSymbol() || token.is(Kind.LITERAL)) {
      return apply(new Head(token, List.of(), null), List.of());
    }
    if (token.is(Kind.STRING)) {
      throw UnknownNames.unsupported("strings", token);
    }
    if (!token.is(Kind.OPEN)) {
      throw token.unexpected("a term");
    }
    Token first = lexer.peek();
    if (first.isWord("_") || first.isWord("as")) {
      return apply(compoundHead(), List.of());
    }
    if (first.isWord("let")) {
      lexer.next();
      frames.push(new Let());
    } else if (first.isWord("!")) {
      lexer.next();
      frames.push(new Annotation());
    } else if (first.isWord("forall") || first.isWord("exists") || first.isWord("lambda")) {
      frames.push(new Quantifier(lexer.next()));
    } else {
      Head head = lexer.accept(Kind.OPEN) ? compoundHead() : plainHead();
      requireKnown(head);
      if (lexer.accept(Kind.CLOSE)) {
        return apply(head, List.of());
      }
      List<Term> args = new ArrayList<>(4);
      frames.push(
          arg -> {
            args.add(arg);
            return lexer.accept(Kind.CLOSE) ? apply(head, args) : null;
          });
    }
    return null;
  }

  private Head plainHead() {
    return new Head(lexer.expectSymbol(), List.of(), null);
  }

  /** Reads {@code (_ name indices)} or {@code (as name sort)}, after its open parenthesis. */
  private Head compoundHead() {
    if (!lexer.peek().isWord("as")) {
      return indexedHead();
    }
    lexer.next();
    Head plain = lexer.accept(Kind.OPEN) ? indexedHead() : plainHead();
    Head head = new Head(plain.name(), plain.indices(), sorts.sort());
    lexer.expectClose();
    return head;
  }

  private Head indexedHead() {
    Token underscore = lexer.next();
    if (underscore.isWord("lambda")) {
      throw UnknownNames.error("function", underscore, List.of());
    }
    if (!underscore.isWord("_")) {
      throw underscore.unexpected("'_' or 'as'");
    }
    Token name = lexer.expectSymbol();
    if (!isBitVecLiteral(name) && operators.find(name.text()) == null) {
      throw UnknownNames.error("function", name, Operators.names());
    }
    List<Token> indices = new ArrayList<>(2);
    do {
      indices.add(lexer.expect(Kind.LITERAL, "a numeral"));
    } while (!lexer.accept(Kind.CLOSE));
    return new Head(name, indices, null);
  }

  private static boolean isBitVecLiteral(Token name) {
    return name.text().startsWith("bv") && Literals.isNumeral(name.text().substring(2));
  }

  /** Refuses an unknown function before its arguments, which may be in a syntax of its own. */
  private void requireKnown(Head head) {
    String name = head.name().text();
    if (head.indices().isEmpty()
        && operators.find(name) == null
        && !scope.has(name)
        && !bindings.containsKey(name)
        && !isConstantArray(head)) {
      throw unknown("function", head.name());
    }
  }

  private static boolean isConstantArray(Head head) {
    return head.name().isWord("const") && head.sort() != null && head.sort().isArray();
  }

  private ScriptError unknown(String what, Token name) {
    List<String> known = new ArrayList<>(new TreeSet<>(bindings.keySet()));
    known.addAll(scope.functions().all().keySet());
    known.addAll(Operators.names());
    return UnknownNames.error(what, name, known);
  }

  private Term apply(Head head, List<Term> args) {
    try {
      Sort sort = head.sort();
      if (sort != null && isConstantArray(head)) {
        Operator.checkArity(1, 1, args.size());
        return terms.convert(Op.CONST_ARRAY, sort, operators.coerce(args.get(0), sort.element()));
      }
      Term term = head.indices().isEmpty() ? resolve(head.name(), args) : indexed(head, args);
      return sort == null ? term : operators.coerce(term, sort);
    } catch (SortException e) {
      throw head.name().error("in " + head.name() + ": " + e.getMessage());
    } catch (LimitExceeded e) {
      throw ScriptError.unsupported(head.name().position(), e.reason());
    }
  }

  private Term indexed(Head head, List<Term> args) {
    int[] indices = new int[head.indices().size()];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = Literals.count(head.indices().get(i));
    }
    String name = head.name().text();
    if (!isBitVecLiteral(head.name())) {
      return operators.apply(name, indices, args);
    }
    BigInteger number = Literals.numeral(name.substring(2));
    return Operator.indexed(1, 0, (width, none) -> terms.bitVec(width[0], number))
        .apply(indices, args);
  }

  /** Looks a name up from the innermost scope outward; last of all, it may be a number. */
  private Term resolve(Token name, List<Term> args) {
    if (name.isSymbol()) {
      Binding binding = bindings.get(name.text());
      Scope.Meaning meaning = scope.functions().get(name.text());
      if (binding != null && args.isEmpty()) {
        return binding.term();
      }
      Operator operator = meaning == null || !args.isEmpty() ? operators.find(name.text()) : null;
      if (meaning != null && (operator == null || takesArguments(meaning))) {
        return call(meaning, args);
      }
      if (operator != null) {
        return operator.apply(NO_INDICES, args);
      }
      Operator.checkArity(0, 0, args.size());
    }
    Value literal =
        name.is(Kind.QUOTED_SYMBOL) ? null : Literals.parse(name.text(), scope.numeralSort());
    if (literal == null) {
      throw name.isSymbol() ? unknown("constant", name) : name.error("malformed literal " + name);
    }
    return terms.constant(literal);
  }

  /** A script's own function hides an operator of that name; a constant does not. */
  private static boolean takesArguments(Scope.Meaning meaning) {
    return !domain(meaning).isEmpty();
  }

  private static List<Sort> domain(Scope.Meaning meaning) {
    if (meaning instanceof Scope.Declared declared) {
      return declared.symbol().domain();
    }
    return meaning instanceof Scope.Defined defined ? defined.domain() : List.of();
  }

  private Term call(Scope.Meaning meaning, List<Term> written) {
    List<Sort> domain = domain(meaning);
    Operator.checkArity(domain.size(), domain.size(), written.size());
    List<Term> args = new ArrayList<>(domain.size());
    for (int i = 0; i < domain.size(); i++) {
      args.add(operators.coerce(written.get(i), domain.get(i)));
    }
    if (meaning instanceof Scope.Declared declared) {
      return terms.apply(declared.symbol(), args);
    }
    return meaning instanceof Scope.Defined defined
        ? scope.macros().expand(defined.body(), args)
        : ((Scope.Named) meaning).term();
  }

  private void bind(String name, Term term) {
    bindings.put(name, new Binding(term, bindings.get(name)));
  }

  private void unbind(String name) {
    bindings.computeIfPresent(name, (n, binding) -> binding.hidden());
  }

  /** A parallel {@code let}: its names are bound only once all of their terms have been read. */
  private final class Let implements Frame {
    private final Map<String, Term> bound = new LinkedHashMap<>(2);
    private @Nullable Token pending;

    Let() {
      lexer.expectOpen();
      nextBinding();
    }

    @Override
    public @Nullable Term take(Term subterm) {
      lexer.expectClose();
      if (pending == null) {
        bound.keySet().forEach(TermParser.this::unbind);
        return subterm;
      }
      if (bound.put(pending.text(), subterm) != null) {
        throw pending.error(pending + " is bound twice in one let");
      }
      nextBinding();
      return null;
    }

    private void nextBinding() {
      if (lexer.accept(Kind.CLOSE)) {
        pending = null;
        bound.forEach(TermParser.this::bind);
      } else {
        lexer.expectOpen();
        pending = lexer.expectSymbol();
      }
    }
  }

  /** {@code (! term attributes)}, of which {@code :named} and {@code :pattern} mean something. */
  private final class Annotation implements Frame {
    private @Nullable Term annotated;
    private List<Term> pattern = new ArrayList<>();

    @Override
    public @Nullable Term take(Term subterm) {
      if (annotated == null) {
        annotated = subterm;
        if (!lexer.peek().is(Kind.KEYWORD)) {
          throw lexer.peek().unexpected("an attribute");
        }
        return attributes(subterm);
      }
      pattern.add(subterm);
      if (!lexer.accept(Kind.CLOSE)) {
        return null;
      }
      quantifiers
          .getFirst()
          .patterns
          .computeIfAbsent(annotated, t -> new ArrayList<>())
          .add(pattern);
      pattern = new ArrayList<>();
      return attributes(annotated);
    }

    /** Reads up to the end, or to the first term of a pattern. */
    private @Nullable Term attributes(Term term) {
      while (!lexer.accept(Kind.CLOSE)) {
        String keyword = lexer.expect(Kind.KEYWORD, "an attribute").text();
        if (keyword.equals(":named")) {
          name(lexer.expectSymbol(), term);
        } else if (keyword.equals(":pattern")
            && !quantifiers.isEmpty()
            && lexer.accept(Kind.OPEN)) {
          if (!lexer.accept(Kind.CLOSE)) {
            return null;
          }
        } else {
          lexer.skipAttributeValue();
        }
      }
      return term;
    }

    private void name(Token name, Term term) {
      if (scope.macros().hasParameters(term)) {
        throw name.error("a named term may not contain parameters");
      }
      for (Quantifier quantifier : quantifiers) {
        if (Binders.mentions(term, quantifier.variables.values())) {
          throw name.error("a named term may not contain bound variables");
        }
      }
      scope.name(scope.unused(name), term);
      if (frames.size() == 1) {
        labels.add(name.text());
      }
    }
  }

  /** A quantifier or a lambda. Its variables are new ones, which live only until it is closed. */
  private final class Quantifier implements Frame {
    private final Token word;
    private final Map<String, Term> variables = new LinkedHashMap<>(2);
    private final Map<Term, List<List<Term>>> patterns = new HashMap<>(2);

    Quantifier(Token word) {
      this.word = word;
      lexer.expectOpen();
      do {
        lexer.expectOpen();
        Token name = lexer.expectSymbol();
        if (variables.put(name.text(), terms.variable(name.text(), sorts.sort())) != null) {
          throw name.error(name + " is bound twice in one " + word.text());
        }
        lexer.expectClose();
      } while (!lexer.accept(Kind.CLOSE));
      variables.forEach(TermParser.this::bind);
      quantifiers.push(this);
    }

    @Override
    public Term take(Term body) {
      lexer.expectClose();
      quantifiers.pop();
      variables.keySet().forEach(TermParser.this::unbind);
      Binders binders = new Binders(terms, Budget.unlimited());
      List<Term> bound = List.copyOf(variables.values());
      if (word.isWord("lambda")) {
        return binders.lambda(bound, body);
      }
      if (!body.sort().isBool()) {
        throw word.error("in " + word + ": expected Bool but found " + body.sort());
      }
      List<List<Term>> given = patterns.getOrDefault(body, List.of());
      return word.isWord("forall")
          ? binders.forall(bound, body, given)
          : binders.exists(bound, body, given);
    }
  }
}
