package io.github.ulpsat.internal.prepare.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WordsTest {
  @Test
  void invertsOddNumbersOfEitherSign() {
    Random random = new Random(1);
    for (int width = 1; width <= 200; width++) {
      BigInteger odd = new BigInteger(width, random).setBit(0);
      BigInteger modulus = BigInteger.ONE.shiftLeft(width);
      assertEquals(odd.modInverse(modulus), WordBuilder.inverse(odd, width));
      assertEquals(odd.negate().modInverse(modulus), WordBuilder.inverse(odd.negate(), width));
    }
  }
}
