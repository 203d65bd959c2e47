package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CnfEncodingTest {
  private final Solver solver = Solver.create();
  private final FloatTerm x = solver.declare("x", Sort.FLOAT64);

  private static List<String> dimacs(CnfEncoding encoding) throws IOException {
    StringWriter text = new StringWriter();
    encoding.writeDimacs(text);
    return text.toString().lines().toList();
  }

  @Test
  void theStagesAddUpToTheFile() throws IOException {
    CnfEncoding encoding = CnfEncoding.of(x.add(x.mul(3)), Sort.FLOAT16);
    CnfEncoding.Size size = encoding.size();
    assertEquals(
        size.clauses(),
        encoding.stages().values().stream().mapToLong(CnfEncoding.Size::clauses).sum());
    assertTrue(encoding.stages().keySet().containsAll(List.of("align", "round")));
    assertTrue(dimacs(encoding).contains("p cnf " + size.variables() + " " + size.clauses()));
    FloatTerm narrow = solver.declare("narrow", Sort.FLOAT16);
    assertTrue(size.clauses() < CnfEncoding.of(x.add(x.mul(3))).size().clauses());
    assertEquals(
        CnfEncoding.of(narrow.mul(narrow)).size(), CnfEncoding.of(x.mul(x), Sort.FLOAT16).size());
  }

  @Test
  void theClausesComputeTheResult() throws IOException {
    Map<String, BoolTerm> atoms = new HashMap<>();
    Map<String, List<BoolTerm>> bits = new HashMap<>();
    for (String line : dimacs(CnfEncoding.of(x.mul(x), Sort.floating(3, 3)))) {
      List<String> words = List.of(line.split(" "));
      if (line.startsWith("c ")) {
        bits.computeIfAbsent(words.get(1), name -> new ArrayList<>())
            .addAll(literals(words.stream().skip(3), atoms));
      } else if (!line.startsWith("p ")) {
        solver.add(solver.or(literals(words.stream().limit(words.size() - 1), atoms)));
      }
    }
    solver.add(spell(bits.get("x"), "101110")); // -1.5
    BoolTerm square = spell(bits.get("result"), "010000"); // 2.25 is a tie, and 2 is even.
    assertEquals(Result.SAT, solver.check(square));
    assertEquals(Result.UNSAT, solver.check(square.not()));
  }

  @Test
  void otherTheoriesAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> CnfEncoding.of(x.toReal()));
    BoolTerm quantified = solver.forall(List.of(x), x.isNaN());
    assertThrows(IllegalArgumentException.class, () -> CnfEncoding.of(quantified));
    assertThrows(IllegalArgumentException.class, () -> CnfEncoding.of(quantified, Sort.FLOAT16));
  }

  private List<BoolTerm> literals(Stream<String> words, Map<String, BoolTerm> atoms) {
    return words
        .map(
            word -> {
              BoolTerm atom =
                  atoms.computeIfAbsent(word.replace("-", ""), n -> solver.declare(n, Sort.BOOL));
              return word.startsWith("-") ? atom.not() : atom;
            })
        .toList();
  }

  private BoolTerm spell(List<BoolTerm> bits, String pattern) {
    List<BoolTerm> literals = new ArrayList<>();
    for (int i = 0; i < pattern.length(); i++) {
      literals.add(pattern.charAt(i) == '1' ? bits.get(i) : bits.get(i).not());
    }
    return solver.and(literals);
  }
}
