package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.smtlib.Token.Kind;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads terms. Each open parenthesis is a frame on an explicit stack, so depth is no concern. */
final class TermParser {
  /** A term whose closing parenthesis is still to come. */
  private interface Frame {
    /** Takes the next subterm. Returns the whole term if that was the last, else null. */
    @Nullable Term take(Term subterm);
  }

  private final Lexer lexer;
  private final Scope scope;
  private final SortParser sorts;
  private final TermFactory terms;
  private final Resolver resolver;
  private final List<String> labels = new ArrayList<>();
  private Deque<Frame> frames = new ArrayDeque<>();
  private final Deque<Quantifier> quantifiers = new ArrayDeque<>();

  TermParser(Lexer lexer, Scope scope, SortParser sorts) {
    this.lexer = lexer;
    this.scope = scope;
    this.sorts = sorts;
    this.terms = scope.terms();
    this.resolver = new Resolver(scope);
  }

  /** Reads a term to be evaluated, which may name the members of a model's declared sorts. */
  Term query() {
    return term(Map.of(), true);
  }

  Term term() {
    return term(Map.of(), false);
  }

  /** Reads a term of a given sort, in which the given names are bound. */
  Term term(Sort sort, Map<String, Term> parameters) {
    Position start = lexer.peek().position();
    Term term = term(parameters, false);
    try {
      return resolver.operators().coerce(term, sort);
    } catch (SortException e) {
      throw new ScriptError(start, String.valueOf(e.getMessage()));
    }
  }

  /** Reads a list of names with their sorts, and makes a new variable for each. */
  Map<String, Term> variables() {
    Map<String, Term> variables = new LinkedHashMap<>(2);
    lexer.expectOpen();
    while (!lexer.accept(Kind.CLOSE)) {
      lexer.expectOpen();
      Token name = lexer.expectSymbol();
      if (variables.put(name.text(), terms.variable(name.text(), sorts.sort())) != null) {
        throw name.error(name + " is bound twice in one list");
      }
      lexer.expectClose();
    }
    return variables;
  }

  /** The names that annotations gave to the whole of the term read last. */
  List<String> labels() {
    return List.copyOf(labels);
  }

  private Term term(Map<String, Term> parameters, boolean aboutModel) {
    labels.clear();
    quantifiers.clear();
    frames = new ArrayDeque<>();
    resolver.start(aboutModel);
    parameters.forEach(resolver::bind);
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
      return resolver.apply(Head.of(token), List.of());
    }
    if (token.is(Kind.STRING)) {
      throw UnknownNames.unsupported("strings", token);
    }
    if (!token.is(Kind.OPEN)) {
      throw token.unexpected("a term");
    }
    Token first = lexer.peek();
    if (first.isWord("_") || first.isWord("as")) {
      return resolver.apply(Head.readCompound(lexer, sorts), List.of());
    }
    if (first.isWord("let")) {
      lexer.next();
      frames.push(new Let());
    } else if (first.isWord("!")) {
      lexer.next();
      frames.push(new Annotation());
    } else if (first.isWord("match")) {
      frames.push(new Match(lexer.next(), lexer, resolver)::take);
    } else if (first.isWord("forall") || first.isWord("exists") || first.isWord("lambda")) {
      frames.push(new Quantifier(lexer.next()));
    } else {
      Head head =
          lexer.accept(Kind.OPEN) ? Head.readCompound(lexer, sorts) : Head.of(lexer.expectSymbol());
      resolver.requireKnown(head);
      if (lexer.accept(Kind.CLOSE)) {
        return resolver.apply(head, List.of());
      }
      List<Term> args = new ArrayList<>(4);
      frames.push(
          arg -> {
            args.add(arg);
            return lexer.accept(Kind.CLOSE) ? resolver.apply(head, args) : null;
          });
    }
    return null;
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
        bound.keySet().forEach(resolver::unbind);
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
        bound.forEach(resolver::bind);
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
    private final Map<String, Term> variables;
    private final Map<Term, List<List<Term>>> patterns = new HashMap<>(2);

    Quantifier(Token word) {
      this.word = word;
      variables = variables();
      if (variables.isEmpty()) {
        throw word.error(word + " needs a variable");
      }
      variables.forEach(resolver::bind);
      quantifiers.push(this);
    }

    @Override
    public Term take(Term body) {
      lexer.expectClose();
      quantifiers.pop();
      variables.keySet().forEach(resolver::unbind);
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
