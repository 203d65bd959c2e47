package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.smtlib.Token.Kind;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.DatatypeTerms;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code match} that is being read. It becomes a chain of {@code ite} over testers. */
final class Match {
  private final Token word;
  private final Lexer lexer;
  private final Resolver resolver;
  private final DatatypeTerms datatypes;
  private final Map<String, Term> bound = new HashMap<>();
  private final Set<Datatype.Constructor> covered = new HashSet<>();
  private final List<Term> conditions = new ArrayList<>();
  private final List<Term> results = new ArrayList<>();
  private @Nullable Term subject;

  Match(Token word, Lexer lexer, Resolver resolver) {
    this.word = word;
    this.lexer = lexer;
    this.resolver = resolver;
    this.datatypes = new DatatypeTerms(resolver.terms());
  }

  /** Takes the subject, then the term of each case. Returns the whole after the last. */
  @Nullable Term take(Term subterm) {
    if (subject == null) {
      if (!subterm.sort().isDatatype()) {
        throw word.error("in 'match': expected a datatype but found " + subterm.sort());
      }
      subject = subterm;
      lexer.expectOpen();
    } else {
      results.add(subterm);
      bound.keySet().forEach(resolver::unbind);
      bound.clear();
      lexer.expectClose();
      if (lexer.accept(Kind.CLOSE)) {
        lexer.expectClose();
        return choice(subject.sort().datatype());
      }
    }
    lexer.expectOpen();
    readPattern(subject);
    bound.forEach(resolver::bind);
    return null;
  }

  private void readPattern(Term x) {
    boolean applied = lexer.accept(Kind.OPEN);
    Token name = lexer.expectSymbol();
    Datatype datatype = x.sort().datatype();
    Datatype.Constructor constructor = datatype.constructor(name.text());
    if (constructor == null) {
      if (applied) {
        throw name.error(x.sort() + " has no constructor " + name);
      }
      bind(name, x);
      covered.addAll(datatype.constructors());
      conditions.add(resolver.terms().constant(true));
      return;
    }
    List<Token> variables = applied ? lexer.rest(lexer::expectSymbol) : List.of();
    List<Datatype.Field> fields = constructor.fields();
    if (variables.size() != fields.size()) {
      throw name.error(name + " has " + fields.size() + " fields, not " + variables.size());
    }
    fields.forEach(field -> bind(variables.get(field.index()), datatypes.field(field, x)));
    covered.add(constructor);
    conditions.add(datatypes.test(constructor, x));
  }

  private void bind(Token name, Term term) {
    if (!name.isWord("_") && bound.put(name.text(), term) != null) {
      throw name.error(name + " is bound twice in one pattern");
    }
  }

  private Term choice(Datatype datatype) {
    for (Datatype.Constructor constructor : datatype.constructors()) {
      if (!covered.contains(constructor)) {
        throw word.error("in 'match': no case covers '" + constructor.name() + "'");
      }
    }
    Term result = results.get(results.size() - 1);
    try {
      for (int i = results.size() - 2; i >= 0; i--) {
        List<Term> args = List.of(conditions.get(i), results.get(i), result);
        result = resolver.operators().apply("ite", new int[0], args);
      }
    } catch (SortException e) {
      throw word.error("in 'match': " + e.getMessage());
    }
    return result;
  }
}
