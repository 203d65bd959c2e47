package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.RoundoffGraph.Kind;
import io.github.ulpsat.internal.certificate.RoundoffGraph.Node;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sums whose ideals cancel, by writing each ideal as a polynomial. Whatever is neither
 * sum nor product is an atom, the same for equal operands. Ideals are total: the inverse of zero is
 * zero, and a root is that of the magnitude.
 */
final class RoundoffTwins {
  private static final int MAX_TERMS = 100;
  private static final int MAX_DEGREE = 40;
  private static final int MAX_BITS = 1 << 12;
  private static final List<Integer> UNIT = List.of();

  /** The coefficient, never zero, of each sorted list of atoms. */
  private record Form(Map<List<Integer>, Rational> terms) {
    static Form of(Rational constant) {
      return new Form(constant.signum() == 0 ? Map.of() : Map.of(UNIT, constant));
    }

    @Nullable Rational constant() {
      return terms.isEmpty() ? Rational.ZERO : terms.size() == 1 ? terms.get(UNIT) : null;
    }

    Form plus(Form other) {
      Map<List<Integer>, Rational> sum = new HashMap<>(terms);
      other.terms.forEach((atoms, factor) -> sum.merge(atoms, factor, Rational::add));
      sum.values().removeIf(factor -> factor.signum() == 0);
      return new Form(sum);
    }

    Form times(Form other) {
      Map<List<Integer>, Rational> product = new HashMap<>();
      for (var x : terms.entrySet()) {
        for (var y : other.terms.entrySet()) {
          var atoms = Stream.concat(x.getKey().stream(), y.getKey().stream()).sorted().toList();
          product.merge(atoms, x.getValue().multiply(y.getValue()), Rational::add);
        }
      }
      return of(Rational.ZERO).plus(new Form(product));
    }

    boolean isLarge() {
      return terms.size() > MAX_TERMS
          || terms.keySet().stream().anyMatch(atoms -> atoms.size() > MAX_DEGREE)
          || terms.values().stream().anyMatch(factor -> factor.bitLength() > MAX_BITS);
    }
  }

  private final List<Form> forms = new ArrayList<>();
  private final Map<List<Object>, Integer> atoms = new HashMap<>();

  private RoundoffTwins() {}

  /** The constant ideal of each sum of two ideals that vary, by its place. */
  static Map<Integer, RoundoffRange> in(List<Node> nodes, Budget budget) {
    RoundoffTwins twins = new RoundoffTwins();
    Map<Integer, RoundoffRange> sums = new HashMap<>();
    for (Node node : nodes) {
      List<Form> x = node.operands().intStream().mapToObj(twins.forms::get).toList();
      Node first = x.isEmpty() ? node : nodes.get(node.operands().getInt(0));
      if (node.kind() == Kind.SQRT && first.kind() == Kind.ABS) {
        x = List.of(twins.forms.get(first.operands().getInt(0)));
      }
      Form form = twins.form(node, x);
      budget.spend(100L * (1 + form.terms().size()));
      Rational constant = form.constant();
      if (node.kind() == Kind.ADD && constant != null && x.get(0).constant() == null) {
        sums.put(twins.forms.size(), RoundoffRange.around(constant));
      }
      twins.forms.add(form.isLarge() ? twins.atom(Kind.ADD, form) : form);
    }
    return sums;
  }

  private Form form(Node node, List<Form> x) {
    return switch (node.kind()) {
      case INPUT -> atom(Kind.INPUT, forms.size());
      case CONSTANT -> Form.of(node.values().get(1));
      case ROUND -> x.get(0);
      case ADD -> x.get(0).plus(x.get(1));
      case MULTIPLY -> x.get(0).times(x.get(1));
      case INVERSE -> {
        Rational constant = x.get(0).constant();
        yield constant == null || constant.signum() == 0
            ? atom(Kind.INVERSE, x)
            : Form.of(constant.inverse());
      }
      case MIN -> atom(Kind.MIN, Set.copyOf(x));
      case SQRT, ABS, CHOOSE, POSITIVE -> atom(node.kind(), x);
    };
  }

  private Form atom(Kind kind, Object content) {
    int number = atoms.computeIfAbsent(List.of(kind, content), key -> forms.size());
    return new Form(Map.of(List.of(number), Rational.ONE));
  }
}
