package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * A problem's terms with their images at given precisions.
 *
 * <p>Terms are hashed, so an image in which nothing was approximated, be it a variable, a literal
 * or an operation, is the very term itself. That identity is the loop's test for full precision.
 */
public final class Lifting<P> {
  private static final int ENCODE_COST = 100;

  private final TermFactory terms;
  private final Codec<P> codec;
  private final Precisions<P> precisions;
  private final Map<Term, Term> images = new LinkedHashMap<>();
  private final List<Term> definitions = new ArrayList<>();

  private Lifting(TermFactory terms, Codec<P> codec, Precisions<P> precisions) {
    this.terms = terms;
    this.codec = codec;
    this.precisions = precisions;
  }

  /**
   * Lifts the terms, which are given operands first.
   *
   * @throws Inexpressible if the codec refuses one
   */
  public static <P> Lifting<P> of(
      TermFactory terms,
      List<Term> subterms,
      Codec<P> codec,
      Precisions<P> precisions,
      Budget budget) {
    Lifting<P> lifting = new Lifting<>(terms, codec, precisions);
    for (Term term : subterms) {
      budget.spend(ENCODE_COST);
      Term image =
          isApproximated(term)
              ? codec.encode(term, lifting)
              : terms.rebuild(term, lifting.operands(term, lifting::image));
      lifting.images.put(term, image);
    }
    return lifting;
  }

  private static boolean isApproximated(Term term) {
    for (Term operand : term.args()) {
      if (operand.sort().isFloat()) {
        return true;
      }
    }
    return term.sort().isFloat() && !term.isConstant();
  }

  public TermFactory terms() {
    return terms;
  }

  public Precisions<P> precisions() {
    return precisions;
  }

  /** The image of a term that has been lifted. A literal is its own. */
  public Term image(Term term) {
    return Objects.requireNonNull(images.get(term));
  }

  /** A term's operands: the floats as {@code ofFloat} has them, the others by their images. */
  public List<Term> operands(Term term, UnaryOperator<Term> ofFloat) {
    List<Term> operands = new ArrayList<>(term.arity());
    for (Term operand : term.args()) {
      operands.add(operand.sort().isFloat() ? ofFloat.apply(operand) : image(operand));
    }
    return operands;
  }

  /** Constrains a fresh variable, such as a root. Some value must always meet the constraint. */
  public void define(Term constraint) {
    definitions.add(constraint);
  }

  List<Term> definitions() {
    return definitions;
  }

  boolean isExact(List<Term> conjuncts) {
    for (Term conjunct : conjuncts) {
      if (!image(conjunct).equals(conjunct)) {
        return false;
      }
    }
    return true;
  }

  /** The value of every term under a model of the images, in its declared sort. */
  Map<Term, Value> decode(Model model, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    Map<Term, Value> values = new LinkedHashMap<>();
    images.forEach(
        (term, image) -> {
          Value value = evaluator.evaluate(image);
          values.put(
              term,
              precisions.has(term)
                  ? Value.of(codec.decode(term, value, precisions.of(term)))
                  : value);
        });
    return values;
  }

  /** The codec's {@link Codec#newBits conditions} for any term. */
  List<Term> newBits(Term term, Precisions<P> before) {
    return isApproximated(term) ? codec.newBits(term, this, before) : List.of();
  }
}
