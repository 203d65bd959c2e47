package io.github.ulpsat.internal.prepare.datatypes;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A value of a recursive datatype is a <em>handle</em>, a member of a declared sort. Two functions,
 * inverse to each other wherever they are used, lead from a handle to its body and back. A handle
 * outranks those in its body, which rules out cycles. All this holds of real trees, so {@code
 * unsat} is sound; but a handle that was never unfolded stands for no tree in particular.
 */
final class Folding {
  private static final Sort RANK = Sort.bitVec(16);

  /** Below the number of ranks, so that the longest chain of handles still finds enough. */
  private static final int MAX_HANDLES = 20_000;

  private final TermFactory terms;
  private final Layout layout;
  private final Flattening flattening;
  private final Set<Term> lemmas;
  private final Map<Term, Datatype> handles = new LinkedHashMap<>();
  private final Map<Term, List<Term>> bodies = new LinkedHashMap<>();

  Folding(TermFactory terms, Layout layout, Flattening flattening, Set<Term> lemmas) {
    this.terms = terms;
    this.layout = layout;
    this.flattening = flattening;
    this.lemmas = lemmas;
  }

  /** The bodies of the handles that were folded or unfolded. */
  Map<Term, List<Term>> bodies() {
    return bodies;
  }

  boolean isUsed() {
    return !handles.isEmpty() || !bodies.isEmpty();
  }

  /** Takes note of a handle that no constructor made. */
  void note(Datatype datatype, Term handle) {
    handles.put(handle, datatype);
  }

  Term fold(Datatype datatype, List<Term> body) {
    Term handle = terms.helper("fold", layout.leaves(datatype.sort()).get(0), body);
    if (!bodies.containsKey(handle)) {
      lemmas.add(flattening.sameLeaves(parts(datatype, handle), body));
      link(datatype, handle, body);
    }
    return handle;
  }

  List<Term> unfold(Datatype datatype, Term handle) {
    List<Term> body = bodies.get(handle);
    if (body == null) {
      body = parts(datatype, handle);
      link(datatype, handle, body);
      lemmas.add(terms.eq(terms.helper("fold", handle.sort(), body), handle));
      flattening.normalise(datatype, body);
    }
    return body;
  }

  /** Unfolds every handle by one more level. Returns whether any was left. */
  boolean deepen() {
    int known = bodies.size();
    new LinkedHashMap<>(handles).forEach((handle, datatype) -> unfold(datatype, handle));
    return bodies.size() > known;
  }

  private List<Term> parts(Datatype datatype, Term handle) {
    List<Term> parts = new ArrayList<>();
    for (Sort leaf : layout.body(datatype)) {
      parts.add(terms.helper("part " + parts.size(), leaf, List.of(handle)));
    }
    return parts;
  }

  private void link(Datatype datatype, Term handle, List<Term> body) {
    if (bodies.size() == MAX_HANDLES) {
      throw new LimitExceeded("at most " + MAX_HANDLES + " terms may be of recursive datatypes");
    }
    bodies.put(handle, body);
    for (Datatype.Field field : datatype.fields()) {
      if (field.sort().isDatatype() && !Layout.isInline(field.sort())) {
        Term lower = terms.make(Op.BV_ULT, rank(layout.slice(field, body).get(0)), rank(handle));
        lemmas.add(terms.implies(flattening.is(field.constructor(), body), lower));
      }
    }
  }

  private Term rank(Term handle) {
    return terms.helper("rank", RANK, List.of(handle));
  }
}
