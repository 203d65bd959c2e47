package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Guesses what number a float constant was rounded from, so that 0.1 in Float32, in Float64 and in
 * the reals have one ideal. Any guess is sound: its distance from the constant counts as an error.
 */
final class MeantConstants {
  /** Folding a few operations on constants may cost this many bits. */
  private static final int SLACK_BITS = 3;

  private static final int MAX_CONSTANTS = 200;

  private MeantConstants() {}

  static Map<Term, Rational> guess(List<Term> subterms, Budget budget) {
    List<Term> constants = new ArrayList<>(subterms);
    constants.removeIf(term -> !isNumber(term));
    constants.sort(Comparator.comparingInt(MeantConstants::digits).reversed());
    Map<Term, Rational> meant = new LinkedHashMap<>();
    Map<Rational, Rational> finer = new LinkedHashMap<>();
    for (Term constant : constants) {
      Rational value =
          constant.sort().isFloat()
              ? constant.value().asFloat().toRational()
              : constant.value().asNumber();
      Rational size = value.abs();
      Rational ideal = finer.get(size);
      if (ideal == null) {
        budget.spend(100L * finer.size());
        ideal = isShort(size, digits(constant)) ? size : guess(size, digits(constant), finer);
        if (finer.size() < MAX_CONSTANTS && size.signum() != 0) {
          finer.put(size, ideal);
        }
      }
      if (!ideal.equals(size)) {
        meant.put(constant, value.signum() < 0 ? ideal.negate() : ideal);
      }
    }
    return meant;
  }

  private static boolean isNumber(Term term) {
    return term.isConstant()
        && (term.sort().isFloat()
            ? TapeRecorder.isPlain(term.value().asFloat())
            : term.sort().isNumeric());
  }

  private static int digits(Term constant) {
    return constant.sort().isFloat() ? constant.sort().format().significandBits() : Tape.ENDLESS;
  }

  /** A constant that leaves half of its digits unused was hardly rounded. */
  private static boolean isShort(Rational size, int digits) {
    BigInteger top = size.numerator();
    return top.bitLength() - top.getLowestSetBit() <= digits / 2 || digits <= 2 * SLACK_BITS;
  }

  /** The nearest finer constant or reciprocal of one, or else a short decimal. */
  private static Rational guess(Rational size, int digits, Map<Rational, Rational> finer) {
    List<Rational> candidates = new ArrayList<>(finer.values());
    finer.values().forEach(other -> candidates.add(other.inverse()));
    Rational reach = size.multiply(Rational.dyadic(BigInteger.ONE, SLACK_BITS - digits));
    Optional<Rational> near =
        candidates.stream()
            .filter(other -> distance(size, other).compareTo(reach) <= 0)
            .min(Comparator.comparing(other -> distance(size, other)));
    if (near.isPresent()) {
      return near.get();
    }
    MathContext few = new MathContext(Math.max(1, digits / 4));
    Rational decimal =
        Rational.of(
            new BigDecimal(size.numerator()).divide(new BigDecimal(size.denominator()), few));
    return distance(size, decimal).compareTo(reach) <= 0 ? decimal : size;
  }

  private static Rational distance(Rational x, Rational y) {
    return x.subtract(y).abs();
  }
}
