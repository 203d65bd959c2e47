package io.github.ulpsat.internal.prepare.datatypes;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Datatype.Constructor;
import io.github.ulpsat.internal.term.Datatype.Field;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a value is spread over <em>leaves</em>, whose sorts are free of datatypes.
 *
 * <p>The body of a datatype is a tag, if it has a choice, and then the fields of all constructors.
 * A recursive datatype is one leaf of a declared sort, which {@link Folding} ties to a body. An
 * array has one leaf for each leaf of its element and each {@link Route} of its index.
 */
final class Layout {
  private static final int MAX_LEAVES = 1 << 16;

  /**
   * One shape that an index can have. An array over a sum is an array for each summand, and one
   * over a record is an array of arrays, so no leaf array has a place that stands for no index.
   *
   * @param tags by position among the index's leaves, the tags that select this shape
   * @param positions the leaves that then tell indices apart
   */
  record Route(Map<Integer, Value> tags, List<Integer> positions) {
    Route then(Route other) {
      Map<Integer, Value> both = new LinkedHashMap<>(tags);
      both.putAll(other.tags);
      return new Route(both, Stream.concat(positions.stream(), other.positions.stream()).toList());
    }
  }

  private final Map<Sort, List<Sort>> leaves = new HashMap<>();
  private final Map<Sort, List<Route>> routes = new HashMap<>();
  private final Map<Sort, Boolean> slack = new HashMap<>();
  private final Map<String, Integer> namesakes = new HashMap<>();
  private final Map<Field, Integer> offsets = new HashMap<>();

  /** Whether the sort is a datatype whose leaves are its body. */
  static boolean isInline(Sort sort) {
    return sort.isDatatype() && !sort.datatype().isRecursive();
  }

  /** A Boolean for two constructors, and else the narrowest word. */
  static Value tag(Constructor constructor) {
    int size = constructor.datatype().size();
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
    return size <= 2
        ? Value.of(constructor.index() == 1)
        : Value.bitVec(width, BigInteger.valueOf(constructor.index()));
  }

  /** Whether some values of the tag stand for no constructor. */
  static boolean hasSpareTags(Datatype datatype) {
    return Integer.bitCount(datatype.size()) > 1;
  }

  List<Sort> leaves(Sort sort) {
    if (!sort.hasDatatype()) {
      return List.of(sort);
    }
    List<Sort> found = leaves.get(sort);
    if (found == null) {
      // No script can spell a name with one bar. Datatypes of different scopes may share a name.
      int serial = namesakes.merge(sort.toString(), 1, Integer::sum);
      Sort handle = Sort.uninterpreted("|" + serial + " " + sort);
      found =
          sort.isArray() ? ofArray(sort) : isInline(sort) ? body(sort.datatype()) : List.of(handle);
      leaves.put(sort, found);
    }
    return found;
  }

  List<Sort> body(Datatype datatype) {
    List<Sort> body = new ArrayList<>();
    if (datatype.size() > 1) {
      body.add(tag(datatype.constructor(0)).sort());
    }
    for (Field field : datatype.fields()) {
      offsets.put(field, body.size());
      body.addAll(leaves(field.sort()));
      checkSize(body.size());
    }
    return body;
  }

  /** The part of a body that holds a field. */
  <T> List<T> slice(Field field, List<T> body) {
    return body.subList(offset(field), offset(field) + leaves(field.sort()).size());
  }

  /** Whether the leaves can take values that are not the form of any value of the sort. */
  boolean hasSlack(Sort sort) {
    if (!isInline(sort)) {
      return sort.isArray() && hasSlack(sort.element());
    }
    Boolean found = slack.get(sort);
    if (found == null) {
      Datatype datatype = sort.datatype();
      found =
          hasSpareTags(datatype)
              || datatype.fields().stream()
                  .anyMatch(f -> datatype.size() > 1 || hasSlack(f.sort()));
      slack.put(sort, found);
    }
    return found;
  }

  List<Route> routes(Sort index) {
    List<Route> found = routes.get(index);
    if (found == null) {
      found = routes(index, 0);
      routes.put(index, found);
    }
    return found;
  }

  private List<Route> routes(Sort index, int start) {
    if (!isInline(index)) {
      if (hasSlack(index)) {
        throw new LimitExceeded("no support for an index that is itself " + index);
      }
      int end = start + leaves(index).size();
      return List.of(new Route(Map.of(), IntStream.range(start, end).boxed().toList()));
    }
    List<Route> all = new ArrayList<>();
    for (Constructor constructor : index.datatype().constructors()) {
      Map<Integer, Value> tags =
          index.datatype().size() == 1 ? Map.of() : Map.of(start, tag(constructor));
      List<Route> own = List.of(new Route(tags, List.of()));
      for (Field field : constructor.fields()) {
        List<Route> next = routes(field.sort(), start + offset(field));
        checkSize(all.size() + (long) own.size() * next.size());
        own = own.stream().flatMap(route -> next.stream().map(route::then)).toList();
      }
      all.addAll(own);
    }
    return all;
  }

  private List<Sort> ofArray(Sort array) {
    List<Sort> index = leaves(array.index());
    List<Sort> result = new ArrayList<>();
    for (Route route : routes(array.index())) {
      for (Sort element : leaves(array.element())) {
        Sort leaf = element;
        for (int i = route.positions().size() - 1; i >= 0; i--) {
          leaf = Sort.array(index.get(route.positions().get(i)), leaf);
        }
        result.add(leaf);
      }
      checkSize(result.size());
    }
    return result;
  }

  private int offset(Field field) {
    if (!offsets.containsKey(field)) {
      body(field.constructor().datatype());
    }
    return Objects.requireNonNull(offsets.get(field));
  }

  private static void checkSize(long size) {
    if (size > MAX_LEAVES) {
      throw new LimitExceeded("a datatype may flatten into at most " + MAX_LEAVES + " parts");
    }
  }
}
