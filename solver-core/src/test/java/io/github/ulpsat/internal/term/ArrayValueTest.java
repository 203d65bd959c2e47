package io.github.ulpsat.internal.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArrayValueTest {
  @Test
  void everyVersionKeepsItsEntriesInOrder() {
    Sort word = Sort.bitVec(64);
    Random random = new Random(1);
    List<ArrayValue> versions = new ArrayList<>();
    List<Map<Value, Value>> expected = new ArrayList<>();
    versions.add(Value.defaultOf(Sort.array(word, word)).asArray());
    expected.add(Map.of());
    for (int i = 0; i < 500; i++) {
      int parent = Math.max(0, i - random.nextInt(3));
      Value index = Values.random(word, random);
      Value element = Values.random(word, random);
      versions.add(versions.get(parent).store(index, element));
      expected.add(new LinkedHashMap<>(expected.get(parent)));
      expected.get(i + 1).put(index, element);
    }
    for (int i = 0; i < versions.size(); i++) {
      ArrayValue array = versions.get(i);
      assertEquals(
          List.copyOf(expected.get(i).entrySet()), List.copyOf(array.entries().entrySet()));
      expected.get(i).forEach((index, element) -> assertEquals(element, array.select(index)));
    }
  }

  @Test
  void equalityAndHashIgnoreHowAnArrayIsWritten() {
    Sort sort = Sort.array(Sort.BOOL, Sort.BOOL);
    ArrayValue empty = ArrayValue.constant(sort, Value.FALSE);
    ArrayValue full = ArrayValue.constant(sort, Value.TRUE);
    ArrayValue identity = empty.store(Value.TRUE, Value.TRUE);
    assertNotEquals(full, identity);
    assertEquals(identity, full.store(Value.FALSE, Value.FALSE));
    assertEquals(identity.hashCode(), full.store(Value.FALSE, Value.FALSE).hashCode());
    assertEquals(empty, identity.store(Value.TRUE, Value.FALSE));
    assertEquals(empty.hashCode(), identity.store(Value.TRUE, Value.FALSE).hashCode());
  }
}
