package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Terms as operations on reals, with each rounding a node of its own, and truths as 0 and 1.
 * Operands come first. A node's <em>actual</em> value is that of its term, if that is a finite
 * number; its <em>ideal</em> leaves out all roundings.
 */
final class RoundoffGraph {
  private static final int MAX_NODES = 100_000;

  enum Kind {
    /** A variable, or a term that is not looked into. */
    INPUT,
    CONSTANT,
    ADD,
    MULTIPLY,
    INVERSE,
    SQRT,
    ABS,
    MIN,
    /** (condition, then, otherwise). */
    CHOOSE,
    ROUND,
    /** The one comparison. Where its operand is no number, it may be either true or false. */
    POSITIVE
  }

  /** An input and a rounding have a term; a constant has an actual value and an ideal. */
  record Node(Kind kind, IntList operands, @Nullable Term source, List<Rational> values) {
    Term term() {
      return Objects.requireNonNull(source);
    }
  }

  final List<Node> nodes = new ArrayList<>();
  final Map<Term, Integer> inputs = new HashMap<>();
  private final Map<Term, Integer> places = new HashMap<>();
  private final Map<Term, Rational> ideals;
  private final Budget budget;
  private final int zero = constant(Rational.ZERO, Rational.ZERO);
  private final int one = constant(Rational.ONE, Rational.ONE);
  private final int minusOne = constant(Rational.of(-1), Rational.of(-1));

  /** Constants may have any {@code ideals}, since the difference counts as an error. */
  RoundoffGraph(Map<Term, Rational> ideals, Budget budget) {
    this.ideals = ideals;
    this.budget = budget;
  }

  /** The value of a constant that is a finite number of moderate size. */
  private static @Nullable Rational number(Term term) {
    if (!term.isConstant() || !term.sort().isFloat()) {
      return term.isConstant() && term.sort().isNumeric() ? term.value().asNumber() : null;
    }
    FloatValue value = term.value().asFloat();
    boolean moderate = value.isZero() || Math.abs(value.exponent()) < 1 << 16;
    return value.isFinite() && moderate ? value.toRational() : null;
  }

  /** From now on, reads a term as the square root of another. */
  void defineRoot(Term root, Term radicand) {
    places.put(root, node(Kind.SQRT, place(radicand)));
  }

  int place(Term root) {
    Terms.walk(root, places::containsKey, term -> places.put(term, read(term)), budget);
    return Objects.requireNonNull(places.get(root));
  }

  private int read(Term term) {
    int[] x = term.args().stream().mapToInt(this::place).toArray();
    Sort sort = term.sort();
    boolean numbers = x.length > 0 && term.arg(0).sort().isNumeric();
    Sort read = term.is(Op.FP_IS_NORMAL) ? term.arg(0).sort() : sort;
    if (read.isFloat() && read.format().exponentBits() >= RoundoffRange.ENDS.exponentBits()) {
      return opaque(term);
    }
    return switch (term.op()) {
      case CONSTANT -> literal(term);
      case TO_REAL, FP_TO_REAL -> x[0];
      case ADD -> fold(Kind.ADD, x);
      case MUL -> fold(Kind.MULTIPLY, x);
      case DIV -> quotient(x[0], x[1]);
      case FP_NEG -> negation(x[0]);
      case FP_ABS -> node(Kind.ABS, x[0]);
      case FP_MIN -> node(Kind.MIN, x[0], x[1]);
      case FP_MAX -> max(x[0], x[1]);
      case FP_ADD -> rounded(term, node(Kind.ADD, x[1], x[2]));
      case FP_MUL -> rounded(term, node(Kind.MULTIPLY, x[1], x[2]));
      case FP_DIV -> rounded(term, quotient(x[1], x[2]));
      case FP_FMA -> rounded(term, node(Kind.ADD, node(Kind.MULTIPLY, x[1], x[2]), x[3]));
      case FP_SQRT -> rounded(term, node(Kind.SQRT, x[1]));
      case FP_FROM_REAL -> rounded(term, x[1]);
      case FP_FROM_FP ->
          sort.format().includes(term.arg(1).sort().format()) ? x[1] : rounded(term, x[1]);
      case ITE -> choice(term.arg(0), x);
      case NOT -> not(x[0]);
      case AND -> fold(Kind.MIN, x);
      case OR -> not(fold(Kind.MIN, Arrays.stream(x).map(this::not).toArray()));
      case LT, FP_LT -> less(x[0], x[1]);
      case LEQ, FP_LEQ -> not(less(x[1], x[0]));
      case EQ, FP_EQ ->
          numbers || term.is(Op.FP_EQ)
              ? node(Kind.MIN, not(less(x[1], x[0])), not(less(x[0], x[1])))
              : opaque(term);
      case FP_IS_ZERO -> not(node(Kind.POSITIVE, node(Kind.ABS, x[0])));
      case FP_IS_NORMAL -> not(less(node(Kind.ABS, x[0]), leastNormal(term.arg(0).sort())));
      case FP_IS_NAN, FP_IS_INFINITE -> node(Kind.POSITIVE, node(Kind.MULTIPLY, zero, x[0]));
      default -> opaque(term);
    };
  }

  private int literal(Term term) {
    if (term.sort().isBool()) {
      return term.isTrue() ? one : zero;
    }
    Rational value = number(term);
    return value == null ? opaque(term) : constant(value, ideals.getOrDefault(term, value));
  }

  /** A choice that spells out min, max or abs is that operation, which has no jump. */
  private int choice(Term condition, int[] x) {
    if (Set.of(Op.LT, Op.LEQ, Op.FP_LT, Op.FP_LEQ).contains(condition.op())) {
      int below = place(condition.arg(0));
      int above = place(condition.arg(1));
      if (x[1] == below && x[2] == above) {
        return node(Kind.MIN, below, above);
      }
      if (x[1] == above && x[2] == below) {
        return max(below, above);
      }
      if (above == zero && x[2] == below && negates(x[1], below)) {
        return node(Kind.ABS, below);
      }
      if (below == zero && x[1] == above && negates(x[2], above)) {
        return node(Kind.ABS, above);
      }
    }
    return node(Kind.CHOOSE, x);
  }

  boolean isNegation(int place) {
    Node node = nodes.get(place);
    return node.kind() == Kind.MULTIPLY && node.operands().getInt(0) == minusOne;
  }

  private boolean negates(int place, int other) {
    return isNegation(place) && nodes.get(place).operands().getInt(1) == other;
  }

  /** Zero, one and minus one are made once, so that they are known by their places. */
  private int constant(Rational actual, Rational ideal) {
    Node node = new Node(Kind.CONSTANT, IntList.of(), null, List.of(actual, ideal));
    int known = nodes.subList(0, Math.min(3, nodes.size())).indexOf(node);
    return known >= 0 ? known : add(node);
  }

  private int leastNormal(Sort sort) {
    Rational least = Rational.dyadic(BigInteger.ONE, Math.toIntExact(sort.format().minExponent()));
    return constant(least, least);
  }

  private int opaque(Term term) {
    int input = add(new Node(Kind.INPUT, IntList.of(), term, List.of()));
    inputs.put(term, input);
    return term.sort().isBool() ? node(Kind.POSITIVE, input) : input;
  }

  private int rounded(Term term, int exact) {
    return add(new Node(Kind.ROUND, IntList.of(exact), term, List.of()));
  }

  private int negation(int a) {
    return node(Kind.MULTIPLY, minusOne, a);
  }

  private int quotient(int a, int b) {
    return node(Kind.MULTIPLY, a, node(Kind.INVERSE, b));
  }

  private int max(int a, int b) {
    return negation(node(Kind.MIN, negation(a), negation(b)));
  }

  private int less(int a, int b) {
    return node(Kind.POSITIVE, node(Kind.ADD, b, negation(a)));
  }

  private int not(int a) {
    return node(Kind.ADD, one, negation(a));
  }

  private int fold(Kind kind, int[] operands) {
    return Arrays.stream(operands).reduce((a, b) -> node(kind, a, b)).orElseThrow();
  }

  private int node(Kind kind, int... operands) {
    if (operands.length == 2) {
      Arrays.sort(operands);
    }
    return add(new Node(kind, IntList.of(operands), null, List.of()));
  }

  private int add(Node node) {
    if (nodes.size() >= MAX_NODES) {
      throw new LimitExceeded("the facts are too large for the rule of rounding error");
    }
    nodes.add(node);
    return nodes.size() - 1;
  }
}
