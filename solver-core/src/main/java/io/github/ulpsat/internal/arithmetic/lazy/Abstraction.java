package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.sat.SatSolver;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The Boolean skeleton of formulas, as clauses in a SAT solver. Its leaves are atoms and Boolean
 * variables. Each connective is a gate, and each literal of a gate has obligations: the clauses
 * over its operands that make it true.
 */
public final class Abstraction {
  private final SatSolver sat;
  private final Object2IntMap<Term> literals = new Object2IntOpenHashMap<>();
  private final Int2ObjectMap<Term> leafTerms = new Int2ObjectOpenHashMap<>();
  private final IntList leaves = new IntArrayList();
  private final Int2ObjectMap<int[][]> obligations = new Int2ObjectOpenHashMap<>();
  private final List<int[]> roots = new ArrayList<>();

  /** The literals that the roots depend on, with the signs in which they do. */
  private final IntSet occurring = new IntOpenHashSet();

  Abstraction(SatSolver sat) {
    this.sat = sat;
  }

  /** Whether a term is part of the skeleton rather than a leaf of it. */
  public static boolean isConnective(Term term) {
    return switch (term.op()) {
      case NOT, AND, OR, XOR -> true;
      case ITE, CONSTANT -> term.sort().isBool();
      case EQ -> term.arg(0).sort().isBool();
      default -> false;
    };
  }

  /** Asserts a formula; under a selector literal, unless that is 0. */
  void require(Term formula, int selector, Budget budget) {
    Deque<Term> open = new ArrayDeque<>(List.of(formula));
    Set<Term> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Term next = open.remove();
      if (!seen.add(next)) {
        continue;
      }
      if (next.is(Op.AND)) {
        open.addAll(next.args());
        continue;
      }
      int[] clause = literals(next.is(Op.OR) ? next.args() : List.of(next), budget);
      roots.add(clause);
      noteOccurrences(clause);
      sat.addClause(selector == 0 ? clause : with(clause, -selector));
    }
  }

  int[] literals(List<Term> formulas, Budget budget) {
    int[] result = new int[formulas.size()];
    for (int i = 0; i < result.length; i++) {
      Terms.walk(formulas.get(i), this::isEncoded, gate -> encode(gate, budget), budget);
      result[i] = literals.getInt(formulas.get(i));
    }
    return result;
  }

  /** The variables of the leaves, in the order of the formula. */
  IntList leaves() {
    return leaves;
  }

  Term leaf(int variable) {
    return leafTerms.get(variable);
  }

  boolean isGate(int literal) {
    return obligations.containsKey(literal);
  }

  int[][] obligations(int gateLiteral) {
    return obligations.get(gateLiteral);
  }

  List<int[]> roots() {
    return roots;
  }

  boolean isPure(int variable) {
    return !(occurring.contains(variable) && occurring.contains(-variable));
  }

  /** Encodes a leaf on sight, so that the walk does not enter it. */
  private boolean isEncoded(Term term) {
    if (!literals.containsKey(term) && !isConnective(term)) {
      int variable = sat.newVariable();
      literals.put(term, variable);
      leafTerms.put(variable, term);
      leaves.add(variable);
    }
    return literals.containsKey(term);
  }

  private void encode(Term term, Budget budget) {
    int[] in = new int[term.arity()];
    for (int i = 0; i < in.length; i++) {
      in[i] = literals.getInt(term.arg(i));
    }
    budget.spend(40L * in.length);
    int literal =
        switch (term.op()) {
          case NOT -> -in[0];
          case CONSTANT -> term.isTrue() ? and(in) : -and(in);
          case AND -> and(in);
          case OR -> -and(negated(in));
          case XOR -> ite(in[0], -in[1], in[1]);
          case EQ -> ite(in[0], in[1], -in[1]);
          default -> ite(in[0], in[1], in[2]);
        };
    literals.put(term, literal);
  }

  private int and(int[] operands) {
    int[][] units = new int[operands.length][];
    Arrays.setAll(units, i -> new int[] {operands[i]});
    return gate(units, new int[][] {negated(operands)});
  }

  private int ite(int condition, int then, int otherwise) {
    return gate(
        new int[][] {{-condition, then}, {condition, otherwise}},
        new int[][] {{-condition, -then}, {condition, -otherwise}});
  }

  private int gate(int[][] ifTrue, int[][] ifFalse) {
    int gate = sat.newVariable();
    for (int literal : new int[] {gate, -gate}) {
      obligations.put(literal, literal > 0 ? ifTrue : ifFalse);
      for (int[] clause : obligations(literal)) {
        sat.addClause(with(clause, -literal));
      }
    }
    return gate;
  }

  private void noteOccurrences(int[] root) {
    IntArrayList open = new IntArrayList(root);
    while (!open.isEmpty()) {
      int literal = open.popInt();
      if (occurring.add(literal) && isGate(literal)) {
        for (int[] clause : obligations(literal)) {
          open.addElements(open.size(), clause);
        }
      }
    }
  }

  static int[] negated(int[] literals) {
    int[] result = new int[literals.length];
    Arrays.setAll(result, i -> -literals[i]);
    return result;
  }

  static int[] with(int[] clause, int literal) {
    int[] longer = Arrays.copyOf(clause, clause.length + 1);
    longer[clause.length] = literal;
    return longer;
  }
}
