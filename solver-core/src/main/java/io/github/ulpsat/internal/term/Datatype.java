package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.LimitExceeded;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An algebraic datatype; one with parameters is a datatype for each choice of them. Datatypes may
 * refer to each other, so their constructors are asked for only when they are first needed.
 */
public final class Datatype {
  /** Sorts are walked by recursion, so they may nest only so deeply. */
  private static final int MAX_HEIGHT = 400;

  /** A constructor as it is declared: its fields by name, in order. */
  public record Variant(String name, Map<String, Sort> fields) {}

  /** The constructor at a position in a datatype. */
  public record Constructor(Datatype datatype, int index) {
    public String name() {
      return datatype.variants().get(index).name();
    }

    public List<Field> fields() {
      List<Field> fields = new ArrayList<>();
      datatype
          .variants()
          .get(index)
          .fields()
          .forEach((name, sort) -> fields.add(new Field(this, fields.size(), name, sort)));
      return fields;
    }
  }

  /** The field at a position in a constructor. */
  public record Field(Constructor constructor, int index, String name, Sort sort) {}

  /** What follows from the constructors of all the datatypes that this one leads to. */
  private record Facts(Value example, boolean recursive, int height) {}

  private final String spelling;
  private final List<Sort> parameters;
  private final Function<Sort, List<Variant>> declaration;
  private final Sort sort;
  private @Nullable List<Variant> variants;
  private volatile @Nullable Facts facts;
  private volatile double cardinality;

  /**
   * A new datatype, distinct from any other of that name.
   *
   * @param spelling the sort as SMT-LIB writes it
   * @param declaration gives the constructors, from the sort itself
   */
  public Datatype(
      String spelling, List<Sort> parameters, Function<Sort, List<Variant>> declaration) {
    this.spelling = spelling;
    this.parameters = List.copyOf(parameters);
    this.declaration = declaration;
    this.sort = Sort.of(this);
  }

  public Sort sort() {
    return sort;
  }

  public List<Sort> parameters() {
    return parameters;
  }

  /** The number of constructors. */
  public int size() {
    return variants().size();
  }

  public Constructor constructor(int index) {
    return new Constructor(this, Objects.checkIndex(index, size()));
  }

  public @Nullable Constructor constructor(String name) {
    return constructors().stream().filter(c -> c.name().equals(name)).findFirst().orElse(null);
  }

  public List<Constructor> constructors() {
    List<Constructor> constructors = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      constructors.add(new Constructor(this, i));
    }
    return constructors;
  }

  /** The fields of all constructors. */
  public List<Field> fields() {
    return constructors().stream().flatMap(constructor -> constructor.fields().stream()).toList();
  }

  public @Nullable Field field(String name) {
    for (Constructor constructor : constructors()) {
      if (variants().get(constructor.index()).fields().containsKey(name)) {
        return constructor.fields().stream().filter(f -> f.name().equals(name)).findFirst().get();
      }
    }
    return null;
  }

  /** Whether a value can hold another of this datatype. */
  public boolean isRecursive() {
    return facts().recursive();
  }

  /**
   * A value; of the first constructor, unless the datatype is recursive.
   *
   * @throws SortException if there is none
   */
  public Value example() {
    return facts().example();
  }

  double cardinality() {
    if (cardinality == 0) {
      double sum = isRecursive() ? Double.POSITIVE_INFINITY : 0;
      for (int i = 0; i < size() && !isRecursive(); i++) {
        double product = 1;
        for (Sort field : variants().get(i).fields().values()) {
          product *= (double) field.cardinality();
        }
        sum += product;
      }
      cardinality = sum;
    }
    return cardinality;
  }

  private synchronized List<Variant> variants() {
    if (variants == null) {
      variants = List.copyOf(declaration.apply(sort));
    }
    return variants;
  }

  private Facts facts() {
    if (facts == null) {
      Set<Datatype> group = unexaminedBelow();
      group.add(this);
      examine(group);
    }
    return Objects.requireNonNull(facts);
  }

  /** The datatypes that the fields lead to, but for those whose facts are known. */
  private Set<Datatype> unexaminedBelow() {
    Set<Datatype> found = new LinkedHashSet<>();
    List<Datatype> pending = new ArrayList<>(List.of(this));
    for (int i = 0; i < pending.size(); i++) {
      for (Datatype next : pending.get(i).mentioned()) {
        if (next.facts == null && found.add(next)) {
          pending.add(next);
        }
      }
      checkHeight(found.size());
    }
    return found;
  }

  private List<Datatype> mentioned() {
    List<Datatype> mentioned = new ArrayList<>();
    List<Sort> pending = new ArrayList<>();
    variants().forEach(variant -> pending.addAll(variant.fields().values()));
    for (int i = 0; i < pending.size(); i++) {
      Sort part = pending.get(i);
      if (part.isArray()) {
        pending.addAll(List.of(part.index(), part.element()));
      } else if (part.isDatatype()) {
        mentioned.add(part.datatype());
      }
    }
    return mentioned;
  }

  /** Finds a value for each member from the values of the others, until no more can be found. */
  private static void examine(Set<Datatype> group) {
    int height = 0;
    Set<Datatype> recursive = new LinkedHashSet<>();
    for (Datatype member : group) {
      if (member.unexaminedBelow().contains(member)) {
        recursive.add(member);
      }
      for (Datatype below : member.mentioned()) {
        height = Math.max(height, group.contains(below) ? 0 : below.facts().height());
      }
    }
    checkHeight(height + group.size());
    Map<Datatype, Value> examples = new HashMap<>();
    for (int known = -1; known < examples.size(); ) {
      known = examples.size();
      for (Datatype member : group) {
        int candidates = recursive.contains(member) ? member.size() : Math.min(1, member.size());
        for (int i = 0; i < candidates && !examples.containsKey(member); i++) {
          tryExample(member.constructor(i), examples);
        }
      }
    }
    for (Datatype member : group) {
      if (!examples.containsKey(member)) {
        throw new SortException("the datatype " + member + " has no finite value");
      }
    }
    for (Datatype member : group) {
      Value example = Objects.requireNonNull(examples.get(member));
      member.facts = new Facts(example, recursive.contains(member), height + group.size());
    }
  }

  private static void tryExample(Constructor constructor, Map<Datatype, Value> examples) {
    List<Value> values = new ArrayList<>();
    for (Field field : constructor.fields()) {
      Value value = exampleOf(field.sort(), examples);
      if (value == null) {
        return;
      }
      values.add(value);
    }
    examples.put(constructor.datatype(), Value.of(new DatatypeValue(constructor, values)));
  }

  private static @Nullable Value exampleOf(Sort sort, Map<Datatype, Value> examples) {
    if (sort.isArray()) {
      Value element = exampleOf(sort.element(), examples);
      if (element == null || exampleOf(sort.index(), examples) == null) {
        return null;
      }
      return Value.of(ArrayValue.constant(sort, element));
    }
    boolean open = sort.isDatatype() && sort.datatype().facts == null;
    return open ? examples.get(sort.datatype()) : Value.defaultOf(sort);
  }

  private static void checkHeight(int height) {
    if (height > MAX_HEIGHT) {
      throw new LimitExceeded("datatypes may nest at most " + MAX_HEIGHT + " deep");
    }
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return spelling.hashCode();
  }

  @Override
  public String toString() {
    return spelling;
  }
}
