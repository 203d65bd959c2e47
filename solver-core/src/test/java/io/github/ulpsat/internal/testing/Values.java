package io.github.ulpsat.internal.testing;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.DatatypeValue;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The values of a sort: all of them, or a random one that is likely to lie on a boundary. */
public final class Values {
  private static final int MAX_ENUMERATED = 1 << 16;

  private Values() {}

  /** Whether {@link #all} can list the sort. */
  public static boolean isSmall(Sort sort) {
    return sort.cardinality() <= MAX_ENUMERATED;
  }

  public static List<Value> all(Sort sort) {
    if (!isSmall(sort)) {
      throw new IllegalArgumentException(sort + " is too large to enumerate");
    }
    Set<Value> values = new LinkedHashSet<>();
    switch (sort.kind()) {
      case BOOL -> values.addAll(List.of(Value.FALSE, Value.TRUE));
      case MODE -> List.of(RoundingMode.values()).forEach(mode -> values.add(Value.of(mode)));
      case BIT_VEC -> {
        for (int bits = 0; bits < 1 << sort.width(); bits++) {
          values.add(Value.bitVec(sort.width(), BigInteger.valueOf(bits)));
        }
      }
      case FLOAT -> {
        for (int bits = 0; bits < 1 << sort.format().width(); bits++) {
          values.add(Value.of(FloatValue.fromBits(sort.format(), BigInteger.valueOf(bits))));
        }
      }
      case DATATYPE -> sort.datatype().constructors().forEach(c -> values.addAll(madeBy(c)));
      default -> {
        return arrays(sort);
      }
    }
    return List.copyOf(values);
  }

  private static List<Value> madeBy(Datatype.Constructor constructor) {
    List<List<Value>> tuples = List.of(List.of());
    for (Datatype.Field field : constructor.fields()) {
      List<List<Value>> longer = new ArrayList<>();
      for (Value value : all(field.sort())) {
        tuples.forEach(
            tuple -> longer.add(Stream.concat(tuple.stream(), Stream.of(value)).toList()));
      }
      tuples = longer;
    }
    return tuples.stream().map(tuple -> Value.of(new DatatypeValue(constructor, tuple))).toList();
  }

  private static List<Value> arrays(Sort sort) {
    List<Value> arrays = List.of(Value.defaultOf(sort));
    List<Value> elements = all(sort.element());
    for (Value index : all(sort.index())) {
      List<Value> longer = new ArrayList<>();
      for (Value array : arrays) {
        elements.forEach(element -> longer.add(Value.of(array.asArray().store(index, element))));
      }
      arrays = longer;
    }
    return arrays;
  }

  /** Every assignment of some values to each variable. */
  public static List<Model> grid(List<Term> variables, Function<Term, List<Value>> values) {
    List<Model> models = List.of(new Model());
    for (Term variable : variables) {
      List<Model> longer = new ArrayList<>();
      for (Value value : values.apply(variable)) {
        for (Model model : models) {
          Model copy = model.copy();
          copy.put(variable, value);
          longer.add(copy);
        }
      }
      models = longer;
    }
    return models;
  }

  public static Value random(Sort sort, Random random) {
    return switch (sort.kind()) {
      case BOOL -> Value.of(random.nextBoolean());
      case MODE -> Value.of(RoundingMode.values()[random.nextInt(5)]);
      case BIT_VEC -> Value.bitVec(sort.width(), bits(sort.width(), random));
      case FLOAT -> Value.of(randomFloat(sort.format(), random));
      case INT -> Value.number(sort, Rational.of(random.nextInt(13) - 6));
      case REAL -> Value.number(sort, Rational.of(random.nextInt(41) - 20, 1 + random.nextInt(8)));
      case UNINTERPRETED -> Value.member(sort, random.nextInt(3));
      case DATATYPE -> randomTree(sort.datatype(), random);
      case ARRAY -> {
        ArrayValue array = ArrayValue.constant(sort, random(sort.element(), random));
        for (int i = random.nextInt(4); i > 0; i--) {
          array = array.store(random(sort.index(), random), random(sort.element(), random));
        }
        yield Value.of(array);
      }
    };
  }

  private static Value randomTree(Datatype datatype, Random random) {
    if (datatype.isRecursive() && random.nextInt(3) == 0) {
      return datatype.example();
    }
    Datatype.Constructor constructor = datatype.constructor(random.nextInt(datatype.size()));
    List<Value> fields = constructor.fields().stream().map(f -> random(f.sort(), random)).toList();
    return Value.of(new DatatypeValue(constructor, fields));
  }

  /** A number below 2^width: often small, next to a power of two, or near the width itself. */
  private static BigInteger bits(int width, Random random) {
    BigInteger nudge = BigInteger.valueOf(random.nextInt(3) - 1);
    BigInteger number =
        switch (random.nextInt(8)) {
          case 0, 1 -> nudge;
          case 2 -> BigInteger.ONE.shiftLeft(width - 1).add(nudge);
          case 3 -> BigInteger.ONE.shiftLeft(random.nextInt(width)).add(nudge);
          case 4 -> BigInteger.valueOf(random.nextInt(width + 2));
          default -> new BigInteger(width, random);
        };
    return number.mod(BigInteger.ONE.shiftLeft(width));
  }

  private static FloatValue randomFloat(FloatFormat format, Random random) {
    long special = (1L << format.exponentBits()) - 1;
    long exponent =
        switch (random.nextInt(12)) {
          case 0, 1 -> 0;
          case 2 -> 1;
          case 3 -> special - 1;
          case 4 -> special;
          case 5 -> format.bias() + format.fractionBits() + random.nextInt(3) - 1;
          case 6, 7, 8, 9 -> format.bias() + random.nextInt(7) - 2;
          default -> random.nextLong(special);
        };
    exponent = Math.max(0, Math.min(special, exponent));
    boolean round = random.nextInt(exponent == 0 || exponent == special ? 2 : 6) == 0;
    BigInteger fraction = round ? BigInteger.ZERO : bits(format.fractionBits(), random);
    FloatValue magnitude =
        FloatValue.fromBits(
            format, BigInteger.valueOf(exponent).shiftLeft(format.fractionBits()).or(fraction));
    return random.nextInt(5) < 2 ? magnitude.negate() : magnitude;
  }
}
