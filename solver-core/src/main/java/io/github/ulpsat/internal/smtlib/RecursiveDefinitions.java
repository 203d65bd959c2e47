package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads recursive functions as SMT-LIB defines them: a declaration, and a quantified equation. */
final class RecursiveDefinitions {
  private record Signature(Symbol function, Map<String, Term> parameters) {}

  private final Lexer lexer;
  private final Scope scope;
  private final SortParser sorts;
  private final TermParser parser;
  private final TermFactory terms;

  RecursiveDefinitions(Lexer lexer, Scope scope, SortParser sorts, TermParser parser) {
    this.lexer = lexer;
    this.scope = scope;
    this.sorts = sorts;
    this.parser = parser;
    this.terms = scope.terms();
  }

  /** Reads the rest of the command, and returns what is to be asserted. */
  Term read(Token command) {
    if (scope.isGlobal()) {
      throw UnknownNames.unsupported("recursive functions under :global-declarations", command);
    }
    List<Term> axioms = new ArrayList<>();
    if (command.isWord("define-fun-rec")) {
      axioms.add(readBody(readSignature()));
    } else {
      List<Signature> signatures = lexer.list(this::readEnclosedSignature);
      lexer.expectOpen();
      signatures.forEach(signature -> axioms.add(readBody(signature)));
      lexer.expectClose();
    }
    lexer.expectClose();
    return terms.and(axioms);
  }

  private Signature readEnclosedSignature() {
    lexer.expectOpen();
    Signature signature = readSignature();
    lexer.expectClose();
    return signature;
  }

  private Signature readSignature() {
    String name = scope.unused(lexer.expectSymbol());
    Map<String, Term> parameters = parser.variables();
    List<Sort> domain = parameters.values().stream().map(Term::sort).toList();
    return new Signature(scope.declare(name, domain, sorts.sort()), parameters);
  }

  private Term readBody(Signature signature) {
    List<Term> variables = List.copyOf(signature.parameters().values());
    Term call = terms.apply(signature.function(), variables);
    Term body = parser.term(call.sort(), signature.parameters());
    return new Binders(terms, Budget.unlimited())
        .forall(variables, terms.eq(call, body), List.of(List.of(call)));
  }
}
