package io.github.ulpsat.internal.fpcircuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Runs TestFloat's vectors, from the gzipped table named by the argument, through the exact values
 * and through the circuits, these with a symbolic and with a literal rounding mode.
 */
public final class VectorCheck {
  private static final Map<String, FloatFormat> FORMATS =
      Map.of(
          "f16",
          FloatFormat.FLOAT16,
          "f32",
          FloatFormat.FLOAT32,
          "f64",
          FloatFormat.FLOAT64,
          "f128",
          FloatFormat.FLOAT128);

  private VectorCheck() {}

  public static void main(String[] args) throws IOException {
    Map<String, List<String[]>> rowsByFunction = new TreeMap<>();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of(args[0])))) {
      new String(in.readAllBytes(), StandardCharsets.US_ASCII)
          .lines()
          .skip(1)
          .map(line -> line.split("\t"))
          .forEach(row -> rowsByFunction.computeIfAbsent(row[0], f -> new ArrayList<>()).add(row));
    }
    long count = 0;
    for (Map.Entry<String, List<String[]>> function : rowsByFunction.entrySet()) {
      count += check(function.getKey().split("_"), function.getValue());
    }
    assertTrue(count > 0, "the table is empty");
    System.out.println("exact values and circuits agree with all " + count + " vectors");
  }

  /** Checks a function, named as in {@code f32_add} or {@code ui64_to_f16}. */
  private static long check(String[] name, List<String[]> rows) {
    Operation operation = operation(name);
    Bench bench = new Bench(operation);
    List<Bench.Case> cases = new ArrayList<>();
    for (String[] row : rows) {
      RoundingMode mode = row[1].equals("-") ? RoundingMode.RNE : RoundingMode.valueOf(row[1]);
      BigInteger[] operands =
          Arrays.stream(row[2].split(" "))
              .map(hex -> new BigInteger(hex, 16))
              .toArray(BigInteger[]::new);
      Bench.Case exact = bench.exactCase(mode, operands);
      assertEquals(expected(name, row[3]), exact.expected(), () -> String.join(" ", row));
      cases.add(exact);
    }
    if (operation.rounds()) {
      for (RoundingMode mode : RoundingMode.values()) {
        new Bench(operation, List.of(mode))
            .checkCircuit(cases.stream().filter(one -> one.mode() == mode).toList());
      }
    }
    return bench.checkCircuit(cases);
  }

  private static Operation operation(String[] name) {
    FloatFormat from = FORMATS.get(name[0]);
    if (name.length == 2) {
      return Stream.concat(Operation.allOf(from).stream(), Stream.of(Operation.fma(from)))
          .filter(operation -> operation.name().equals(name[1]))
          .findFirst()
          .orElseThrow();
    }
    FloatFormat to = FORMATS.get(name[2]);
    if (from == null) {
      return Operation.fromInteger(to, width(name[0]), name[0].startsWith("i"));
    }
    return to == null
        ? Operation.toInteger(from, width(name[2]), name[2].startsWith("i"))
        : Operation.cast(from, to);
  }

  private static BigInteger expected(String[] name, String result) {
    if (result.equals("unspecified")) {
      return Operation.UNSPECIFIED.mod(BigInteger.ONE.shiftLeft(width(name[2])));
    }
    BigInteger bits = new BigInteger(result, 16);
    FloatFormat format = FORMATS.get(name[name.length == 2 ? 0 : 2]);
    boolean isFloat = format != null && !List.of("eq", "le", "lt").contains(name[1]);
    return isFloat ? Operation.pattern(FloatValue.fromBits(format, bits)) : bits;
  }

  private static int width(String integerType) {
    return Integer.parseInt(integerType.substring(integerType.indexOf('i') + 1));
  }
}
