package io.github.ulpsat.internal.prepare.datatypes;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Datatype.Constructor;
import io.github.ulpsat.internal.term.Datatype.Field;
import io.github.ulpsat.internal.term.DatatypeValue;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Translates each term into the terms of its {@link Layout leaves}.
 *
 * <p>Each value has one <em>normal</em> form: its tag names a constructor, and the fields of the
 * other constructors hold their defaults. Constructors build normal forms, and a lemma says so of
 * every variable, application and array read, so equality is that of the leaves. Only the elements
 * of an array that nobody reads may be abnormal; two such arrays differ only if a witness shows it.
 */
final class Flattening {
  private final TermFactory terms;
  private final Layout layout;
  private final Set<Term> lemmas;
  private final Budget budget;
  private final LeafArrays arrays;
  private final Folding folding;
  private final Map<Sort, List<Term>> defaults = new HashMap<>();

  /** For each function, the lists of arguments that it was applied to. */
  private final Map<Symbol, List<List<List<Term>>>> calls = new HashMap<>();

  Flattening(TermFactory terms, Layout layout, Set<Term> lemmas, Budget budget) {
    this.terms = terms;
    this.layout = layout;
    this.lemmas = lemmas;
    this.budget = budget;
    arrays = new LeafArrays(terms, layout);
    folding = new Folding(terms, layout, this, lemmas);
  }

  Folding folding() {
    return folding;
  }

  /** The leaves of a term, given those of its operands. */
  List<Term> translate(Term term, List<List<Term>> args) {
    Sort sort = term.sort();
    if (!touchesDatatype(term)) {
      return List.of(terms.rebuild(term, joined(args)));
    }
    budget.spend(40L * layout.leaves(sort).size());
    return switch (term.op()) {
      case CONSTANT -> constant(term.value());
      case VARIABLE, APPLY -> apply(term.function(), args);
      case EQ -> List.of(equal(term.arg(0).sort(), args.get(0), args.get(1)));
      case ITE -> choose(terms, args.get(0).get(0), args.get(1), args.get(2));
      case SELECT -> select(term.arg(0).sort(), args.get(0), args.get(1));
      case STORE -> arrays.store(sort, args.get(0), args.get(1), args.get(2));
      case CONST_ARRAY -> arrays.constant(sort, args.get(0));
      case CONSTRUCT -> construct(term.constructor(), args);
      case IS -> List.of(is(term.constructor(), body(term.arg(0).sort(), args.get(0))));
      case FIELD -> field(term.field(), body(term.arg(0).sort(), args.get(0)), args);
      default -> throw new LimitExceeded("incomplete");
    };
  }

  static boolean touchesDatatype(Term term) {
    boolean found = term.sort().hasDatatype();
    for (int i = 0; i < term.arity() && !found; i++) {
      found = term.arg(i).sort().hasDatatype();
    }
    return found;
  }

  static List<Term> choose(
      TermFactory terms, Term condition, List<Term> then, List<Term> otherwise) {
    List<Term> leaves = new ArrayList<>(then);
    for (int i = 0; i < leaves.size(); i++) {
      if (!condition.isTrue() && !then.get(i).equals(otherwise.get(i))) {
        leaves.set(i, terms.ite(condition, then.get(i), otherwise.get(i)));
      }
    }
    return leaves;
  }

  Term is(Constructor constructor, List<Term> body) {
    return constructor.datatype().size() == 1
        ? terms.constant(true)
        : terms.eq(body.get(0), terms.constant(Layout.tag(constructor)));
  }

  Term sameLeaves(List<Term> left, List<Term> right) {
    List<Term> equations = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      if (!left.get(i).equals(right.get(i))) {
        equations.add(terms.eq(left.get(i), right.get(i)));
      }
    }
    return terms.and(equations);
  }

  /** Adds the lemmas that say that a body is normal. */
  void normalise(Datatype datatype, List<Term> body) {
    if (Layout.hasSpareTags(datatype)) {
      Term last = terms.constant(Layout.tag(datatype.constructor(datatype.size() - 1)));
      lemmas.add(terms.not(terms.make(Op.BV_ULT, last, body.get(0))));
    }
    for (Field field : datatype.fields()) {
      budget.spend(100);
      List<Term> leaves = normal(field.sort(), layout.slice(field, body));
      if (datatype.size() > 1 && !leaves.isEmpty()) {
        lemmas.add(
            terms.or(is(field.constructor(), body), sameLeaves(leaves, defaultOf(field.sort()))));
      }
    }
  }

  private List<Term> normal(Sort sort, List<Term> leaves) {
    if (Layout.isInline(sort)) {
      normalise(sort.datatype(), leaves);
    } else if (sort.isDatatype()) {
      folding.note(sort.datatype(), leaves.get(0));
    }
    return leaves;
  }

  private List<Term> body(Sort sort, List<Term> leaves) {
    return Layout.isInline(sort) ? leaves : folding.unfold(sort.datatype(), leaves.get(0));
  }

  private List<Term> construct(Constructor constructor, List<List<Term>> args) {
    Datatype datatype = constructor.datatype();
    List<Term> body = new ArrayList<>();
    if (datatype.size() > 1) {
      body.add(terms.constant(Layout.tag(constructor)));
    }
    for (Field field : datatype.fields()) {
      budget.spend(10);
      boolean own = field.constructor().equals(constructor);
      body.addAll(own ? args.get(field.index()) : defaultOf(field.sort()));
    }
    return datatype.isRecursive() ? List.of(folding.fold(datatype, body)) : body;
  }

  private List<Term> field(Field field, List<Term> body, List<List<Term>> args) {
    List<Term> own = layout.slice(field, body);
    return args.size() == 1 ? own : choose(terms, is(field.constructor(), body), own, args.get(1));
  }

  /** The default of a recursive datatype has itself for padding, so it first gets a name. */
  private List<Term> defaultOf(Sort sort) {
    List<Term> leaves = defaults.get(sort);
    if (leaves == null && sort.isDatatype() && !Layout.isInline(sort)) {
      leaves = List.of(terms.helper("default", layout.leaves(sort).get(0), List.of()));
      defaults.put(sort, leaves);
      lemmas.add(sameLeaves(leaves, constant(Value.defaultOf(sort))));
    } else if (leaves == null) {
      leaves =
          sort.isArray()
              ? arrays.constant(sort, defaultOf(sort.element()))
              : constant(Value.defaultOf(sort));
      defaults.put(sort, leaves);
    }
    return leaves;
  }

  private List<Term> constant(Value value) {
    budget.spend(40);
    Sort sort = value.sort();
    if (sort.isDatatype()) {
      DatatypeValue tree = value.asDatatype();
      List<List<Term>> fields = new ArrayList<>();
      for (Value field : tree.fields()) {
        fields.add(constant(field));
      }
      return construct(tree.constructor(), fields);
    }
    if (!sort.isArray()) {
      return List.of(terms.constant(value));
    }
    List<Term> array = arrays.constant(sort, constant(value.asArray().background()));
    for (Map.Entry<Value, Value> entry : value.asArray().entries().entrySet()) {
      array = arrays.store(sort, array, constant(entry.getKey()), constant(entry.getValue()));
    }
    return array;
  }

  private List<Term> apply(Symbol function, List<List<Term>> args) {
    compareArrays(function, args);
    List<Term> arguments = joined(args);
    List<Sort> domain = arguments.stream().map(Term::sort).toList();
    List<Term> leaves = new ArrayList<>();
    for (Sort leaf : layout.leaves(function.range())) {
      leaves.add(terms.apply(terms.part(function, "." + leaves.size(), domain, leaf), arguments));
    }
    return normal(function.range(), leaves);
  }

  /** A function must not tell arrays apart by their abnormal elements. */
  private void compareArrays(Symbol function, List<List<Term>> args) {
    List<List<List<Term>>> earlier = calls.computeIfAbsent(function, f -> new ArrayList<>());
    for (int i = 0; i < args.size(); i++) {
      Sort sort = function.domain().get(i);
      for (int k = 0; k < earlier.size() && hasSlackArray(sort); k++) {
        equal(sort, args.get(i), earlier.get(k).get(i));
      }
    }
    earlier.add(args);
  }

  private boolean hasSlackArray(Sort sort) {
    return layout.hasSlack(sort)
        && (sort.isArray()
            || sort.datatype().fields().stream().anyMatch(field -> hasSlackArray(field.sort())));
  }

  private List<Term> select(Sort array, List<Term> leaves, List<Term> index) {
    return normal(array.element(), arrays.select(array, leaves, index));
  }

  private Term equal(Sort sort, List<Term> left, List<Term> right) {
    budget.spend(40L * left.size());
    Term same = sameLeaves(left, right);
    if (same.isTrue() || !hasSlackArray(sort)) {
      return same;
    }
    if (sort.isDatatype()) {
      for (Field field : sort.datatype().fields()) {
        equal(field.sort(), layout.slice(field, left), layout.slice(field, right));
      }
      return same;
    }
    List<Term> witness =
        layout.leaves(sort.index()).stream().map(leaf -> terms.fresh("witness", leaf)).toList();
    normal(sort.index(), witness);
    Term agree = equal(sort.element(), select(sort, left, witness), select(sort, right, witness));
    lemmas.add(terms.implies(agree, same));
    return same;
  }

  private static List<Term> joined(List<List<Term>> lists) {
    List<Term> all = new ArrayList<>();
    lists.forEach(all::addAll);
    return all;
  }
}
