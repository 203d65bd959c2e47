package io.github.ulpsat.internal.script;

import static io.github.ulpsat.internal.script.Scripts.run;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.portfolio.Engines;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterpreterTest {
  private static final String PQR =
      "(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)";

  /** Blames everything, so that only minimisation can make a core small. */
  private static final Engine BLUNT =
      (problem, budget) ->
          Engines.create("exact", new Options())
              .solve(problem, budget)
              .map(model -> model, core -> problem.conjuncts());

  @Test
  void popTakesBackAssertionsAndNames() {
    assertEquals(
        "unsat\nsat\n(error \"2:20: unknown constant 'x'\")\nsat",
        run(
            """
            (push 2)(declare-const x Bool)(assert (and x (not x)))(check-sat)(pop)
            (check-sat)(assert x)(declare-const x Int)(pop 1)(check-sat)\
            """));
  }

  @Test
  void globalDeclarationsOutlivePopAndResetAssertions() {
    assertEquals(
        "sat\n((x true))",
        run(
            """
            (set-option :global-declarations true)(push 1)(declare-const x Bool)(pop 1)
            (assert false)(reset-assertions)(assert x)(check-sat)(get-value (x))\
            """));
  }

  @Test
  void resetForgetsEverythingButStillConfirms() {
    assertEquals(
        "success\n".repeat(4) + "sat",
        run(
            """
            (set-option :print-success true)(declare-const x Bool)(assert false)(reset)
            (declare-const x Int)(check-sat)(exit)(check-sat)\
            """));
  }

  @Test
  void aFailedCommandChangesNothing() {
    String responses =
        run(
            """
            (declare-const p Bool)(assert p)(check-sat)
            (assert (and (! (not p) :named n) 1))
            (declare-const q Bool extra)
            (pop 1)
            (get-value (p))(declare-const n Int)(declare-const q Int)(check-sat)\
            """);
    assertEquals(
        """
        sat
        (error "2:10: in 'and': expected Bool but found Int")
        (error "3:23: expected ')' but found 'extra'")
        (error "4:1: cannot pop 1: the stack is 0 deep")
        ((p true))
        sat\
        """,
        responses);
  }

  @Test
  void aLostAssertionRulesOutSatUntilItIsPopped() {
    assertEquals(
        """
        (error "1:20: no support for strings: 're.all'")
        unknown
        (:reason-unknown incomplete)
        unsat
        sat\
        """,
        run(
            """
            (push 1)(assert (= re.all re.none))(check-sat)(get-info :reason-unknown)
            (assert false)(check-sat)(pop 1)(check-sat)\
            """));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(declare-const s String)(assert (distinct s s))",
        "(define-fun f () Bool (= (str.len \"a\") 0))(assert f)",
        "(assert (= (_ bv0 99999999) (_ bv1 99999999)))",
        "(assert (= \"a\" \"b\"))"
      })
  void assertionsLostInOtherWaysRuleOutSatToo(String script) {
    assertTrue(run(script + "(check-sat)").endsWith(")\nunknown"));
  }

  @Test
  void valuesEchoTheTermsAsked() {
    assertEquals(
        "sat\n(((bvadd |a b| #x01) #x00)\n ((- 2) (- 2))\n ((/ 1 3) (/ 1.0 3.0)))\n((big true))",
        run(
            """
            (declare-const |a b| (_ BitVec 8))(assert (! (bvugt |a b| #xfe) :named big))(check-sat)
            (get-value (( bvadd |a b|
              #x01 ) (- 2) (/ 1 3)))(get-assignment)\
            """));
  }

  @Test
  void aPrintedModelReadsBackAndSatisfiesTheAssertions() {
    String assertions =
        """
        (assert (and (= (f x) #b101) (= (f (fp.neg x)) #b001) (= (select a #b10) x)
          (fp.isSubnormal x) (distinct m RNE)))(check-sat)\
        """;
    String model =
        run(
            """
            (declare-const x Float16)(declare-const m RoundingMode)
            (declare-const a (Array (_ BitVec 2) Float16))(declare-fun f (Float16) (_ BitVec 3))\
            """
                + assertions
                + "(get-model)");
    assertEquals("sat", run(model.substring("sat\n(".length(), model.length() - 1) + assertions));
  }

  @Test
  void aModelNeedsACheckOfTheCurrentAssertions() {
    assertEquals(
        """
        sat
        (error "1:26: get-model needs a check-sat on the current assertions")
        unsat
        (error "1:48: there is no model: the last check answered unsat")\
        """,
        run("(check-sat)(assert false)(get-model)(check-sat)(get-model)"));
  }

  @Test
  void minimalCoresKeepUnnamedAssertionsAsBackground() {
    String script =
        PQR
            + """
            (assert (! r :named idle))(assert (=> p q))(assert (! p :named needed))
            (check-sat-assuming (r (not q)))(get-unsat-core)(get-unsat-assumptions)\
            """;
    assertEquals(
        "unsat\n(needed (not q))\n((not q))",
        run(script, Scripts.with(BLUNT, Setup.Flag.MINIMAL_CORES)));
  }

  @Test
  void coresMustBeTurnedOn() {
    assertEquals(
        "unsat\n(error \"1:26: get-unsat-core needs (set-option :produce-unsat-cores true)\")",
        run("(assert false)(check-sat)(get-unsat-core)"));
  }

  @Test
  void optionsAndInformation() {
    assertEquals(
        """
        unsupported
        unsupported
        7
        "stderr"
        (error "3:1: :timeout must be a numeral of at most 18 digits")
        (:name "ulpsat")
        (:assertion-stack-levels 3)
        "say ""hi""!"
        ((! (not p) :named n))\
        """,
        run(
            """
            (set-option :no-such-option (1 2))(get-info :no-such-key)(set-option :random-seed 7)
            (get-option :random-seed)(get-option :diagnostic-output-channel)
            (set-option :timeout soon)(get-info :name)(push 3)(get-info :assertion-stack-levels)
            (echo "say ""hi""!")(declare-const p Bool)(assert (! (not p) :named n))
            (get-assertions)\
            """));
  }

  @Test
  void theTimeoutOptionStopsACheck() {
    Engine endless =
        (problem, budget) -> {
          while (true) {
            budget.spend(1);
          }
        };
    assertEquals(
        "unknown\n(:reason-unknown timeout)",
        run("(set-option :timeout 5)(check-sat)(get-info :reason-unknown)", Scripts.with(endless)));
  }

  @Test
  void aCheckThatCannotBeStoppedIsLeftBehind() {
    Semaphore stuck = new Semaphore(0);
    Engine deaf =
        (problem, budget) -> {
          if (problem.conjuncts().isEmpty()) {
            stuck.acquireUninterruptibly();
          }
          return new Outcome.Unsat(problem.conjuncts());
        };
    String script =
        "(set-option :timeout 50)(check-sat)(set-option :timeout 0)(assert false)(check-sat)";
    assertEquals("unknown\nunsat", run(script, Scripts.with(deaf)));
    stuck.release();
  }

  @Test
  void eachCommandIsAnsweredBeforeMoreIsRead() throws IOException {
    List<String> events = new ArrayList<>();
    Iterator<String> commands = List.of("(check-sat)", "(oops (1))", "(echo \"x\")").iterator();
    Reader pipe =
        new StringReader("") {
          @Override
          public int read(char[] target, int offset, int length) {
            if (!commands.hasNext()) {
              return -1;
            }
            String command = commands.next();
            events.add("read");
            command.getChars(0, command.length(), target, offset);
            return command.length();
          }
        };
    new Interpreter(pipe, Setup.of("auto"), (channel, line) -> events.add("answer")).run();
    assertEquals(List.of("read", "answer", "read", "answer", "read", "answer"), events);
  }

  @Test
  void damagedScriptsNeverThrow() throws IOException {
    String[] words =
        Files.readString(Path.of("../cli/src/dist/lib/warm-up.smt2")).split("(?=[ ()])|(?<=[()])");
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      String[] damaged = words.clone();
      for (int edit = 0; edit < 6; edit++) {
        damaged[random.nextInt(words.length)] = words[random.nextInt(words.length)];
      }
      String script = String.join("", damaged);
      assertDoesNotThrow(
          () -> FuzzTarget.fuzzerTestOneInput(script.getBytes(StandardCharsets.UTF_8)), script);
    }
  }
}
