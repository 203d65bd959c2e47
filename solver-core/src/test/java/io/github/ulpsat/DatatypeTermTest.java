package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class DatatypeTermTest {
  private static final DatatypeConstructor NONE = DatatypeConstructor.of("none");
  private static final DatatypeConstructor SOME =
      DatatypeConstructor.of("some").withField("value", Sort.FLOAT16);

  private final Solver solver = Solver.create();
  private final Sort<DatatypeTerm> option = solver.declareDatatype("Option", NONE, SOME);
  private final DatatypeTerm o = solver.declare("o", option);
  private final FloatTerm value = o.field("value", Sort.FLOAT16);

  @Test
  void aSumHasModelsCoresAndLevels() {
    BoolTerm big = o.match(name -> name.equals("some") ? value.gt(2) : solver.bool(false));
    solver.add(big, value.mul(value).ieeeEq(9));
    solver.push();
    solver.add(o.is("none"));
    assertEquals(Result.UNSAT, solver.check());
    assertEquals(Set.of(big, o.is("none")), Set.copyOf(solver.minimalUnsatCore()));
    solver.pop();
    assertEquals(Result.SAT, solver.check());
    DatatypeTerm found = solver.model().evaluate(o);
    assertEquals("some", found.constructor());
    assertEquals(Map.of("value", solver.model().evaluate(value)), found.fields());
    assertEquals("o = some(3)", solver.model().toReadableString());
    assertEquals(List.of(NONE, SOME), option.constructors());
    assertEquals(Result.UNSAT, solver.check(o.withField("value", value.neg()).eq(o)));
  }

  @Test
  void anEnumerationIsFinite() {
    Sort<DatatypeTerm> side =
        solver.declareDatatype("Side", DatatypeConstructor.of("l"), DatatypeConstructor.of("r"));
    ArrayTerm<DatatypeTerm, DatatypeTerm> map = solver.declare("map", Sort.array(side, side));
    DatatypeTerm left = map.select(solver.construct(side, "l"));
    assertEquals(4, solver.models(left, map.select(solver.construct(side, "r"))).count());
  }

  @Test
  void aRecursiveDatatypeNamesItself() {
    Sort<DatatypeTerm> number =
        solver.declareDatatype(
            "Nat",
            self ->
                List.of(
                    DatatypeConstructor.of("zero"),
                    DatatypeConstructor.of("next").withField("previous", self)));
    DatatypeTerm n = solver.declare("n", number);
    solver.add(n.is("next"), n.field("previous", number).is("zero"));
    assertEquals(Result.SAT, solver.check());
    assertEquals("(next zero)", solver.model().evaluate(n).toString());
  }

  @Test
  void aScriptsDatatypesAreUsedAndCopied() {
    solver.parseScript(
        """
        (declare-sort Key 0)
        (declare-datatypes ((Tree 1) (Forest 1))
          ((par (T) ((node (key Key) (label T) (children (Forest T)))))
           (par (T) ((empty) (trees (first (Tree T)) (rest (Forest T)))))))""");
    Sort<DatatypeTerm> tree = solver.datatype("Tree", option).orElseThrow();
    assertEquals(List.of(option), tree.parameters());
    assertEquals(Optional.empty(), solver.datatype("Tree"));
    assertEquals(Optional.empty(), solver.datatype("Key"));
    BoolTerm formula = solver.declare("t", tree).field("label", option).eq(o).and(value.isNaN());
    Solver other = Solver.create();
    other.add(other.copy(formula));
    assertEquals(formula, solver.copy(other.assertions().get(0)));
    assertEquals(Result.UNSAT, other.check(other.copy(value).isZero()));
    assertEquals(formula.toString(), Solver.create().parseScript(other.toSmtLib()).get(0) + "");
  }

  @Test
  void termsComeApartWithoutTheirFallbacks() {
    DatatypeTerm made = solver.construct(option, "some", value);
    assertEquals(
        "CONSTRUCT some[FIELD value[VARIABLE o[]]]",
        made.<String>accept((term, below) -> term.kind() + " " + term.operator() + below));
    assertEquals("is-none", o.is("none").operator());
    DatatypeTerm p = solver.declare("p", option);
    assertEquals(p.field("value", Sort.FLOAT16), solver.substitute(value, Map.of(o, p)));
    assertEquals(Set.of(o), solver.simplify(made.is("none").or(value.isNaN())).freeVariables());
  }

  @Test
  void aMistakeDeclaresNothing() {
    Solver other = Solver.create();
    DatatypeConstructor box = DatatypeConstructor.of("box");
    List<Executable> mistakes =
        List.of(
            () -> solver.declareDatatype("Option", box),
            () -> solver.declareDatatype("Box"),
            () -> solver.declareDatatype("Box", box, box),
            () -> solver.declareDatatype("Box", box, NONE),
            () -> solver.declareDatatype("Box", self -> List.of(box.withField("inner", self))),
            () -> other.declareDatatype("Box", box.withField("inner", option)),
            () -> other.declare("o", Sort.array(Sort.INT, option)),
            () -> other.construct(option, "none"),
            () -> SOME.withField("value", Sort.INT),
            () -> solver.construct(option, "some"),
            () -> solver.construct(option, "some", o),
            () -> o.is("any"),
            () -> o.field("other", Sort.INT),
            () -> o.field("value", Sort.INT),
            () -> o.withField("value", o),
            () -> o.match(name -> name.equals("some") ? value : solver.float64(0)));
    for (Executable mistake : mistakes) {
      Exception thrown = assertThrows(Exception.class, mistake, "" + mistakes.indexOf(mistake));
      assertEquals(IllegalArgumentException.class, thrown.getClass());
    }
    assertThrows(
        IllegalStateException.class, () -> solver.declareDatatype("Box", Sort::constructors));
    assertEquals(List.of(box), solver.declareDatatype("Box", box).constructors());
    other.declareDatatype("Option", box);
    assertThrows(IllegalArgumentException.class, () -> other.copy(o));
    assertTrue(other.declarations().isEmpty());
  }
}
