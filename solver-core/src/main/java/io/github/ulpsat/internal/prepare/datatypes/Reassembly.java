package io.github.ulpsat.internal.prepare.datatypes;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.prepare.datatypes.Layout.Route;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.DatatypeValue;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Universe;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Puts values back together from those of their leaves. With recursion, or with arrays over
 * datatypes, that is a good guess rather than an inverse, so the model has to be checked.
 */
final class Reassembly {
  /** The places of a leaf array are all looked at if there are no more than this. */
  private static final int FEW_PLACES = 256;

  private final Layout layout;
  private final Evaluator values;
  private final Budget budget;
  private final Map<Value, List<Term>> bodies = new HashMap<>();
  private final Map<Value, Value> trees = new HashMap<>();
  private int depth;

  Reassembly(Layout layout, Folding folding, Model reduced, Budget budget) {
    this.layout = layout;
    this.budget = budget;
    values = new Evaluator(reduced, budget);
    folding.bodies().forEach((handle, body) -> bodies.putIfAbsent(values.evaluate(handle), body));
  }

  Value valueOf(Sort sort, List<Term> leaves) {
    return assemble(sort, evaluate(leaves));
  }

  private List<Value> evaluate(List<Term> leaves) {
    return leaves.stream().map(values::evaluate).toList();
  }

  private Value assemble(Sort sort, List<Value> leaves) {
    budget.spend(30);
    if (!sort.hasDatatype()) {
      return leaves.get(0);
    }
    if (sort.isArray()) {
      return array(sort, leaves);
    }
    return Layout.isInline(sort) ? fromBody(sort.datatype(), leaves) : tree(sort, leaves.get(0));
  }

  private Value fromBody(Datatype datatype, List<Value> body) {
    int index = 0;
    if (datatype.size() > 1) {
      Value tag = body.get(0);
      index = tag.sort().isBool() ? (tag.asBoolean() ? 1 : 0) : tag.asUnsigned().intValue();
    }
    Datatype.Constructor constructor = datatype.constructor(index < datatype.size() ? index : 0);
    List<Value> fields = new ArrayList<>();
    for (Datatype.Field field : constructor.fields()) {
      fields.add(assemble(field.sort(), layout.slice(field, body)));
    }
    return Value.of(new DatatypeValue(constructor, fields));
  }

  /** Ranks do not reach through arrays, so a handle may meet itself; it is then cut short. */
  private Value tree(Sort sort, Value handle) {
    Value known = trees.putIfAbsent(handle, Value.defaultOf(sort));
    List<Term> body = bodies.get(handle);
    if (known != null || body == null || depth == DatatypeValue.MAX_DEPTH) {
      return known == null ? Value.defaultOf(sort) : known;
    }
    depth++;
    Value tree = fromBody(sort.datatype(), evaluate(body));
    depth--;
    trees.put(handle, tree);
    return tree;
  }

  private Value array(Sort sort, List<Value> leaves) {
    List<Route> routes = layout.routes(sort.index());
    List<Sort> index = layout.leaves(sort.index());
    int widest = 0;
    for (int r = 0; r < routes.size(); r++) {
      widest = places(routes.get(r), index) > places(routes.get(widest), index) ? r : widest;
    }
    List<Value> background = LeafArrays.share(leaves, widest, routes.size());
    for (int i = 0; i < routes.get(widest).positions().size(); i++) {
      background = background.stream().map(leaf -> leaf.asArray().background()).toList();
    }
    Map<Value, Value> entries = new LinkedHashMap<>();
    for (int r = 0; r < routes.size(); r++) {
      List<Value> place = new ArrayList<>(index.stream().map(Value::defaultOf).toList());
      routes.get(r).tags().forEach(place::set);
      boolean all = places(routes.get(r), index) <= FEW_PLACES;
      visit(
          LeafArrays.share(leaves, r, routes.size()),
          routes.get(r).positions(),
          place,
          all,
          element -> entries.put(assemble(sort.index(), place), assemble(sort.element(), element)));
    }
    ArrayValue array = ArrayValue.constant(sort, assemble(sort.element(), background));
    for (Map.Entry<Value, Value> entry : entries.entrySet()) {
      if (!entry.getValue().equals(array.background())) {
        array = array.store(entry.getKey(), entry.getValue());
      }
    }
    return Value.of(array);
  }

  private static double places(Route route, List<Sort> index) {
    double count = 1;
    for (int position : route.positions()) {
      count *= (double) index.get(position).cardinality();
    }
    return count;
  }

  /** Sets {@code place} to each index at which some leaf has an entry, or to all there are. */
  private void visit(
      List<Value> leaves,
      List<Integer> positions,
      List<Value> place,
      boolean all,
      Consumer<List<Value>> visitor) {
    if (positions.isEmpty()) {
      visitor.accept(leaves);
      return;
    }
    Sort sort = place.get(positions.get(0)).sort();
    Set<Value> keys = new LinkedHashSet<>(all ? Universe.of(sort) : List.of(Value.defaultOf(sort)));
    leaves.forEach(leaf -> keys.addAll(leaf.asArray().entries().keySet()));
    for (Value key : keys) {
      place.set(positions.get(0), key);
      List<Value> row = leaves.stream().map(leaf -> leaf.asArray().select(key)).toList();
      visit(row, positions.subList(1, positions.size()), place, all, visitor);
    }
  }
}
