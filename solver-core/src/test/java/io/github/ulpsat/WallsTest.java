package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** No internal type gets out of the API, in a signature or as an exception. */
class WallsTest {
  private static final String INTERNAL = "ulpsat.internal";

  private final Solver solver = Solver.create();

  private static List<Class<?>> publicTypes() throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/io/github/ulpsat"))) {
      for (String name : files.map(file -> file.getFileName().toString()).toList()) {
        if (name.matches("[A-Z]\\w*\\.java")) {
          Class<?> type = Class.forName("io.github.ulpsat." + name.replace(".java", ""));
          if (Modifier.isPublic(type.getModifiers())) {
            types.add(type);
            types.addAll(List.of(type.getClasses()));
          }
        }
      }
    }
    return types;
  }

  private static void assertNotInternal(Throwable thrown, String place) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      assertFalse(cause.getClass().getName().contains(INTERNAL), place + " threw " + cause);
    }
  }

  @Test
  void noSignatureNamesAnInternalType() throws Exception {
    List<String> signatures = new ArrayList<>();
    for (Class<?> type : publicTypes()) {
      signatures.add(
          type.getName() + type.getGenericSuperclass() + List.of(type.getGenericInterfaces()));
      Stream.of(type.getMethods()).map(Method::toGenericString).forEach(signatures::add);
      Stream.of(type.getFields()).map(Field::toGenericString).forEach(signatures::add);
      Stream.of(type.getConstructors()).map(Constructor::toGenericString).forEach(signatures::add);
    }
    assertTrue(signatures.size() > 300);
    signatures.forEach(signature -> assertFalse(signature.contains(INTERNAL), signature));
  }

  /** Calls each method of each term with every mix of odd widths, formats and indices. */
  @Test
  void noOperationThrowsAnInternalException() throws IllegalAccessException {
    List<Object> values =
        new ArrayList<>(List.of(-1, 0, 3, Integer.MAX_VALUE, Long.MIN_VALUE, 0.1));
    values.addAll(List.of(RoundingMode.RTZ, Sort.FLOAT16, List.of(), List.of(solver.bool(true))));
    for (Sort<?> sort :
        List.of(
            Sort.BOOL,
            Sort.INT,
            Sort.REAL,
            Sort.FLOAT32,
            Sort.floating(60, 2),
            Sort.bitVec(3),
            Sort.bitVec(1 << 20),
            Sort.array(Sort.INT, Sort.FLOAT32))) {
      values.add(solver.declare("v" + values.size(), sort));
    }
    int refusals = 0;
    for (Object value : values) {
      if (value instanceof Term) {
        for (Method method : value.getClass().getMethods()) {
          if (method.getDeclaringClass() != Object.class) {
            refusals += callWithAll(method, value, List.of(), values);
          }
        }
      }
    }
    assertTrue(refusals > 100);
  }

  private static int callWithAll(Method method, Object on, List<Object> chosen, List<Object> values)
      throws IllegalAccessException {
    if (chosen.size() == method.getParameterCount()) {
      try {
        method.invoke(on, chosen.toArray());
        return 0;
      } catch (InvocationTargetException e) {
        assertNotInternal(e.getCause(), method.toString());
        return 1;
      }
    }
    Class<?> needed = method.getParameterTypes()[chosen.size()];
    Map<Class<?>, Class<?>> boxes =
        Map.of(int.class, Integer.class, long.class, Long.class, double.class, Double.class);
    int refusals = 0;
    for (Object value : values) {
      if (boxes.getOrDefault(needed, needed).isInstance(value)) {
        List<Object> longer = new ArrayList<>(chosen);
        longer.add(value);
        refusals += callWithAll(method, on, longer, values);
      }
    }
    return refusals;
  }

  /** The script lacks the declaration of another solver's sort. */
  @Test
  void anUnreadableScriptHasNoCertificate() {
    OpaqueTerm u = solver.declare("u", Solver.create().declareSort("U"));
    solver.add(u.eq(u).not());
    solver.check();
    OutputStream out = OutputStream.nullOutputStream();
    Exception thrown =
        assertThrows(IllegalStateException.class, () -> solver.writeCertificate(out));
    assertTrue(thrown.getMessage().startsWith("no certificate can be made"));
  }

  @Test
  void aRefusalIsAnIllegalArgumentException() {
    FloatTerm x = solver.declare("x", Sort.FLOAT32);
    FunctionSymbol<IntTerm> f = solver.declareFunction("f", List.of(Sort.INT), Sort.INT);
    Sort<FloatTerm> vast = Sort.floating(40, 2);
    List<Executable> mistakes =
        List.of(
            () -> x.add(solver.float64(1)),
            () -> f.apply(x),
            () -> f.apply(),
            () -> Sort.bitVec(0),
            () -> Sort.bitVec(Integer.MAX_VALUE),
            () -> Sort.floating(1, 1),
            () -> Sort.floating(100, 100),
            () -> solver.bitVec(-1, 0),
            () -> solver.distinct(List.of(x, solver.integer(1))),
            () -> solver.equal(x, solver.integer(1)),
            () -> solver.ite(x.isNaN(), x, solver.float64(1)),
            () -> solver.parseTerm("(fp.add x x)", Sort.FLOAT32),
            () -> solver.parseTerm("x", Sort.INT),
            () -> solver.parseTerm("(_ bv0 99999999)", Sort.INT),
            () -> solver.parseScript("(assert x)"),
            () -> Fraction.of(new BigDecimal("1e2000000000")),
            () -> FloatNumber.fromBits(vast, BigInteger.TWO).toFraction());
    for (Executable mistake : mistakes) {
      String place = "mistake " + mistakes.indexOf(mistake);
      assertNotInternal(assertThrows(IllegalArgumentException.class, mistake, place), place);
    }
  }
}
