package io.github.ulpsat.internal.floats.interval;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Semantics;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * No transfer function may lose a value. For each operator, every tuple of operand values is
 * wrapped in intervals: every interval around it for up to two tiny operands, random ones
 * otherwise.
 */
class TransferTest {
  private static final Budget BUDGET = Budget.unlimited();
  private static final Set<Op> LOOSE =
      Set.of(Op.FP_FMA, Op.FP_REM, Op.FP_MIN, Op.FP_MAX, Op.FP_FROM_SBV, Op.BV_SLT);
  private static final FloatFormat TINIEST = new FloatFormat(2, 2);

  /** One application of each operator, with squares and both directions of conversion. */
  private static List<Term> operations(FloatFormat format) {
    TermFactory terms = new TermFactory();
    Sort sort = Sort.floating(format);
    Term mode = terms.variable("mode", Sort.MODE);
    Term x = terms.variable("x", sort);
    Term y = terms.variable("y", sort);
    Term p = terms.variable("p", Sort.BOOL);
    Term q = terms.variable("q", Sort.BOOL);
    Term bits = terms.variable("bits", Sort.bitVec(4));
    List<Term> all = new ArrayList<>();
    for (Op op : Op.values()) {
      switch (op) {
        case FP_ADD, FP_MUL, FP_DIV ->
            all.addAll(List.of(terms.make(op, mode, x, y), terms.make(op, mode, x, x)));
        case FP_FMA ->
            all.addAll(
                List.of(
                    terms.make(op, mode, x, y, terms.variable("z", sort)),
                    terms.make(op, mode, x, x, y)));
        case FP_SQRT, FP_ROUND -> all.add(terms.make(op, mode, x));
        case FP_REM, FP_EQ, FP_LT, FP_LEQ -> all.add(terms.make(op, x, y));
        case FP_MIN, FP_MAX -> all.add(terms.make(op, x, y, p));
        case FP_FROM_SBV, FP_FROM_UBV -> all.add(terms.convert(op, sort, mode, bits));
        case AND, OR, XOR -> all.add(terms.make(op, p, q));
        case EQ ->
            all.addAll(
                List.of(
                    terms.eq(x, y),
                    terms.eq(p, q),
                    terms.eq(mode, terms.variable("other", Sort.MODE))));
        case BV_ULT, BV_SLT -> all.add(terms.make(op, bits, terms.variable("more", bits.sort())));
        case ITE -> all.add(terms.ite(p, x, y));
        case NOT -> all.add(terms.not(p));
        default -> {
          if (op == Op.FP_NEG || op == Op.FP_ABS || op.name().startsWith("FP_IS")) {
            all.add(terms.make(op, x));
          }
        }
      }
    }
    for (Sort other : Shape.floats(2, 3, 3, 2, 4, 4)) {
      all.add(terms.convert(Op.FP_FROM_FP, other, mode, x));
      all.add(terms.convert(Op.FP_FROM_FP, sort, mode, terms.variable("w", other)));
    }
    return all;
  }

  /** One application of each operator that takes or gives a word. */
  private static List<Term> wordOperations(int width, FloatFormat format) {
    TermFactory terms = new TermFactory();
    Term x = terms.variable("x", Sort.bitVec(width));
    Term y = terms.variable("y", x.sort());
    Term mode = terms.variable("mode", Sort.MODE);
    Term number = terms.variable("number", Sort.floating(format));
    Term bits = terms.variable("bits", Sort.bitVec(format.width()));
    List<Term> all = new ArrayList<>();
    for (Op op : EnumSet.range(Op.BV_NOT, Op.BV_SLT)) {
      switch (op) {
        case BV_NOT, BV_NEG -> all.add(terms.make(op, x));
        case BV_SIGN_EXTEND -> all.add(terms.convert(op, Sort.bitVec(width + 2), x));
        case BV_EXTRACT ->
            all.addAll(List.of(terms.extract(width - 1, 1, x), terms.extract(width - 2, 0, x)));
        default -> all.add(terms.make(op, x, y));
      }
    }
    all.add(terms.eq(x, y));
    all.add(terms.make(Op.FP_TO_SBV, mode, number, x));
    all.add(terms.make(Op.FP_TO_UBV, mode, number, x));
    all.add(terms.make(Op.FP_TO_BITS, number, bits));
    all.add(terms.convert(Op.FP_FROM_BITS, number.sort(), bits));
    all.add(terms.convert(Op.FP_FROM_SBV, number.sort(), mode, x));
    all.add(terms.convert(Op.FP_FROM_UBV, number.sort(), mode, x));
    return all;
  }

  @ParameterizedTest
  @CsvSource({
    "3, 2,3",
    "8, 5,11",
    "32, 8,24",
    "53, 11,53",
    "54, 11,53",
    "64, 11,53",
    "128, 15,113",
    "300, 8,24",
    "600, 11,53"
  })
  void holdsForWordsWithAndWithoutSign(int width, int exponentBits, int significandBits) {
    for (Term operation : wordOperations(width, new FloatFormat(exponentBits, significandBits))) {
      for (boolean signed : Interval.SIGNS) {
        Check check = new Check(operation, FloatFormat.FLOAT64, sort -> signed);
        if (width <= 3) {
          check.everyValue(new ArrayList<>());
        }
        check.randomValues(500);
      }
    }
  }

  @Test
  void holdsForEveryIntervalOfTheTiniestFormat() {
    for (Term operation : operations(TINIEST)) {
      new Check(operation, FloatFormat.FLOAT64).everyInterval();
    }
  }

  /** A machine format smaller than the sort stands in for Float64 under Float128. */
  @ParameterizedTest
  @CsvSource({
    "2,2, 11,53",
    "3,3, 11,53",
    "2,4, 11,53",
    "4,2, 11,53",
    "3,3, 2,2",
    "2,4, 3,3",
    "4,2, 3,3"
  })
  void holdsForEveryValue(
      int exponentBits, int significandBits, int machineExponent, int machineSignificand) {
    for (Term operation : operations(new FloatFormat(exponentBits, significandBits))) {
      Check check = new Check(operation, new FloatFormat(machineExponent, machineSignificand));
      if (operation.is(Op.FP_FMA) && exponentBits + significandBits > 4) {
        check.randomValues(5000);
      } else {
        check.everyValue(new ArrayList<>());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"8,24", "11,53", "11,52", "15,113", "15,8", "5,60"})
  void holdsAtTheBoundariesOfRealFormats(int exponentBits, int significandBits) {
    for (Term operation : operations(new FloatFormat(exponentBits, significandBits))) {
      new Check(operation, FloatFormat.FLOAT64).randomValues(1000);
    }
  }

  /** One operator on variables, as a graph whose last node is the operation. */
  private static final class Check {
    private final Graph graph;
    private final Transfer transfer;
    private final int[] variables;
    private final int root;

    /** Whether the forward rule is meant to give the least interval. */
    private final boolean isTight;

    private final Interval[] box;

    /** For each node, values to widen its interval to. */
    private final Interval[][] ends;

    private final Random random = new Random(7);
    private final Map<Sort, List<Value>> domains = new HashMap<>();
    private final Map<Value, Interval> enclosures = new HashMap<>();

    Check(Term operation, FloatFormat machine) {
      this(operation, machine, sort -> false);
    }

    Check(Term operation, FloatFormat machine, Predicate<Sort> signed) {
      graph = new Graph(List.of(operation), BUDGET);
      transfer = new Transfer(graph, machine, signed, true, BUDGET);
      variables = graph.variables();
      root = graph.size() - 1;
      boolean repeats = variables.length < operation.arity() && !operation.is(Op.FP_MUL);
      isTight = !repeats && !LOOSE.contains(operation.op());
      box = new Interval[graph.size()];
      ends = new Interval[graph.size()][100];
      for (int node = 0; node <= root; node++) {
        for (int i = 0; i < ends[node].length; i++) {
          ends[node][i] = enclose(node, Values.random(graph.sort(node), random));
        }
      }
    }

    void everyValue(List<Value> chosen) {
      if (chosen.size() == variables.length) {
        around(chosen, variables.length < 3 ? 3 : 1);
        return;
      }
      for (Value value : domain(variables[chosen.size()])) {
        chosen.add(value);
        everyValue(chosen);
        chosen.remove(chosen.size() - 1);
      }
    }

    void randomValues(int count) {
      for (int i = 0; i < count; i++) {
        List<Value> chosen = new ArrayList<>();
        for (int variable : variables) {
          chosen.add(Values.random(graph.sort(variable), random));
        }
        around(chosen, 2);
      }
    }

    /** Forward results contain all values of the box, and backward ones all that give a result. */
    void everyInterval() {
      if (graph.op(root) == Op.FP_FMA
          || graph.sort(variables[variables.length - 1]).cardinality() > 30) {
        return;
      }
      List<Interval[]> samples = new ArrayList<>();
      collect(new ArrayList<>(), samples);
      boxes(0, samples);
    }

    private void collect(List<Value> chosen, List<Interval[]> samples) {
      if (chosen.size() == variables.length) {
        samples.add(points(chosen));
        return;
      }
      for (Value value : domain(variables[chosen.size()])) {
        List<Value> longer = new ArrayList<>(chosen);
        longer.add(value);
        collect(longer, samples);
      }
    }

    private void boxes(int depth, List<Interval[]> samples) {
      if (depth == variables.length) {
        Interval forward = transfer.forward(root, box);
        Interval hull = Interval.EMPTY;
        for (Interval[] sample : samples) {
          hull = hull.hull(sample[root]);
        }
        assertContains(forward, hull);
        if (isTight) {
          assertContains(hull, forward);
        }
        Interval[] sample = samples.get(random.nextInt(samples.size()));
        box[root] = sample[root];
        checkBackward(sample);
        return;
      }
      int node = variables[depth];
      for (Interval interval : intervals(node)) {
        box[node] = interval;
        boxes(
            depth + 1, samples.stream().filter(sample -> interval.contains(sample[node])).toList());
      }
    }

    /** Modes come singly; sets of them are left to the other tests. */
    private Set<Interval> intervals(int node) {
      Set<Interval> all = new LinkedHashSet<>();
      for (Value a : domain(node)) {
        for (Value b : graph.sort(node).equals(Sort.MODE) ? List.of(a) : domain(node)) {
          Interval hull = enclose(node, a).hull(enclose(node, b));
          all.add(hull);
          all.add(hull.withNaN(graph.sort(node).isFloat()));
        }
      }
      return all;
    }

    private void around(List<Value> chosen, int tries) {
      Interval[] sample = points(chosen);
      for (int i = 0; i < tries; i++) {
        for (int node = 0; node <= root; node++) {
          box[node] = sample[node];
          for (int widenings = random.nextInt(4) - random.nextInt(2); widenings > 0; widenings--) {
            box[node] = box[node].hull(ends[node][random.nextInt(ends[node].length)]);
          }
        }
        assertContains(transfer.forward(root, box), sample[root]);
        checkBackward(sample);
      }
    }

    private void checkBackward(Interval[] sample) {
      Interval[] backward = transfer.backward(root, box);
      for (int i = 0; i < backward.length; i++) {
        assertContains(backward[i], sample[graph.operands(root)[i]]);
      }
    }

    private void assertContains(Interval found, Interval value) {
      assertTrue(
          found.contains(value),
          () ->
              graph.term(root) + " on " + Arrays.toString(box) + ": " + found + " lacks " + value);
    }

    private Interval[] points(List<Value> chosen) {
      Interval[] sample = new Interval[graph.size()];
      for (int i = 0; i < variables.length; i++) {
        sample[variables[i]] = enclose(variables[i], chosen.get(i));
      }
      List<Value> operands = new ArrayList<>();
      for (int operand : graph.operands(root)) {
        operands.add(chosen.get(operand));
      }
      sample[root] = enclose(root, Semantics.apply(graph.term(root), operands, BUDGET));
      return sample;
    }

    private Interval enclose(int node, Value value) {
      return enclosures.computeIfAbsent(value, transfer.scale(node)::enclose);
    }

    private List<Value> domain(int node) {
      return domains.computeIfAbsent(graph.sort(node), Values::all);
    }
  }
}
