package io.github.ulpsat.javasmt;

import java.util.List;
import java.util.Random;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.ArrayFormulaManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import org.sosy_lab.java_smt.api.NumeralFormulaManager;
import org.sosy_lab.java_smt.api.RationalFormulaManager;
import org.sosy_lab.java_smt.api.SolverContext;

/** Random formulas through JavaSMT's interface: one seed gives the same formula in any context. */
final class RandomFormulas {
  /** What the atoms are about. */
  enum Theory {
    INTEGERS,
    RATIONALS
  }

  private final FormulaManager formulas;
  private final Theory theory;
  private final Random random;

  RandomFormulas(SolverContext context, Theory theory, long seed) {
    this.formulas = context.getFormulaManager();
    this.theory = theory;
    this.random = new Random(seed * 7919);
  }

  BooleanFormula formula(int depth) {
    BooleanFormulaManager bools = formulas.getBooleanFormulaManager();
    if (depth == 0) {
      return random.nextInt(8) == 0 ? bools.makeVariable("p" + random.nextInt(2)) : atom();
    }
    BooleanFormula p = formula(depth - 1);
    BooleanFormula q = formula(depth - 1);
    return switch (random.nextInt(8)) {
      case 0 -> bools.or(p, q);
      case 1 -> bools.xor(p, q);
      case 2 -> bools.equivalence(p, q);
      case 3 -> bools.not(bools.implication(p, q));
      case 4 -> bools.ifThenElse(formula(0), p, q);
      default -> bools.and(p, q);
    };
  }

  private BooleanFormula atom() {
    return switch (theory) {
      case INTEGERS -> compare(formulas.getIntegerFormulaManager(), integer(2), integer(1));
      case RATIONALS -> compare(formulas.getRationalFormulaManager(), rational(2), rational(1));
    };
  }

  private <T extends NumeralFormula> BooleanFormula compare(
      NumeralFormulaManager<T, ?> numbers, T x, T y) {
    return switch (random.nextInt(6)) {
      case 0 -> numbers.lessThan(x, y);
      case 1 -> numbers.lessOrEquals(x, y);
      case 2 -> numbers.greaterThan(x, y);
      case 3 -> numbers.greaterOrEquals(x, y);
      case 4 -> numbers.distinct(List.of(x, y));
      default -> numbers.equal(x, y);
    };
  }

  private IntegerFormula integer(int depth) {
    IntegerFormulaManager ints = formulas.getIntegerFormulaManager();
    if (depth == 0) {
      return random.nextInt(3) == 0
          ? ints.makeNumber(random.nextInt(7) - 3)
          : ints.makeVariable("i" + random.nextInt(2));
    }
    ArrayFormulaManager arrays = formulas.getArrayFormulaManager();
    IntegerFormula x = integer(depth - 1);
    IntegerFormula y = integer(0);
    IntegerFormula factor = ints.makeNumber(2 + random.nextInt(3));
    return switch (random.nextInt(9)) {
      case 0 -> ints.sum(List.of(x, y, factor));
      case 1 -> ints.subtract(x, y);
      case 2 -> ints.multiply(factor, x);
      case 3 -> ints.divide(x, factor);
      case 4 -> ints.modulo(x, factor);
      case 5 -> formulas.getUFManager().declareAndCallUF("f", FormulaType.IntegerType, x);
      case 6 ->
          arrays.select(
              arrays.store(
                  arrays.makeArray("a", FormulaType.IntegerType, FormulaType.IntegerType),
                  y,
                  factor),
              x);
      case 7 -> ints.negate(x);
      default -> x;
    };
  }

  private NumeralFormula rational(int depth) {
    RationalFormulaManager reals = formulas.getRationalFormulaManager();
    RationalFormula literal = reals.makeNumber(Rational.ofLongs(1 + random.nextInt(5), 2));
    if (depth == 0) {
      return random.nextInt(3) == 0 ? literal : reals.makeVariable("r" + random.nextInt(2));
    }
    NumeralFormula x = rational(depth - 1);
    return switch (random.nextInt(5)) {
      case 0 -> reals.add(x, rational(0));
      case 1 -> reals.subtract(x, rational(0));
      case 2 -> reals.multiply(literal, x);
      case 3 -> reals.negate(x);
      default -> reals.add(x, formulas.getIntegerFormulaManager().makeVariable("i0"));
    };
  }
}
