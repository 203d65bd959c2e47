package io.github.ulpsat;

import io.github.ulpsat.internal.term.Binders.Opened;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes terms apart and puts them together as the user knows them. That differs from the graph in
 * two ways: a fallback (see {@link Op}) does not show, and is made anew for new operands; and a
 * binder shows its variables and body. Each anatomy opens binders on variables of its own.
 */
final class Anatomy {
  private final Context context;
  private final Map<Term, Opened> opened = new WeakHashMap<>();

  Anatomy(Context context) {
    this.context = context;
  }

  static List<Integer> indices(Term term) {
    return switch (term.op()) {
      case BV_EXTRACT -> List.of(term.high(), term.low());
      case BV_SIGN_EXTEND -> List.of(term.sort().width() - term.arg(0).sort().width());
      case INT_TO_BV,
          FP_TO_SBV,
          FP_TO_UBV,
          FP_FROM_BITS,
          FP_FROM_FP,
          FP_FROM_SBV,
          FP_FROM_UBV,
          FP_FROM_REAL ->
          new Sort<>(term.sort()).indices();
      default -> List.of();
    };
  }

  static boolean hasFallback(Term term) {
    return term.op().hasFallback() || (term.is(Op.FIELD) && term.arity() == 2);
  }

  /** As {@link Terms#fold}, but over any view of the operands, and with null as a result too. */
  @SuppressWarnings("NullAway") // The root has a result, which is null only if R allows that.
  static <R extends @Nullable Object> R fold(
      Term root,
      Function<Term, List<Term>> operands,
      Map<Term, R> results,
      BiFunction<Term, List<R>, R> combine) {
    Deque<Term> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Term term = pending.getFirst();
      if (results.containsKey(term)) {
        pending.pop();
        continue;
      }
      List<Term> below = operands.apply(term);
      int waiting = pending.size();
      for (int i = below.size() - 1; i >= 0; i--) {
        if (!results.containsKey(below.get(i))) {
          pending.push(below.get(i));
        }
      }
      if (pending.size() == waiting) {
        results.put(term, combine.apply(term, below.stream().map(results::get).toList()));
      }
    }
    return results.get(root);
  }

  List<Term> operands(Term term) {
    return term.isBinder() ? parts(term).subList(0, term.binder().arity() + 1) : parts(term);
  }

  /** The operands, followed for a quantifier by the terms of its patterns. */
  List<Term> parts(Term term) {
    if (!term.isBinder()) {
      return hasFallback(term) ? term.args().subList(0, term.arity() - 1) : term.args();
    }
    Opened inside = open(term);
    List<Term> parts = new ArrayList<>(inside.variables());
    parts.add(inside.body());
    inside.patterns().forEach(parts::addAll);
    return parts;
  }

  /** A term like the given one, made in any context from new {@link #parts}. */
  Term assemble(Term term, List<Term> parts, Context target) {
    if (term.isBinder()) {
      int arity = term.binder().arity();
      Iterator<Term> rest = parts.listIterator(arity + 1);
      List<List<Term>> patterns = new ArrayList<>();
      for (List<Term> pattern : open(term).patterns()) {
        patterns.add(pattern.stream().map(old -> rest.next()).toList());
      }
      return term.is(Op.FORALL)
          ? target.forall(parts.subList(0, arity), parts.get(arity), patterns)
          : target.lambda(parts.get(0), parts.get(1));
    }
    if (term.is(Op.FIELD) && hasFallback(term)) {
      return target.datatypes.select(term.field(), parts.get(0));
    }
    if (hasFallback(term) || term.is(Op.BV_SIGN_EXTEND)) {
      int[] indices = indices(term).stream().mapToInt(Integer::intValue).toArray();
      return parts.equals(parts(term))
          ? term
          : target.operators.apply(term.op().symbol(), indices, parts);
    }
    return target.terms.rebuild(term, parts);
  }

  Term withOperands(Term term, List<Term> operands) {
    List<Term> old = operands(term);
    if (Set.of(Op.AND, Op.OR, Op.ADD, Op.MUL).contains(term.op())) {
      return context.operators.apply(term.op().symbol(), new int[0], operands);
    }
    if (operands.size() != old.size()) {
      throw new IllegalArgumentException(
          "expected " + old.size() + " operands but found " + operands.size());
    }
    List<Term> parts = new ArrayList<>(operands);
    if (term.isBinder()) {
      Map<Term, Term> renaming = new HashMap<>();
      for (int i = 0; i < term.binder().arity(); i++) {
        renaming.put(old.get(i), operands.get(i));
      }
      parts(term).stream().skip(old.size()).forEach(hint -> parts.add(substitute(hint, renaming)));
    }
    return assemble(term, parts, context);
  }

  /** Replaces the keys of the map, which gains the image of each subterm. */
  Term substitute(Term root, Map<Term, Term> images) {
    return fold(root, this::parts, images, (term, parts) -> assemble(term, parts, context));
  }

  Set<Term> freeVariables(Term root) {
    Set<Term> free = new LinkedHashSet<>();
    fold(
        root,
        this::parts,
        new HashMap<>(),
        (term, unused) -> {
          if (term.isBinder()) {
            open(term).variables().forEach(free::remove);
          }
          return term.isVariable() && free.add(term);
        });
    return free;
  }

  private Opened open(Term binding) {
    return opened.computeIfAbsent(binding, context.binders::open);
  }
}
