package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A declared datatype as a function of its sort parameters, with one instance for each choice. */
final class DatatypeTemplate {
  private final String name;

  /** Sorts that stand for the parameters themselves. */
  private final List<Sort> placeholders = new ArrayList<>();

  private final Map<List<Sort>, Datatype> instances = new HashMap<>();
  private @Nullable BiFunction<Sort, List<Sort>, List<Datatype.Variant>> variants;

  DatatypeTemplate(String name, int arity) {
    if (arity > SortTemplate.MAX_STEPS) {
      throw SortTemplate.tooLarge();
    }
    this.name = name;
    for (int i = 0; i < arity; i++) {
      placeholders.add(Sort.uninterpreted("?T" + i));
    }
  }

  String name() {
    return name;
  }

  int arity() {
    return placeholders.size();
  }

  /** Says how the constructors follow from an instance and its parameters. */
  void define(BiFunction<Sort, List<Sort>, List<Datatype.Variant>> definition) {
    variants = definition;
  }

  SortTemplate sort() {
    return new SortTemplate(arity(), 1, parameters -> instance(parameters).sort());
  }

  /** The instance over the placeholders. */
  Datatype generic() {
    return instance(placeholders);
  }

  List<Sort> fieldSorts(int constructor) {
    return generic().constructor(constructor).fields().stream().map(Datatype.Field::sort).toList();
  }

  synchronized boolean hasInstance(Sort sort) {
    return sort.isDatatype() && instances.containsValue(sort.datatype());
  }

  /** The instance in which a constructor takes these arguments, if they settle it. */
  @Nullable Datatype instanceFor(int constructor, List<Term> args) {
    List<Sort> fields = fieldSorts(constructor);
    Operator.checkArity(fields.size(), fields.size(), args.size());
    Map<Sort, Sort> chosen = new HashMap<>();
    for (int i = 0; i < args.size() && arity() > 0; i++) {
      match(fields.get(i), args.get(i).sort(), chosen);
    }
    return chosen.size() < arity()
        ? null
        : instance(placeholders.stream().map(chosen::get).toList());
  }

  /** The command that declares a group of datatypes. */
  static String declaration(List<DatatypeTemplate> group) {
    List<String> heads = new ArrayList<>();
    List<String> bodies = new ArrayList<>();
    for (DatatypeTemplate member : group) {
      heads.add("(" + Syntax.symbol(member.name) + " " + member.arity() + ")");
      String body =
          Printer.list(
              member.generic().constructors().stream().map(DatatypeTemplate::spell).toList());
      String parameters = Printer.list(member.placeholders.stream().map(Sort::toString).toList());
      bodies.add(member.arity() == 0 ? body : "(par " + parameters + " " + body + ")");
    }
    return "(declare-datatypes " + Printer.list(heads) + " " + Printer.list(bodies) + ")";
  }

  private static String spell(Datatype.Constructor constructor) {
    List<String> parts = new ArrayList<>(List.of(Syntax.symbol(constructor.name())));
    for (Datatype.Field field : constructor.fields()) {
      parts.add("(" + Syntax.symbol(field.name()) + " " + field.sort() + ")");
    }
    return Printer.list(parts);
  }

  private synchronized Datatype instance(List<Sort> parameters) {
    Datatype instance = instances.get(parameters);
    if (instance == null) {
      instance =
          new Datatype(
              SortTemplate.spelling(name, parameters),
              parameters,
              self -> Objects.requireNonNull(variants).apply(self, parameters));
      SortTemplate.small(instance.sort());
      instances.put(List.copyOf(parameters), instance);
    }
    return instance;
  }

  /** An Int gives way to a Real, to which it can be raised. Other clashes show later. */
  private void match(Sort pattern, Sort sort, Map<Sort, Sort> chosen) {
    if (placeholders.contains(pattern)) {
      chosen.merge(
          pattern, sort, (old, now) -> old.equals(Sort.INT) && now.isNumeric() ? now : old);
    } else if (pattern.isArray() && sort.isArray()) {
      match(pattern.index(), sort.index(), chosen);
      match(pattern.element(), sort.element(), chosen);
    } else if (pattern.isDatatype() && sort.isDatatype()) {
      List<Sort> wanted = pattern.datatype().parameters();
      List<Sort> found = sort.datatype().parameters();
      for (int i = 0; i < Math.min(wanted.size(), found.size()); i++) {
        match(wanted.get(i), found.get(i), chosen);
      }
    }
  }
}
