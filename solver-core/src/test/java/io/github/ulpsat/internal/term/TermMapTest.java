package io.github.ulpsat.internal.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.ulpsat.internal.budget.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TermMapTest {
  @Test
  void refusesToMistakeATermOfAnotherFactory() {
    Map<Term, Integer> map = new TermMap<>();
    map.put(new TermFactory().constant(true), 1);
    assertThrows(IllegalArgumentException.class, () -> map.get(new TermFactory().constant(false)));
  }

  @Test
  void mapAndSetAgreeWithTheLibrary() {
    TermFactory terms = new TermFactory();
    List<Term> all = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      all.add(terms.variable("x" + i, Sort.BOOL));
    }
    SplittableRandom random = new SplittableRandom(1);
    Map<Term, Integer> expected = new TreeMap<>();
    Map<Term, Integer> map = new TermMap<>();
    TermSet set = new TermSet();
    for (int step = 0; step < 1000; step++) {
      Term term = all.get(random.nextInt(all.size()));
      assertEquals(!expected.containsKey(term), set.add(term));
      assertEquals(expected.put(term, step), map.put(term, step));
    }
    for (Term term : all) {
      assertEquals(expected.get(term), map.get(term));
      assertEquals(expected.containsKey(term), map.containsKey(term));
    }
    assertEquals(expected.size(), map.size());
    assertEquals(List.copyOf(expected.entrySet()), List.copyOf(map.entrySet()));
    assertEquals(List.copyOf(expected.keySet()), set.among(all, Budget.unlimited()));
  }
}
