package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Pushes a read down through stores and choices, until it meets a base array (a variable or an
 * application) and becomes an application itself.
 *
 * <p>Consecutive stores whose {@link Address addresses} differ only in offset form a run. A read
 * with the same base finds its store by look-up, so straight-line code is not quadratic.
 */
final class Reads {
  private static final int STEP_COST = 60;

  /** Stores on top of one array: by offset, and by height in the run, the elements written. */
  private static final class Run {
    final Term bottom;
    final List<Object> bases;
    final Map<Object, TreeMap<Integer, Term>> writes = new HashMap<>();
    int height;

    Run(Term bottom, List<Object> bases) {
      this.bottom = bottom;
      this.bases = bases;
    }
  }

  private record Place(Run run, int height) {}

  private final StandIns workspace;
  private final TermFactory terms;
  private final Budget budget;
  private final Map<Term, Place> places = new HashMap<>();
  private final Map<Term, Map<Term, Term>> byIndex = new HashMap<>();
  private final Map<Term, List<Term>> ofBases = new LinkedHashMap<>();
  private long steps;

  Reads(StandIns workspace, Budget budget) {
    this.workspace = workspace;
    this.budget = budget;
    terms = workspace.terms();
  }

  /** Takes note of a store, after any that it builds on. */
  void addStore(Term store) {
    if (places.containsKey(store)) {
      return;
    }
    Address address = Address.of(List.of(store.arg(1)));
    Place below = places.get(store.arg(0));
    boolean continues =
        below != null
            && below.height == below.run.height
            && below.run.bases.equals(address.bases());
    Run run = below != null && continues ? below.run : new Run(store.arg(0), address.bases());
    run.height++;
    run.writes
        .computeIfAbsent(address.offsets(), k -> new TreeMap<>())
        .put(run.height, store.arg(2));
    places.put(store, new Place(run, run.height));
  }

  /** The number of stores and choices that reads have been unable to pass for free. */
  long steps() {
    return steps;
  }

  /** For each base array, the applications that read it. Their last argument is the index. */
  Map<Term, List<Term>> ofBases() {
    return ofBases;
  }

  Term read(Term array, Term index) {
    return Objects.requireNonNull(read(array, index, Long.MAX_VALUE));
  }

  /** The element at an index, or null if that means visiting more arrays than the limit. */
  @Nullable Term read(Term array, Term index, long limit) {
    Map<Term, Term> elements = byIndex.computeIfAbsent(index, k -> new HashMap<>());
    Address address = Address.of(List.of(index));
    Deque<Term> pending = new ArrayDeque<>(List.of(array));
    for (long visits = 0; !pending.isEmpty(); visits++) {
      if (visits / 2 > limit) {
        return null;
      }
      budget.spend(STEP_COST / 2);
      Term top = pending.peek();
      Term element = elements.get(top);
      if (element == null) {
        element = step(top, index, address, elements, pending);
      }
      if (element != null) {
        elements.put(top, element);
        pending.pop();
      }
    }
    return elements.get(array);
  }

  /** The element of one array, or null after pushing an array whose element is needed first. */
  private @Nullable Term step(
      Term array, Term index, Address address, Map<Term, Term> elements, Deque<Term> pending) {
    if (array.is(Op.CONST_ARRAY)) {
      return array.arg(0);
    }
    if (array.is(Op.ITE)) {
      Term then = demand(array.arg(1), elements, pending);
      Term otherwise = demand(array.arg(2), elements, pending);
      return then == null || otherwise == null ? null : choose(array.arg(0), then, otherwise);
    }
    if (!array.is(Op.STORE)) {
      return readBase(array, index);
    }
    Place place = Objects.requireNonNull(places.get(array));
    if (place.run.bases.equals(address.bases())) {
      TreeMap<Integer, Term> writes = place.run.writes.get(address.offsets());
      Map.Entry<Integer, Term> latest = writes == null ? null : writes.floorEntry(place.height);
      return latest == null ? demand(place.run.bottom, elements, pending) : latest.getValue();
    }
    Term older = demand(array.arg(0), elements, pending);
    return older == null ? null : choose(terms.eq(index, array.arg(1)), array.arg(2), older);
  }

  private static @Nullable Term demand(Term array, Map<Term, Term> elements, Deque<Term> pending) {
    Term element = elements.get(array);
    if (element == null) {
      pending.push(array);
    }
    return element;
  }

  private Term choose(Term condition, Term then, Term otherwise) {
    if (then.equals(otherwise)) {
      return then;
    }
    steps++;
    return terms.ite(condition, then, otherwise);
  }

  private Term readBase(Term base, Term index) {
    Term application = application(base, index);
    ofBases.computeIfAbsent(base, k -> new ArrayList<>()).add(application);
    return application;
  }

  /** The term that stands for an element of a base array. */
  Term application(Term base, Term index) {
    List<Term> args = new ArrayList<>(base.args());
    args.add(index);
    return terms.apply(workspace.reader(base.function()), args);
  }
}
