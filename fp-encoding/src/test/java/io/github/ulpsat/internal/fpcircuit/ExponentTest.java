package io.github.ulpsat.internal.fpcircuit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.circuit.Words;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class ExponentTest {
  private final Circuit c = new Circuit();
  private final Simulator simulator = new Simulator(c);
  private final int[] first = Words.inputs(c, 3);
  private final int[] second = Words.inputs(c, 2);
  private final int flag = c.input();
  private final Exponent x = Exponent.of(first, 0, 7).plus(-3);
  private final Exponent y = Exponent.of(second, 0, 3).plus(2);

  private interface Meaning {
    int of(int x, int y, int flag);
  }

  @Test
  void arithmeticIsExactAndItsBoundsAreTight() {
    check(x.plus(c, y, flag), (x, y, flag) -> x + y + flag);
    check(x.minus(c, y), (x, y, flag) -> x - y);
    check(x.halve(c), (x, y, flag) -> x >> 1);
    check(y.negate().halve(c), (x, y, flag) -> -y >> 1);
    check(Exponent.ite(c, flag, x, y), (x, y, flag) -> flag == 1 ? x : y);
  }

  private void check(Exponent result, Meaning meaning) {
    int greatest = Integer.MIN_VALUE;
    for (int bits = 0; bits < 64; bits++) {
      simulator.set(Words.concat(flag, Words.concat(second, first)), BigInteger.valueOf(bits));
      int expected = meaning.of(bits % 8 - 3, bits / 8 % 4 + 2, bits / 32);
      greatest = Math.max(greatest, expected);
      assertEquals(expected, simulator.value(Words.signExtend(result.signed(c), 32)).intValue());
      assertEquals(expected % 2 != 0, simulator.value(result.isOdd()));
      for (int bound = -10; bound <= 12; bound++) {
        assertEquals(expected >= bound, simulator.value(result.atLeast(c, bound)));
      }
    }
    assertEquals(greatest, result.max().intValue());
  }
}
