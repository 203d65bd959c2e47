package io.github.ulpsat;

import static io.github.ulpsat.RoundingMode.RTZ;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.term.Op;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Taking terms apart, changing them, and moving them between solvers. */
class AnatomyTest {
  private static final String EVERY_KIND =
      """
      (declare-sort U 0) (declare-const u U) (declare-fun f (U Int) Int)
      (declare-const x Float16) (declare-const m RoundingMode) (declare-const v (_ BitVec 16))
      (declare-const i Int) (declare-const r Real) (declare-const a (Array Int Int))
      (assert (xor (= x (fp.abs (fp.neg (fp.add m x (fp.mul m x (fp.div m x (fp.sqrt m x)))))))
        (fp.eq (fp.fma m x (fp.rem x x) (fp.roundToIntegral m x)) (fp.min x (fp.max x x)))))
      (assert (or (fp.lt x ((_ to_fp 5 11) v)) (fp.leq x ((_ to_fp 5 11) m x)) (fp.isNormal x)
        (fp.isSubnormal ((_ to_fp 5 11) m v)) (fp.isZero ((_ to_fp_unsigned 5 11) m v))
        (fp.isInfinite ((_ to_fp 5 11) m r)) (fp.isNaN x) (fp.isNegative x) (fp.isPositive x)))
      (assert (and (bvult (fp.to_ieee_bv x) (bvand ((_ fp.to_sbv 16) m x) ((_ fp.to_ubv 16) m x)))
        (bvslt (bvnot (bvor v (bvxor v (bvneg (bvadd v (bvsub v (bvmul v (bvudiv v v))))))))
          (bvurem (bvshl v v) (bvlshr v (bvashr v ((_ sign_extend 8) ((_ extract 7 0) v))))))
        (not (= (concat v v) #x00000001))))
      (assert (< (+ (fp.to_real x) (* r (/ r r))) (to_real (div i (mod (to_int r) (f u i))))))
      (assert (forall ((k Int)) (! (<= (f u k) (select (store a i k) (div k i))) :pattern ((f u k)))))
      (assert (= v ((_ int_to_bv 16) (+ i (ubv_to_int v)))))
      (assert (= (lambda ((k Int)) (+ k i)) (ite (< i 0) a ((as const (Array Int Int)) i))))
      (declare-datatype D ((none) (some (it U))))
      (assert (forall ((d D)) (=> ((_ is some) d) (= d (some (it d))))))
      """;

  private final Solver solver = Solver.create();

  private static List<Term> subterms(Term root) {
    List<Term> all = new ArrayList<>();
    root.<Boolean>accept((term, unused) -> all.add(term));
    return all;
  }

  @Test
  void everyKindIsRebuiltAndCopiedAsItWas() {
    BoolTerm all = solver.and(solver.parseScript(EVERY_KIND));
    Set<TermKind> kinds = subterms(all).stream().map(Term::kind).collect(Collectors.toSet());
    assertEquals(Set.of(), Set.copyOf(EnumSet.complementOf(EnumSet.copyOf(kinds))));
    assertEquals(kinds, Stream.of(Op.values()).map(TermKind::of).collect(Collectors.toSet()));
    assertEquals(all, all.accept(Term::withOperands));
    Solver other = Solver.create();
    BoolTerm copy = other.copy(all);
    assertNotEquals(all, copy);
    assertEquals(all, solver.copy(copy));
    other.add(copy);
    assertFalse(Solver.create().parseScript(other.toSmtLib()).isEmpty());
  }

  @Test
  void indicesAreThoseOfSmtLib() {
    BitVecTerm v = solver.declare("v", Sort.bitVec(8));
    assertEquals(TermKind.BV_EXTRACT, v.extract(7, 3).kind());
    assertEquals(List.of(7, 3), v.extract(7, 3).indices());
    assertEquals(List.of(4), v.signExtend(4).indices());
    assertEquals(v.concat(v).signExtend(4), v.signExtend(4).withOperands(List.of(v.concat(v))));
    FloatTerm x = v.signedToFloat(Sort.FLOAT32, RTZ);
    assertEquals(List.of(8, 24), x.indices());
    assertEquals(List.of(5), x.toUnsigned(5, RTZ).indices());
    assertEquals(List.of(), v.not().indices());
    assertEquals(List.of(Sort.INT, Sort.FLOAT32), Sort.array(Sort.INT, Sort.FLOAT32).parameters());
    assertThrows(IllegalArgumentException.class, () -> v.not().withOperands(List.of(v, v)));
    assertThrows(IllegalArgumentException.class, () -> v.withOperands(List.of(v)));
    assertThrows(IllegalArgumentException.class, () -> v.as(Sort.bitVec(9)));
  }

  @Test
  void aVisitorMeetsEachSubtermOnceAtAnyDepth() {
    IntTerm sum = solver.declare("i", Sort.INT);
    for (int i = 0; i < 50_000; i++) {
      sum = sum.add(sum);
    }
    assertEquals(50_001, subterms(sum).size());
    assertEquals(
        50_000, sum.<Integer>accept((term, below) -> below.isEmpty() ? 0 : below.get(0) + 1));
  }

  @Test
  void substitutionIsSimultaneousAndRenewsWhatIsUnspecified() {
    IntTerm i = solver.declare("i", Sort.INT);
    IntTerm j = solver.declare("j", Sort.INT);
    assertEquals(j.div(i), solver.substitute(i.div(j), Map.of(i, j, j, i)));
    assertEquals(i.div(j), solver.substitute(i.div(2), Map.of(solver.integer(2), j)));
    assertThrows(
        IllegalArgumentException.class, () -> solver.substitute(i, Map.of(i, solver.real(1))));
  }

  @Test
  void boundVariablesAreNeitherFreeNorCaptured() {
    IntTerm i = solver.declare("i", Sort.INT);
    IntTerm j = solver.declare("j", Sort.INT);
    BoolTerm least = solver.forall(List.of(i), j.le(i));
    assertEquals(Set.of(j), least.freeVariables());
    assertEquals(least.operands(), least.operands());
    assertEquals(least, solver.substitute(least, Map.of(i, j)));
    assertEquals(solver.forall(List.of(j), i.le(j)), solver.substitute(least, Map.of(j, i)));
    Term own = least.operands().get(0);
    assertEquals(Set.of(j, own), least.operands().get(1).freeVariables());
    assertEquals(Set.of(own), solver.substitute(least, Map.of(j, own)).freeVariables());
    assertThrows(IllegalArgumentException.class, () -> solver.forall(List.of(i.add(1)), least));
    FloatTerm x = solver.declare("x", Sort.FLOAT32);
    assertEquals(Set.of(x), x.min(x).toBits().freeVariables());
  }

  @Test
  void simplificationShowsNothingHidden() {
    FloatTerm x = solver.declare("x", Sort.FLOAT32);
    assertEquals(x, solver.simplify(x.neg().neg()));
    assertEquals(solver.bitVec(8, 3), solver.simplify(solver.float32(3.5f).toSigned(8, RTZ)));
    assertEquals(x.toBits(), solver.simplify(x.neg().neg().toBits().not().not()));
    BitVecTerm open = solver.float32(Float.NaN).toSigned(8, RTZ);
    assertEquals(open, solver.simplify(open));
    BoolTerm simple = solver.simplify(x.eq(x));
    assertTrue(simple.value());
  }

  @Test
  void whatIsSimplifiedCanBeReadBack() {
    for (BoolTerm formula : solver.parseScript(EVERY_KIND)) {
      BoolTerm simple = solver.simplify(formula);
      assertTrue(formula.freeVariables().containsAll(simple.freeVariables()));
      assertEquals(simple, solver.parseTerm(simple.toString(), Sort.BOOL));
    }
  }

  @Test
  void aCopyThatClashesDeclaresNothing() {
    IntTerm i = solver.declare("i", Sort.INT);
    IntTerm j = solver.declare("j", Sort.INT);
    Solver other = Solver.create();
    other.declare("j", Sort.REAL);
    assertThrows(IllegalArgumentException.class, () -> other.copy(i.add(j)));
    assertEquals(Optional.empty(), other.declaration("i"));
  }

  @Test
  void declarationsAreFoundByName() {
    solver.parseScript("(declare-const |a b| Float32) (declare-fun f (Int) Bool)");
    FloatTerm x = solver.variable("a b", Sort.FLOAT32).orElseThrow();
    FunctionSymbol<?> f = solver.declaration("f").orElseThrow();
    assertEquals(List.of(x.function(), f), solver.declarations());
    assertEquals(List.of(Sort.INT), f.domain());
    assertEquals(Sort.BOOL, f.range());
    assertEquals(f, f.apply(solver.integer(1)).function());
    assertEquals(Optional.empty(), solver.variable("y", Sort.FLOAT32));
    assertThrows(IllegalArgumentException.class, () -> solver.variable("a b", Sort.INT));
    assertThrows(IllegalArgumentException.class, () -> solver.variable("f", Sort.BOOL));
  }
}
