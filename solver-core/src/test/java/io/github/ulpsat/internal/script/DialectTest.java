package io.github.ulpsat.internal.script;

import static io.github.ulpsat.internal.script.Scripts.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Values;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** What clients of Z3 and cvc5 send, and expect back, beyond the standard. */
class DialectTest {
  private static final String ROOT = "(declare-const x Real)(assert (= (* x x) 2))(assert (> x 0))";

  @Test
  void evaluatesSimplifiesAndTakesArgumentsOfChecks() {
    assertEquals(
        "#x05\nsat\n14\nunsat\nsat\ntrue",
        run(
            """
            (declare-const i Int)(declare-const p Bool)(declare-const q Bool)
            (simplify (bvadd #x02 #x03) :som true)(assert (= i 7))(assert (distinct p q))
            (check-sat-using (then simplify smt))(eval (* 2 i) :completion true)
            (check-sat p q)(check-sat (not p))(eval q)\
            """));
  }

  @Test
  void notationsReachEveryPartOfAModel() {
    String model =
        run(
            """
            (set-option :pp.decimal true)(set-option :pp.fp_real_literals true)
            (declare-const f Float32)(declare-fun g (Real) Real)(assert (= (g 0.25) (/ (- 1) 3)))
            (assert (= f ((_ to_fp 8 24) RNE (- 2.5))))(check-sat)(get-model)\
            """);
    assertTrue(model.contains("24) ((_ to_fp 8 24) RTZ -1.25 1))"), model);
    assertTrue(model.contains("(ite (= x!0 0.25) (- 0.3333333333?)"), model);
  }

  @Test
  void realLiteralsReadBackAsTheSameFloat() {
    for (Value value : Values.all(Sort.floating(new FloatFormat(3, 3)))) {
      String bits = Printer.value(value);
      String literal = run("(set-option :pp.fp_real_literals true)(simplify " + bits + ")");
      assertEquals(bits, run("(simplify " + literal + ")"));
    }
  }

  @Test
  void satAfterARefusedAssertionIsWarnedOfUntilThatIsPopped() {
    assertEquals(
        """
        sat
        (error "2:17: unknown constant 'typo'")
        ; warning: sat ignores an assertion that was refused at 2:17: unknown constant 'typo'
        sat
        sat\
        """,
        run(
            """
            (set-option :diagnostic-output-channel "stdout")(check-sat)
            (push 1)(assert typo)(check-sat)(pop 1)(check-sat)\
            """));
    assertTrue(run("(assert typo)(check-sat)").endsWith("'typo'\")\nsat"));
  }

  @Test
  void unknownLeavesItsCandidate() {
    Engine guessing =
        (problem, budget) -> {
          Model guess = new Model();
          guess.put(problem.conjuncts().get(0), Value.TRUE);
          problem.candidates().accept(guess);
          return Outcome.incomplete();
        };
    assertEquals(
        "unknown\n(\n  (define-fun p () Bool true)\n)",
        run("(declare-const p Bool)(assert p)(check-sat)(get-model)", Scripts.with(guessing)));
  }

  @Test
  void clientsOfCvc5GetAReasonOnlyAfterUnknown() {
    Engine undecided = (problem, budget) -> Outcome.incomplete();
    Engine refuting = (problem, budget) -> new Outcome.Unsat(problem.conjuncts());
    String script = "(assert false)(check-sat)(get-info :reason-unknown)";
    assertEquals(
        "unknown\n(:reason-unknown incomplete)",
        run(script, Scripts.with(undecided, Setup.Flag.STRICT_REASON)));
    assertTrue(
        run(script, Scripts.with(refuting, Setup.Flag.STRICT_REASON)).startsWith("unsat\n(error"));
    assertEquals("unsat\n(:reason-unknown \"\")", run(script, Scripts.with(refuting)));
  }

  @Test
  void cancellingEndsTheCheckAndNotTheScript() throws IOException {
    AtomicReference<Interpreter> interpreter = new AtomicReference<>();
    Engine interrupted =
        (problem, budget) -> {
          if (problem.conjuncts().size() == 1) {
            Objects.requireNonNull(interpreter.get()).cancel();
            budget.poll();
          }
          return new Outcome.Unsat(problem.conjuncts());
        };
    String script = "(assert true)(check-sat)(get-info :reason-unknown)(assert false)(check-sat)";
    List<String> lines = new ArrayList<>();
    Interpreter running =
        new Interpreter(
            new StringReader(script), Scripts.with(interrupted), (to, line) -> lines.add(line));
    interpreter.set(running);
    assertTrue(running.run());
    assertEquals(List.of("unknown", "(:reason-unknown canceled)", "unsat"), lines);
  }

  @Test
  void anIrrationalSolutionHasValuesButNoLiterals() {
    assertEquals(
        "sat\n(((* x x) 2.0)\n ((to_int (* 10 x)) 14))\n(- 1.4142135623?)",
        run(
            ROOT
                + "(check-sat)(get-value ((* x x) (to_int (* 10 x))))"
                + "(set-option :pp.decimal true)(eval (- x))"));
    assertTrue(run(ROOT + "(check-sat)(get-model)").contains("a solution has x in ["));
  }
}
