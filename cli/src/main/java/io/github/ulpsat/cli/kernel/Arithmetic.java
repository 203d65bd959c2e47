package io.github.ulpsat.cli.kernel;

import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.Fraction;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The meaning of FPCore's numbers and operations, as terms of one type. What floats and reals have
 * in common is here: names, {@code let}, annotations and logic.
 */
abstract class Arithmetic<T extends Term> {
  private static final int MAX_POWER = 64;
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
  private static final Set<String> LOOPS =
      Set.of("while", "while*", "for", "for*", "tensor", "tensor*");
  private static final Map<String, Integer> ARITIES =
      Map.of("/", 2, "sqrt", 1, "fabs", 1, "cast", 1, "fma", 3, "fmin", 2, "fmax", 2);

  final Solver solver;
  private final Class<T> type;

  Arithmetic(Solver solver, Class<T> type) {
    this.solver = solver;
    this.type = type;
  }

  abstract T literal(Fraction value, Precision precision);

  /** Applies an operation by its name in FPCore; negation is {@code -} of one operand. */
  abstract T apply(String operator, List<T> x, Precision precision, Form form);

  abstract T choose(BoolTerm condition, T then, T otherwise);

  abstract BoolTerm less(T a, T b, boolean strict);

  abstract BoolTerm equal(T a, T b);

  /** Hears of the term made for each form. */
  void made(Term term, Form form) {}

  final T number(Form form, Map<String, Term> names, Precision precision) {
    return as(type, "a number", evaluate(form, names, precision), form);
  }

  final BoolTerm formula(Form form, Map<String, Term> names, Precision precision) {
    return as(BoolTerm.class, "a condition", evaluate(form, names, precision), form);
  }

  private static <R> R as(Class<R> wanted, String what, Term term, Form form) {
    if (!wanted.isInstance(term)) {
      throw form.error("expected " + what);
    }
    return wanted.cast(term);
  }

  private Term evaluate(Form form, Map<String, Term> names, Precision precision) {
    String head = form.head();
    List<Form> x = form.operands();
    Term term =
        switch (head) {
          case "" -> atom(form, names, precision);
          case "let", "let*" -> let(form, names, precision);
          case "!" -> annotated(form, names, precision.with(Precision.properties(form, 1)));
          case "if" -> branch(form, names, precision);
          case "not" -> formula(form.operands(1).get(0), names, precision).not();
          case "and", "or" -> {
            List<BoolTerm> parts = x.stream().map(part -> formula(part, names, precision)).toList();
            yield head.equals("and") ? solver.and(parts) : solver.or(parts);
          }
          default -> operation(form, names, precision);
        };
    made(term, form);
    return term;
  }

  private Term annotated(Form form, Map<String, Term> names, Precision precision) {
    return evaluate(form.items().get(form.items().size() - 1), names, precision);
  }

  private Term atom(Form form, Map<String, Term> names, Precision precision) {
    String text = form.atom();
    Term named = names.get(text);
    if (named != null) {
      return named;
    }
    if (text.equals("TRUE") || text.equals("FALSE")) {
      return solver.bool(text.equals("TRUE"));
    }
    Optional<Fraction> value = Numbers.of(form);
    if (value.isPresent()) {
      return literal(value.get(), precision);
    }
    throw form.error(
        text.matches("E|PI(_\\d)?|M_\\w+|L(N|OG)\\d+E?|SQRT[\\d_]+|INFINITY|NAN")
            ? "the constant " + text + " is not a rational number"
            : form.isAtom()
                ? "'" + text + "' is neither a number nor an input"
                : "expected an operator");
  }

  private Term let(Form form, Map<String, Term> outer, Precision precision) {
    Form bindings = form.operands(2).get(0);
    Map<String, Term> inner = new HashMap<>(outer);
    for (Form binding : bindings.isAtom() ? List.of(bindings) : bindings.items()) {
      if (binding.items().size() != 2 || binding.head().isEmpty()) {
        throw binding.error("expected [NAME EXPRESSION]");
      }
      Map<String, Term> visible = form.head().equals("let") ? outer : inner;
      inner.put(binding.head(), evaluate(binding.items().get(1), visible, precision));
    }
    return evaluate(form.operands().get(1), inner, precision);
  }

  private Term branch(Form form, Map<String, Term> names, Precision precision) {
    List<Form> x = form.operands(3);
    BoolTerm condition = formula(x.get(0), names, precision);
    Term then = evaluate(x.get(1), names, precision);
    return then instanceof BoolTerm truth
        ? condition.ite(truth, formula(x.get(2), names, precision))
        : choose(condition, type.cast(then), number(x.get(2), names, precision));
  }

  private Term operation(Form form, Map<String, Term> names, Precision precision) {
    String head = form.head();
    if (head.equals("^")) {
      T base = number(form.operands(2).get(0), names, precision);
      int exponent = Numbers.integer(form.operands().get(1), 1, MAX_POWER);
      return chain("*", Collections.nCopies(exponent, base), precision, form);
    }
    Integer arity = ARITIES.get(head);
    if (arity == null && !COMPARISONS.contains(head) && !head.matches("[-+*]")) {
      throw form.error(
          LOOPS.contains(head)
              ? "loops are not supported"
              : "the function '" + head + "' is not supported");
    }
    int count = form.operands().size();
    boolean negation = head.equals("-") && count == 1;
    List<T> x = new ArrayList<>();
    for (Form operand : form.operands(arity != null ? arity : negation ? 1 : Math.max(2, count))) {
      x.add(number(operand, names, precision));
    }
    if (COMPARISONS.contains(head)) {
      return comparison(head, x);
    }
    return arity != null || negation
        ? apply(head, x, precision, form)
        : chain(head, x, precision, form);
  }

  private T chain(String operator, List<T> x, Precision precision, Form form) {
    T result = x.get(0);
    for (T next : x.subList(1, x.size())) {
      result = apply(operator, List.of(result, next), precision, form);
      made(result, form);
    }
    return result;
  }

  /** Neighbours are compared, but {@code !=} is about all pairs. */
  private BoolTerm comparison(String operator, List<T> x) {
    List<BoolTerm> links = new ArrayList<>();
    for (int i = 1; i < x.size(); i++) {
      T right = x.get(i);
      for (T left : x.subList(operator.equals("!=") ? 0 : i - 1, i)) {
        links.add(
            switch (operator) {
              case "<", "<=" -> less(left, right, operator.length() == 1);
              case ">", ">=" -> less(right, left, operator.length() == 1);
              case "==" -> equal(left, right);
              default -> equal(left, right).not();
            });
      }
    }
    return solver.and(links);
  }
}
