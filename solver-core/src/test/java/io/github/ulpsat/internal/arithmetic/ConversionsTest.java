package io.github.ulpsat.internal.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.prepare.rewrite.Rewriter;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The translations between numbers, words and floats, each against enumeration. */
class ConversionsTest {
  private static final int SCALE = Integer.getInteger("scale", 1);
  private static final String DECLARATIONS =
      """
      (declare-const b (_ BitVec 3))(declare-const f (_ FloatingPoint 2 3))
      (declare-const i Int)(declare-const j Int)(declare-const r Real)(declare-const s Real)
      """;

  private final Random random = new Random(5);

  @Test
  void labelsNeedNoArithmetic() {
    Engine words =
        (problem, budget) -> {
          Terms.postOrder(problem.conjuncts(), budget)
              .forEach(term -> assertFalse(term.sort().isNumeric()));
          return new ExactEngine(new Options()).solve(problem, budget);
        };
    Supplier<String> equations = () -> repeat(5, () -> "(assert " + equation(2) + ")");
    assertAgrees(() -> new Labels(words), equations, 60, true);
  }

  @Test
  void theWordBridgeKeepsVerdicts() {
    assertAgrees(() -> Contestants.named("pruning", 0), () -> bounded(false), 50, true);
  }

  @Test
  void fixedWidthDecidesBoundedIntegersBesideWordsAndFloats() {
    assertAgrees(() -> Contestants.named("fixed-width", 0), () -> bounded(true), 50, true);
  }

  @Test
  void fixedWidthRefutesOnlyWhatHoldsForNoUnboundedInteger() {
    Supplier<String> atoms = () -> repeat(3, () -> "(assert " + atom(true) + ")");
    assertAgrees(() -> Contestants.named("fixed-width", 0), atoms, 30, false);
  }

  @Test
  void conversionRulesKeepValuesAndLeaveNoNumber() {
    for (int round = 0; round < 150 * SCALE; round++) {
      String integer = "(" + pick("ubv_to_int", "sbv_to_int") + " b)";
      String toFloat = "((_ to_fp " + pick("2 2", "2 3", "3 2", "4 5") + ") " + mode();
      int kind = random.nextInt(3);
      String text =
          kind == 0
              ? "((_ int_to_bv " + (1 + random.nextInt(6)) + ") " + integer + ")"
              : toFloat + (kind == 1 ? " (to_real " + integer + "))" : " (fp.to_real f))");
      String test = kind == 0 ? "(< 0 (ubv_to_int %s))" : "(fp.isNormal %s)";
      Script script = Script.parse(DECLARATIONS + "(assert " + test.formatted(text) + ")");
      Term observer = script.assertions().get(0);
      Term term = (kind == 0 ? observer.arg(1) : observer).arg(0);
      Term simple = new Rewriter(script.terms(), Budget.unlimited()).rewrite(term);
      for (Model model : grid(List.of(term))) {
        Evaluator values = new Evaluator(model, Budget.unlimited());
        assertEquals(values.evaluate(term), values.evaluate(simple), text + " in " + model);
      }
      // The value of NaN or an infinity stays a number, as it is unspecified.
      assertTrue(
          kind == 2
              || Terms.postOrder(List.of(simple), Budget.unlimited()).stream()
                  .noneMatch(part -> part.sort().isNumeric()),
          text);
    }
  }

  /** Models are checked as they are found, and no core may have one on the grid. */
  private static void assertAgrees(
      Supplier<Engine> engines, Supplier<String> assertions, int count, boolean complete) {
    Set<String> verdicts = new HashSet<>();
    for (int round = 0; round < count * SCALE; round++) {
      String text = assertions.get();
      Script script = Script.parse(DECLARATIONS + text);
      Outcome outcome = Contestants.solve(engines.get(), script, true, complete ? 1000 : 5);
      assertFalse(complete && outcome instanceof Outcome.Unknown, text);
      verdicts.add(Contestants.verdict(outcome));
      if (outcome instanceof Outcome.Unsat unsat) {
        for (Model model : grid(unsat.core())) {
          assertFalse(new Evaluator(model, Budget.unlimited()).holds(unsat.core()), text);
        }
      }
    }
    assertTrue(verdicts.containsAll(List.of("sat", "unsat")));
  }

  private static List<Model> grid(List<Term> formulas) {
    return Values.grid(
        List.copyOf(Terms.variables(formulas, Budget.unlimited())),
        variable -> {
          Sort sort = variable.sort();
          int reach = variable.name().equals("i") ? 6 : 2;
          return sort.isNumeric()
              ? IntStream.rangeClosed(-reach, reach)
                  .mapToObj(n -> Value.number(sort, Rational.of(n, sort.equals(Sort.INT) ? 1 : 2)))
                  .toList()
              : Values.all(sort);
        });
  }

  private String equation(int depth) {
    List<String> leaves =
        random.nextBoolean() ? List.of("i", "j", "0", "2") : List.of("r", "s", "0.5", "1.0");
    String relation = pick("=", "distinct");
    return "(" + relation + " " + label(leaves, depth) + " " + label(leaves, depth - 1) + ")";
  }

  private String label(List<String> leaves, int depth) {
    return depth <= 0 || random.nextInt(3) > 0
        ? leaves.get(random.nextInt(leaves.size()))
        : "(ite " + equation(depth - 1) + repeat(2, () -> " " + label(leaves, depth - 1)) + ")";
  }

  private String bounded(boolean floats) {
    return "(assert (<= (- 6) i))(assert (< i 7))(assert (not (fp.isNaN f)))"
        + "(assert (not (fp.isInfinite f)))"
        + repeat(3, () -> "(assert " + atom(floats) + ")");
  }

  private String atom(boolean floats) {
    String atom =
        switch (random.nextInt(floats ? 4 : 3)) {
          case 0 -> "(" + pick("=", "bvult", "bvsle") + repeat(2, () -> word(floats, 2)) + ")";
          case 3 -> "(" + pick("=", "fp.lt") + " f" + floating(2) + ")";
          default -> "(" + pick("=", "<", "<=") + repeat(2, () -> integer(floats, 2)) + ")";
        };
    return random.nextInt(4) == 0 ? "(not " + atom + ")" : atom;
  }

  private String integer(boolean floats, int depth) {
    Supplier<String> sub = () -> integer(floats, depth - 1);
    return switch (random.nextInt(depth <= 0 ? 3 : floats ? 9 : 7)) {
      case 0 -> " i";
      case 1 -> " (- " + random.nextInt(12) + " 5)";
      case 2, 3 -> " (" + pick("ubv_to_int", "sbv_to_int") + word(floats, depth - 1) + ")";
      case 4 -> " (" + pick("+", "-") + repeat(2, sub) + ")";
      case 5 -> " (" + pick("div", "mod", "*") + sub.get() + pick(" 3", " 4", " (- 2)") + ")";
      case 6 -> " (abs" + sub.get() + ")";
      case 7 -> " (*" + repeat(2, sub) + ")";
      default -> {
        String exact = "((_ to_fp 3 " + pick("2", "3", "4") + ") " + mode() + word(true, 0) + ")";
        yield " (to_int (* 1.5 (fp.to_real " + pick("f", exact) + ")))";
      }
    };
  }

  private String word(boolean floats, int depth) {
    return switch (random.nextInt(depth <= 0 ? 1 : 4)) {
      case 0 -> " b";
      case 1 -> " (" + pick("bvadd", "bvxor", "bvmul") + " #b011" + word(floats, depth - 1) + ")";
      default -> " ((_ int_to_bv 3)" + integer(floats, depth - 1) + ")";
    };
  }

  private String floating(int depth) {
    return " ((_ to_fp 2 3) " + mode() + " (/ (to_real" + integer(true, depth) + ") 3.0))";
  }

  private String mode() {
    return pick("RNE", "RNA", "RTP", "RTN", "RTZ");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String repeat(int count, Supplier<String> part) {
    return Stream.generate(part).limit(count).collect(Collectors.joining());
  }
}
