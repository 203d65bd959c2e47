package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function's name with its indices, and the sort that {@code as} gave it. */
record Head(Token name, List<Token> indices, @Nullable Sort sort) {
  static Head of(Token name) {
    return new Head(name, List.of(), null);
  }

  /** Reads {@code (_ name indices)} or {@code (as name sort)}, after its open parenthesis. */
  static Head readCompound(Lexer lexer, SortParser sorts) {
    if (!lexer.peek().isWord("as")) {
      return readIndexed(lexer);
    }
    lexer.next();
    Head plain = lexer.accept(Token.Kind.OPEN) ? readIndexed(lexer) : of(lexer.expectSymbol());
    Head head = new Head(plain.name(), plain.indices(), sorts.sort());
    lexer.expectClose();
    return head;
  }

  private static Head readIndexed(Lexer lexer) {
    Token underscore = lexer.next();
    if (underscore.isWord("lambda")) {
      throw UnknownNames.unsupported("higher-order functions", underscore);
    }
    if (!underscore.isWord("_")) {
      throw underscore.unexpected("'_' or 'as'");
    }
    Token name = lexer.expectSymbol();
    List<Token> indices = new ArrayList<>(2);
    do {
      indices.add(readIndex(lexer));
    } while (!lexer.accept(Token.Kind.CLOSE));
    return new Head(name, indices, null);
  }

  /** Z3 lets a signature follow a function's name. The arguments tell as much. */
  private static Token readIndex(Lexer lexer) {
    if (lexer.accept(Token.Kind.OPEN)) {
      Token function = lexer.expectSymbol();
      while (!lexer.accept(Token.Kind.CLOSE)) {
        lexer.skipExpression();
      }
      return function;
    }
    return lexer.peek().isSymbol() ? lexer.next() : lexer.expect(Token.Kind.LITERAL, "a numeral");
  }

  boolean isBitVecLiteral() {
    return name.text().startsWith("bv") && Literals.isNumeral(name.text().substring(2));
  }

  boolean isConstantArray() {
    return name.isWord("const") && sort != null && sort.isArray();
  }

  Token onlyIndex() {
    if (indices.size() != 1) {
      throw new SortException("expected 1 index but found " + indices.size());
    }
    return indices.get(0);
  }
}
