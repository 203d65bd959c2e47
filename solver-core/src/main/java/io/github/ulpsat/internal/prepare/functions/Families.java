package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Partitions arrays into families, joined by stores, choices, equations and shared functions. What
 * happens at an index in one family is nothing to another.
 */
final class Families {
  /** An equation of arrays, and the formula that stands for it. */
  record Equation(Term left, Term right, Term holds) {}

  /** What the problem does with the arrays of a family. */
  static final class Family {
    final List<Equation> equations = new ArrayList<>();

    /** The indices read or written, until the equations have been instantiated there. */
    final Set<Term> indices = new LinkedHashSet<>();

    final Set<Term> written = new LinkedHashSet<>();
    boolean hasConstantArray;

    /** An index that is never written, where each array shows its background. */
    @Nullable Term elsewhere;
  }

  private final Map<Object, Object> parents = new HashMap<>();
  private final Map<Object, Family> families = new HashMap<>();
  private final List<Family> all = new ArrayList<>();

  /** Joins two arrays, or an array and its function. Comes before any call of {@link #of}. */
  void join(Object one, Object other) {
    Object root = root(one);
    Object otherRoot = root(other);
    if (!root.equals(otherRoot)) {
      parents.put(root, otherRoot);
    }
  }

  Family of(Term array) {
    return families.computeIfAbsent(
        root(array),
        root -> {
          all.add(new Family());
          return all.get(all.size() - 1);
        });
  }

  List<Family> all() {
    return all;
  }

  private Object root(Object member) {
    Object node = member;
    for (Object parent = parents.get(node); parent != null; parent = parents.get(node)) {
      Object grandparent = parents.getOrDefault(parent, parent);
      parents.put(node, grandparent);
      node = grandparent;
    }
    return node;
  }
}
