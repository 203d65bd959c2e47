package io.github.ulpsat.internal.session;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Syntax;
import io.github.ulpsat.internal.term.Irrational;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Says where a solution lies, for a user who asks for a rational model that was not found. */
public final class Enclosures {
  private static final int BINARY_PLACES = 24;

  private Enclosures() {}

  public static String describe(Model solution) {
    List<String> ranges = new ArrayList<>();
    solution
        .values()
        .forEach(
            (variable, value) -> {
              if (variable.sort().isNumeric() && !variable.function().isHidden()) {
                ranges.add(Syntax.symbol(variable.name()) + " in " + range(value));
              }
            });
    String box = ranges.isEmpty() ? "" : "; a solution has " + String.join(", ", ranges);
    return "no rational model was found" + box;
  }

  /** Rounds outward to the first decimal place in which the ends differ. */
  private static String range(Value number) {
    Irrational.Bounds bounds =
        number.isIrrational()
            ? number.asIrrational().bounds(BINARY_PLACES, Budget.unlimited())
            : new Irrational.Bounds(number.asNumber(), number.asNumber());
    Rational low = bounds.low();
    Rational high = bounds.high();
    if (!low.equals(high)) {
      int places = high.subtract(low).inverse().ceiling().toString().length();
      BigInteger scale = BigInteger.TEN.pow(Math.min(places, BINARY_PLACES / 2));
      low = Rational.of(low.multiply(Rational.of(scale)).floor(), scale);
      high = Rational.of(high.multiply(Rational.of(scale)).ceiling(), scale);
    }
    return "[" + low + ", " + high + "]";
  }
}
