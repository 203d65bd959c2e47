package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.term.Datatype.Constructor;
import io.github.ulpsat.internal.term.Datatype.Field;
import java.util.ArrayList;
import java.util.List;

/** Builds, tests, reads and updates values of datatypes. */
public final class DatatypeTerms {
  private final TermFactory terms;

  public DatatypeTerms(TermFactory terms) {
    this.terms = terms;
  }

  public Term construct(Constructor constructor, List<Term> args) {
    List<Field> fields = constructor.fields();
    if (args.size() != fields.size()) {
      throw new SortException("expected " + fields.size() + " arguments but found " + args.size());
    }
    fields.forEach(field -> Signatures.expect(args.get(field.index()), field.sort()));
    return args.isEmpty()
        ? terms.constant(Value.of(new DatatypeValue(constructor, List.of())))
        : terms.intern(Op.CONSTRUCT, constructor.datatype().sort(), args, constructor);
  }

  /** Whether the constructor made x. */
  public Term test(Constructor constructor, Term x) {
    Signatures.expect(x, constructor.datatype().sort());
    return terms.intern(Op.IS, Sort.BOOL, List.of(x), constructor);
  }

  /** SMT-LIB's selector: on another constructor, it is some function of x. */
  public Term select(Field field, Term x) {
    Term known = field(field, x);
    if (field.constructor().datatype().size() == 1) {
      return known;
    }
    Term fallback = terms.unspecified(field.name(), field.sort(), x);
    return terms.intern(Op.FIELD, field.sort(), List.of(x, fallback), field);
  }

  /** The field of an x that is known to have it. */
  public Term field(Field field, Term x) {
    Signatures.expect(x, field.constructor().datatype().sort());
    return terms.intern(Op.FIELD, field.sort(), List.of(x), field);
  }

  /** x with another value in one field; x itself if it has no such field. */
  public Term update(Field changed, Term x, Term value) {
    Constructor constructor = changed.constructor();
    List<Term> args = new ArrayList<>();
    for (Field field : constructor.fields()) {
      args.add(field.equals(changed) ? value : field(field, x));
    }
    Signatures.expect(x, constructor.datatype().sort());
    Term updated = construct(constructor, args);
    return constructor.datatype().size() == 1
        ? updated
        : terms.ite(test(constructor, x), updated, x);
  }
}
