package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.DatatypeTerms;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies constructors, testers, selectors and updaters by name, to the instance that fits. */
final class DatatypeMembers {
  private final DatatypeTerms datatypes;
  private final Operators operators;

  DatatypeMembers(TermFactory terms, Operators operators) {
    this.datatypes = new DatatypeTerms(terms);
    this.operators = operators;
  }

  Term construct(Scope.Constructs meaning, @Nullable Sort given, List<Term> args) {
    DatatypeTemplate template = meaning.template();
    Datatype datatype =
        given != null && template.hasInstance(given)
            ? given.datatype()
            : template.instanceFor(meaning.index(), args);
    if (datatype == null) {
      String name = Syntax.symbol(template.generic().constructor(meaning.index()).name());
      String sort = "(" + Syntax.symbol(template.name()) + " ...)";
      throw new SortException("its sort must be given, as in (as " + name + " " + sort + ")");
    }
    Datatype.Constructor constructor = datatype.constructor(meaning.index());
    List<Sort> domain = constructor.fields().stream().map(Datatype.Field::sort).toList();
    return datatypes.construct(constructor, operators.coerce(args, domain));
  }

  Term test(String name, List<Term> args) {
    Operator.checkArity(1, 1, args.size());
    return datatypes.test(constructor(name, args.get(0)), args.get(0));
  }

  Term select(String name, List<Term> args) {
    Operator.checkArity(1, 1, args.size());
    return datatypes.select(field(name, args.get(0)), args.get(0));
  }

  Term update(String name, List<Term> args) {
    Operator.checkArity(2, 2, args.size());
    Datatype.Field field = field(name, args.get(0));
    return datatypes.update(field, args.get(0), operators.coerce(args.get(1), field.sort()));
  }

  static Datatype.Constructor constructor(String name, Term x) {
    Datatype.Constructor found =
        x.sort().isDatatype() ? x.sort().datatype().constructor(name) : null;
    if (found == null) {
      throw new SortException(x.sort() + " has no constructor '" + name + "'");
    }
    return found;
  }

  private static Datatype.Field field(String name, Term x) {
    Datatype.Field found = x.sort().isDatatype() ? x.sort().datatype().field(name) : null;
    if (found == null) {
      throw new SortException(x.sort() + " has no field '" + name + "'");
    }
    return found;
  }
}
