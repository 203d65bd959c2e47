package io.github.ulpsat;

import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.DatatypeValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A value of a sort made by {@link Solver#declareDatatype}: a record, an enumeration or a sum.
 * Naming a constructor or field that the sort lacks throws {@link IllegalArgumentException}.
 */
public final class DatatypeTerm extends OpaqueTerm {
  DatatypeTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  /** The same as {@link #sort}, with the more exact type. */
  public Sort<DatatypeTerm> datatype() {
    return new Sort<>(node.sort());
  }

  /** Whether the named constructor made this. */
  public BoolTerm is(String constructor) {
    return context.build(() -> context.datatypes.test(sort().constructor(constructor), node));
  }

  /**
   * The value of a field. On a constructor without that field it is unspecified, but the same for
   * equal values.
   */
  public <T extends Term> T field(String name, Sort<T> sort) {
    Term selected = context.build(() -> context.datatypes.select(field(name), node));
    return selected.as(sort);
  }

  /** This with another value in one field; this itself if its constructor has no such field. */
  public DatatypeTerm withField(String name, Term value) {
    return context.build(() -> context.datatypes.update(field(name), node, context.unwrap(value)));
  }

  /** The term that a function gives for the name of the constructor that made this. */
  public <T extends Term> T match(Function<String, T> cases) {
    List<DatatypeConstructor> all = sort().constructors();
    List<T> results = all.stream().map(DatatypeConstructor::name).map(cases).toList();
    T result = results.get(all.size() - 1);
    for (int i = all.size() - 2; i >= 0; i--) {
      result = context.apply("ite", new int[0], is(all.get(i).name()), results.get(i), result);
    }
    return result;
  }

  /**
   * The name of a literal's constructor.
   *
   * @throws IllegalStateException if this is no literal
   */
  public String constructor() {
    return literal().asDatatype().constructor().name();
  }

  /**
   * The fields of a literal by name, in order, each as a literal.
   *
   * @throws IllegalStateException if this is no literal
   */
  public Map<String, Term> fields() {
    DatatypeValue value = literal().asDatatype();
    Map<String, Term> fields = new LinkedHashMap<>();
    for (Datatype.Field field : value.constructor().fields()) {
      fields.put(field.name(), context.literal(value.fields().get(field.index())));
    }
    return Collections.unmodifiableMap(fields);
  }

  private Datatype.Field field(String name) {
    Datatype.Field found = node.sort().datatype().field(name);
    if (found == null) {
      throw new IllegalArgumentException(sort() + " has no field '" + name + "'");
    }
    return found;
  }
}
