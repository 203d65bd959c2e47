package io.github.ulpsat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.math.BigInteger;

/**
 * Values under which the assertions hold. It gives a value to every term of its solver, and stays
 * the same whatever the solver does next.
 */
public final class Model {
  private final Context context;
  private final io.github.ulpsat.internal.term.eval.Model model;
  private final Evaluator evaluator;

  Model(Context context, io.github.ulpsat.internal.term.eval.Model model) {
    this.context = context;
    this.model = model;
    this.evaluator = new Evaluator(model, Budget.unlimited());
  }

  /**
   * The value of any term, as a literal of the same sort.
   *
   * @throws IllegalArgumentException for a quantifier whose truth cannot be settled, or an array
   *     that a lambda gives over too many indices to list; its elements can still be asked for
   */
  public <T extends Term> T evaluate(T term) {
    return context.build(() -> context.terms.constant(evaluator.evaluate(context.unwrap(term))));
  }

  /** Whether a formula holds. */
  public boolean value(BoolTerm term) {
    return evaluate(term).value();
  }

  /** The exact value of a float. */
  public FloatNumber value(FloatTerm term) {
    return evaluate(term).value();
  }

  /** The value of a bit-vector, unsigned. */
  public BigInteger value(BitVecTerm term) {
    return evaluate(term).value();
  }

  /** The value of an integer. */
  public BigInteger value(IntTerm term) {
    return evaluate(term).value();
  }

  /** The exact value of a real. */
  public Fraction value(RealTerm term) {
    return evaluate(term).value();
  }

  /** The value of a rounding mode. */
  public RoundingMode value(ModeTerm term) {
    return evaluate(term).value();
  }

  /** The value of a bit-vector, in two's complement. */
  public BigInteger signedValue(BitVecTerm term) {
    return evaluate(term).literal().asSigned();
  }

  /** The {@code double} nearest to a float; exact for Float64 and narrower formats. */
  public double doubleValue(FloatTerm term) {
    return value(term).doubleValue();
  }

  /** The {@code float} nearest to a float; exact for Float32 and narrower formats. */
  public float floatValue(FloatTerm term) {
    return value(term).floatValue();
  }

  /**
   * The model for people: a line such as {@code x = 2.5} for each declared constant, and for each
   * point at which a function is fixed. The form may change.
   */
  public String toReadableString() {
    return Context.withinLimits(() -> ReadableModel.of(context, model));
  }

  /** The model as {@code get-model} prints it. */
  @Override
  public String toString() {
    return Context.withinLimits(
        () -> Printer.model(context.terms, context.scope.declarations(), model));
  }
}
