package io.github.ulpsat;

import io.github.ulpsat.internal.term.Datatype;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One form of a datatype's values: a name and some fields. It is immutable. */
public final class DatatypeConstructor {
  private final String name;
  private final Map<String, Sort<?>> fields;

  private DatatypeConstructor(String name, Map<String, Sort<?>> fields) {
    this.name = name;
    this.fields = Collections.unmodifiableMap(fields);
  }

  /**
   * A constructor without fields.
   *
   * @throws IllegalArgumentException if the name contains a bar or a backslash
   */
  public static DatatypeConstructor of(String name) {
    Context.requireWritable(name);
    return new DatatypeConstructor(name, Map.of());
  }

  static DatatypeConstructor of(Datatype.Constructor declared) {
    Map<String, Sort<?>> fields = new LinkedHashMap<>();
    declared.fields().forEach(field -> fields.put(field.name(), new Sort<>(field.sort())));
    return new DatatypeConstructor(declared.name(), fields);
  }

  /**
   * This constructor with one more field at its end.
   *
   * @throws IllegalArgumentException if it has such a field, or the name cannot be written
   */
  public DatatypeConstructor withField(String field, Sort<?> sort) {
    Context.requireWritable(field);
    Map<String, Sort<?>> more = new LinkedHashMap<>(fields);
    if (more.put(field, sort) != null) {
      throw new IllegalArgumentException("'" + name + "' already has a field '" + field + "'");
    }
    return new DatatypeConstructor(name, more);
  }

  /** The name, without the bars that SMT-LIB may need around it. */
  public String name() {
    return name;
  }

  /** The sorts of the fields by name, in order. */
  public Map<String, Sort<?>> fields() {
    return fields;
  }

  Datatype.Variant variant() {
    var sorts = new LinkedHashMap<String, io.github.ulpsat.internal.term.Sort>();
    fields.forEach((field, sort) -> sorts.put(field, sort.sort));
    return new Datatype.Variant(name, sorts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DatatypeConstructor that
        && name.equals(that.name)
        && List.copyOf(fields.entrySet()).equals(List.copyOf(that.fields.entrySet()));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** The name. */
  @Override
  public String toString() {
    return name;
  }
}
