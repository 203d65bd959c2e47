package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.LimitExceeded;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An array that has one element everywhere but at finitely many indices. The entries form a
 * persistent search tree on the bits of their indices' hashes, so a store copies one short path and
 * a chain of stores shares the rest.
 *
 * <p>In place of that one element there may be a {@link Rule}, which only an evaluator can apply.
 * Whatever else depends on it throws {@link LimitExceeded}, even {@link #equals} and {@link
 * #hashCode}, so that nothing is ever concluded from the way in which a rule is written.
 */
public final class ArrayValue {
  /** An entry, numbered in the order in which indices were first written. */
  private record Node(
      Value index, Value element, int number, @Nullable Node left, @Nullable Node right) {}

  /** The elements that a lambda gives when its operands have these values. */
  public static final class Rule {
    private final Binder binder;
    private final List<Value> operands;

    public Rule(Binder binder, List<Value> operands) {
      this.binder = binder;
      this.operands = List.copyOf(operands);
    }

    public Binder binder() {
      return binder;
    }

    public List<Value> operands() {
      return operands;
    }
  }

  private final Sort sort;

  /** A {@link Value} or a {@link Rule}. */
  private final Object background;

  private final @Nullable Node root;
  private final int size;

  private ArrayValue(Sort sort, Object background, @Nullable Node root, int size) {
    this.sort = sort;
    this.background = background;
    this.root = root;
    this.size = size;
  }

  public static ArrayValue constant(Sort sort, Value element) {
    return new ArrayValue(sort, element, null, 0);
  }

  public static ArrayValue computed(Sort sort, Rule rule) {
    return new ArrayValue(sort, rule, null, 0);
  }

  public @Nullable Rule rule() {
    return background instanceof Rule rule ? rule : null;
  }

  /** The element that was written at an index, if any. */
  public @Nullable Value entry(Value index) {
    Node node = find(index);
    return node == null ? null : node.element;
  }

  public Sort sort() {
    return sort;
  }

  /** The element at every index without an entry. */
  public Value background() {
    if (background instanceof Value element) {
      return element;
    }
    throw new LimitExceeded("an array given by a lambda cannot be listed");
  }

  /** The entries, in the order in which their indices were first written. */
  public Map<Value, Value> entries() {
    Map<Value, Value> entries = new LinkedHashMap<>();
    for (Node node : nodes()) {
      entries.put(node.index, node.element);
    }
    return Collections.unmodifiableMap(entries);
  }

  public Value select(Value index) {
    Node node = find(index);
    return node == null ? background() : node.element;
  }

  public ArrayValue store(Value index, Value element) {
    int route = route(index);
    List<Node> path = new ArrayList<>();
    Node old = root;
    while (old != null && !old.index.equals(index)) {
      Node next = turnsLeft(route, path.size()) ? old.left : old.right;
      path.add(old);
      old = next;
    }
    Node node =
        old == null
            ? new Node(index, element, size, null, null)
            : new Node(index, element, old.number, old.left, old.right);
    for (int depth = path.size() - 1; depth >= 0; depth--) {
      Node above = path.get(depth);
      node =
          turnsLeft(route, depth)
              ? new Node(above.index, above.element, above.number, node, above.right)
              : new Node(above.index, above.element, above.number, above.left, node);
    }
    return new ArrayValue(sort, background, node, old == null ? size + 1 : size);
  }

  private @Nullable Node find(Value index) {
    int route = route(index);
    Node node = root;
    for (int depth = 0; node != null && !node.index.equals(index); depth++) {
      node = turnsLeft(route, depth) ? node.left : node.right;
    }
    return node;
  }

  private static int route(Value index) {
    return index.hashCode() * 0x9E3779B9;
  }

  private static boolean turnsLeft(int route, int depth) {
    return Integer.rotateLeft(route, depth) < 0;
  }

  private Node[] nodes() {
    Node[] nodes = new Node[size];
    List<@Nullable Node> pending = new ArrayList<>();
    pending.add(root);
    while (!pending.isEmpty()) {
      Node node = pending.remove(pending.size() - 1);
      if (node != null) {
        nodes[node.number] = node;
        pending.add(node.left);
        pending.add(node.right);
      }
    }
    return nodes;
  }

  /** Extensional: backgrounds may differ where the entries cover a finite index sort. */
  @Override
  public boolean equals(Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof ArrayValue that) || !sort.equals(that.sort)) {
      return false;
    }
    for (Node node : nodes()) {
      if (!node.element.equals(that.select(node.index))) {
        return false;
      }
    }
    long written = size;
    for (Node node : that.nodes()) {
      if (find(node.index) == null) {
        if (!node.element.equals(background())) {
          return false;
        }
        written++;
      }
    }
    return background().equals(that.background()) || written == sort.index().cardinality();
  }

  /** A sum over all indices, which is the same however the array is written down. */
  @Override
  public int hashCode() {
    int standard = background().hashCode();
    int hash = standard * (int) sort.index().cardinality();
    for (Node node : nodes()) {
      hash += node.element.hashCode() - standard;
    }
    return hash;
  }

  @Override
  public String toString() {
    return entries() + " else " + background;
  }
}
