package io.github.ulpsat.internal.prepare.datatypes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.script.Scripts;
import io.github.ulpsat.internal.smtlib.Command;
import io.github.ulpsat.internal.smtlib.CommandReader;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Scope;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatatypeEliminationTest {
  private static final String SORTS =
      """
      (declare-datatype Vec ((vec (x Float16) (y Float16))))
      (declare-datatypes ((Colour 0) (Unit 0)) (((red) (green) (blue)) ((unit))))
      (declare-datatype Option (par (T) ((none) (some (value T)))))
      (declare-datatypes (T) ((List nil (cons (head T) (tail List)))))
      (declare-datatypes () ((Tree (node (kids Forest))) (Forest empty (grove (first Tree) (rest Forest)))))
      (define-sort Maybe () (Option Bool))
      (declare-const u Vec)(declare-const v Vec)(declare-const c Colour)(declare-const i Int)
      (declare-const m Maybe)(declare-const n Maybe)(declare-const t Tree)
      (declare-const k (List Int))(declare-const l (List Int))
      (declare-const a (Array Int Maybe))(declare-const b (Array Int Maybe))
      (declare-fun f (Maybe) Int)(declare-fun g (Int) Colour)(declare-fun h ((Array Int Maybe)) Int)
      """;

  private static String run(String commands) {
    return Scripts.run(SORTS + commands);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (= (x u) (x v)) (= (y u) (y v)) (distinct u v))",
        "(and (fp.isNaN (x u)) (distinct u (vec (_ NaN 5 11) (y u))))",
        "(= (vec (_ +zero 5 11) (y u)) (vec (_ -zero 5 11) (y u)))",
        "(distinct c (g 0) (g 1) (g 2))",
        "(distinct m n (some true) (some false))",
        "(and (is-none m) ((_ is none) n) (distinct (f m) (f n)))",
        "(and (is-none m) (is-none n) (xor (value m) (value n)))",
        "(distinct (match m ((none 0) ((some p) (ite p 1 2)))) 0 1 2)",
        "(distinct (x ((_ update x) u (y v))) (y v))",
        "(and (is-none m) (is-some ((_ update-field value) m true)))",
        "(distinct (select a 0) (select a 1) (select a 2) (select a 3))",
        "(and (is-none (select a i)) (distinct a (store a i (as none Maybe))))",
        "(and (is-none (select a i)) (distinct (h a) (h (store a i (as none Maybe)))))",
        "(distinct (store (store (store ((as const (Array Colour Int)) 0) red 1) green 1) blue 1)"
            + " ((as const (Array Colour Int)) 1))",
        "(exists ((p (Array Unit Bool)) (q (Array Unit Bool)) (r (Array Unit Bool))) (distinct p q r))",
        "(and (= k (cons 1 l)) (= l (cons 2 k)))",
        "(and (= (cons i k) (cons 3 l)) (distinct k l))",
        "(and (is-cons k) (is-cons l) (= (head k) (head l)) (= (tail k) (tail l)) (distinct k l))",
        "(and (is-grove (kids t)) (= t (first (kids t))))",
        "(forall ((d Colour)) (distinct d c))"
      })
  void refutes(String formula) {
    assertEquals("unsat", run("(assert " + formula + ")(check-sat)"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (fp.eq (x u) (x v)) (fp.eq (y u) (y v)) (distinct u v))",
        "(distinct c (g 0) (g 1))",
        "(and (is-none m) (value m))",
        "(distinct (f m) (f n) (f (some true)))",
        "(and (distinct (h a) (h b)) (= (select a 0) (select b 0)))",
        "(= (store a 1 m) ((as const (Array Int Maybe)) (some true)))",
        "(exists ((p (Array Vec Colour))) (distinct (select p u) (select p v) red))",
        "(exists ((p (Array (Option Int) Vec))) (distinct (select p (some i)) (select p (as none (Option Int)))))",
        "(distinct k l (tail k) (cons 0 (as nil (List Int))))",
        "(and (is-nil k) (= (tail k) (cons 7 k)))",
        "(distinct t (first (kids t)) (node empty))"
      })
  void satisfies(String formula) {
    assertEquals("sat", run("(assert " + formula + ")(check-sat)"));
  }

  @Test
  void aDatatypeMayRecurThroughAnArray() {
    assertEquals(
        "sat\nunsat",
        run(
            """
            (declare-datatype Bush ((twig) (fork (branches (Array Int Bush)))))
            (declare-const s Bush)
            (assert (and (is-fork s) (= (select (branches s) 0) twig))) (check-sat)
            (assert (is-fork (select (branches s) 0))) (check-sat)
            """));
  }

  @Test
  void valuesArePrintedSoThatTheyReadBack() {
    String list = "((as cons (List Int)) 5 (as nil (List Int)))";
    assertEquals(
        "sat\n((k " + list + ")\n (c blue))",
        run("(assert (= k "
                + list
                + "))(assert (distinct c red green))(check-sat)(get-value (k c))")
            .replace(") (c", ")\n (c"));
  }

  @Test
  void coresNameOnlyWhatMatters() {
    assertEquals(
        "unsat\n(p q)",
        run(
            "(set-option :produce-unsat-cores true)(assert (! (= m (some true)) :named p))"
                + "(assert (! (= c red) :named r))(assert (! (is-none m) :named q))"
                + "(check-sat)(get-unsat-core)"));
  }

  @Test
  void aNameMayBeDeclaredAgainAfterPop() {
    String round =
        "(push)(declare-datatype E (%s))(declare-const e E)(assert (distinct e e1 e2))(check-sat)(pop)";
    assertEquals(
        "sat\nunsat", run(round.formatted("(e1) (e2) (e3)") + round.formatted("(e1) (e2)")));
  }

  @Test
  void aPrintedScriptDeclaresItsDatatypes() {
    Scope scope = new Scope(new TermFactory());
    String formula = "(and (is-some m) (= (tail k) (cons 1 k)) (is-cons k) (is-empty (kids t)))";
    CommandReader reader =
        new CommandReader(new StringReader(SORTS + "(assert " + formula + ")"), scope);
    List<Term> formulas = new ArrayList<>();
    for (Command command = reader.next(); command != null; command = reader.next()) {
      formulas.addAll(command.terms());
    }
    assertEquals("unsat", Scripts.run(Printer.script(scope, formulas) + "(check-sat)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "(declare-datatype S ((s (next S))))|has no finite value",
        "(declare-datatype S ((red)))|'red' is already declared",
        "(declare-datatype S ((s (p Int)) (r (p Int))))|'p' is already declared",
        "(declare-datatype S ())|expected a constructor",
        "(declare-datatypes ((S 1)) (((s))))|expected 1 parameters",
        "(declare-datatypes () ((S (s (p Missing)))))|unknown sort 'Missing'",
        "(declare-datatype S (par (T) ((z) (s (p (S (S T)))))))|at most",
        "(assert (= m none))|its sort must be given",
        "(assert (value c))|Colour has no field 'value'",
        "(assert (match c ((red true) (green false))))|no case covers 'blue'",
        "(assert (match m (((some p q) p) (z true))))|has 1 fields, not 2"
      })
  void mistakesAreNamedAndChangeNothing(String command, String cause) {
    String response = run(command + "(declare-datatype S ((s)))(assert false)(check-sat)");
    assertTrue(response.contains(cause) && response.endsWith("\")\nunsat"), response);
    assertEquals(2, response.lines().count(), response);
  }
}
