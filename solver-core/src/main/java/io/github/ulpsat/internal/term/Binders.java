package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.Budget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes and opens quantifiers and lambdas. Any variable can be bound; see {@link Binder}. */
public final class Binders {
  /** A binder with new variables in place of its bound ones. A pattern is a list of terms. */
  public record Opened(List<Term> variables, Term body, List<List<Term>> patterns) {}

  private final TermFactory terms;
  private final Budget budget;

  public Binders(TermFactory terms, Budget budget) {
    this.terms = terms;
    this.budget = budget;
  }

  /** Variables that occur nowhere are dropped, and with the last of them the quantifier. */
  public Term forall(List<Term> variables, Term body, List<List<Term>> patterns) {
    Signatures.expect(body, Sort.BOOL);
    List<Term> roots = new ArrayList<>(List.of(body));
    patterns.forEach(roots::addAll);
    List<Term> used = new ArrayList<>(Terms.distinct(variables, budget));
    used.retainAll(dependents(roots, variables, budget));
    return used.isEmpty() ? body : close(Op.FORALL, used, body, patterns);
  }

  public Term exists(List<Term> variables, Term body, List<List<Term>> patterns) {
    return terms.not(forall(variables, terms.not(body), patterns));
  }

  /** An array; with several variables, an array of arrays. */
  public Term lambda(List<Term> variables, Term body) {
    Term array = body;
    for (int i = variables.size() - 1; i >= 0; i--) {
      List<Term> index = variables.subList(i, i + 1);
      array =
          mentions(array, index)
              ? close(Op.LAMBDA, index, array, List.of())
              : terms.convert(Op.CONST_ARRAY, Sort.array(index.get(0).sort(), array.sort()), array);
    }
    return array;
  }

  /** The body of a quantifier or a lambda, with these terms for its variables. */
  public Term instantiate(Term binding, List<Term> arguments) {
    return Terms.fold(binding.binder().body(), filling(binding, arguments), terms::rebuild, budget);
  }

  /** Opens a binder on new hidden variables. */
  public Opened open(Term binding) {
    Binder binder = binding.binder();
    List<Term> variables = new ArrayList<>();
    for (int i = 0; i < binder.arity(); i++) {
      variables.add(terms.fresh(binder.names().get(i), binder.slots().get(i).sort()));
    }
    Map<Term, Term> images = filling(binding, variables);
    Term body = Terms.fold(binder.body(), images, terms::rebuild, budget);
    List<List<Term>> patterns = new ArrayList<>();
    for (List<Term> pattern : binder.patterns()) {
      patterns.add(
          pattern.stream().map(part -> Terms.fold(part, images, terms::rebuild, budget)).toList());
    }
    return new Opened(variables, body, patterns);
  }

  /** Whether any of the variables occurs in the term. */
  public static boolean mentions(Term term, Collection<Term> variables) {
    return !dependents(List.of(term), variables, Budget.unlimited()).isEmpty();
  }

  private static Map<Term, Term> filling(Term binding, List<Term> arguments) {
    List<Term> slots = binding.binder().slots();
    int arity = binding.binder().arity();
    Map<Term, Term> images = new HashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      Term image = i < arity ? arguments.get(i) : binding.arg(i - arity);
      Signatures.expect(image, slots.get(i).sort());
      images.put(slots.get(i), image);
    }
    return images;
  }

  private Term close(Op op, List<Term> variables, Term body, List<List<Term>> patterns) {
    List<Term> roots = new ArrayList<>(List.of(body));
    patterns.forEach(roots::addAll);
    Closure closure = new Closure(variables);
    for (Term term : dependents(roots, variables, budget)) {
      if (!term.isVariable()) {
        closure.images.put(term, terms.rebuild(term, closure.imagesOf(term.args())));
      }
    }
    Term inside = closure.imagesOf(List.of(body)).get(0);
    List<List<Term>> triggers = patterns.stream().map(closure::imagesOf).toList();
    List<String> names = variables.stream().map(Term::name).toList();
    return terms.bind(op, new Binder(names, closure.slots, inside, triggers), closure.captured);
  }

  /** The subterms that contain one of the variables, operands first. No older term can. */
  private static List<Term> dependents(
      List<Term> roots, Collection<Term> variables, Budget budget) {
    int oldest = variables.isEmpty() ? Integer.MAX_VALUE : Collections.min(variables).id();
    TermSet bound = TermSet.of(List.copyOf(variables), budget);
    TermSet seen = new TermSet();
    List<Term> dependents = new ArrayList<>();
    for (Term root : roots) {
      Terms.walk(
          root,
          term -> term.id() < oldest || seen.contains(term),
          term -> {
            seen.add(term);
            if (bound.contains(term) || term.args().stream().anyMatch(bound::contains)) {
              bound.add(term);
              dependents.add(term);
            }
          },
          budget);
    }
    return dependents;
  }

  /** Hands out slots: first to the bound variables, then to terms as they are captured. */
  private final class Closure {
    final Map<Term, Term> images = new HashMap<>();
    final List<Term> slots = new ArrayList<>();
    final List<Term> captured = new ArrayList<>();

    Closure(List<Term> variables) {
      variables.forEach(this::giveSlot);
    }

    List<Term> imagesOf(List<Term> originals) {
      List<Term> result = new ArrayList<>(originals.size());
      for (Term term : originals) {
        if (!term.isConstant() && !images.containsKey(term)) {
          captured.add(term);
          giveSlot(term);
        }
        result.add(images.getOrDefault(term, term));
      }
      return result;
    }

    private void giveSlot(Term term) {
      slots.add(terms.slot(slots.size(), term.sort()));
      images.put(term, slots.get(slots.size() - 1));
    }
  }
}
