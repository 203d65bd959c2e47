package io.github.ulpsat.cli.kernel;

import io.github.ulpsat.ErrorAnalysis;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A kernel as terms of a solver, ready for analysis. */
public final class KernelTerms {
  private final String name;
  private final Precision precision;
  private final Map<String, FloatTerm> inputs = new LinkedHashMap<>();
  private final FloatMeaning floats;
  private final FloatTerm result;
  private final ErrorAnalysis analysis;

  /**
   * Declares the inputs in a new solver.
   *
   * @throws KernelError if the kernel has something that cannot be analysed, or an input no range
   */
  public KernelTerms(Kernel kernel, Precision chosen, Solver solver) {
    name = kernel.name();
    precision = chosen.with(kernel.properties());
    kernel.arguments().forEach(argument -> declare(argument, solver));
    floats = new FloatMeaning(solver);
    result = floats.number(kernel.body(), Map.copyOf(inputs), precision);
    analysis = ErrorAnalysis.of(result);
    Map<String, Term> exact = new HashMap<>();
    inputs.forEach((input, term) -> exact.put(input, term.toReal()));
    RealMeaning reals = new RealMeaning(solver);
    kernel.conditions().forEach(form -> analysis.assuming(reals.formula(form, exact, precision)));
    reals.definitions().forEach(analysis::assuming);
    List<Term> unbounded = analysis.unboundedInputs();
    List<String> open = new ArrayList<>(inputs.keySet());
    open.removeIf(input -> !unbounded.contains(inputs.get(input)));
    if (!open.isEmpty()) {
      boolean wide = result.exponentBits() > 11;

      throw new KernelError(
          "no range"
              + (wide ? " within that of Float64" : "")
              + " is given for "
              + String.join(", ", open));
    }
  }

  public String name() {
    return name;
  }

  public Precision precision() {
    return precision;
  }

  public Map<String, FloatTerm> inputs() {
    return inputs;
  }

  public FloatTerm result() {
    return result;
  }

  public ErrorAnalysis analysis() {
    return analysis;
  }

  /** An operation or literal as it was written. */
  public String label(Term term) {
    return floats.source(term).map(Form::sketch).orElse(term.operator());
  }

  private void declare(Form argument, Solver solver) {
    Form input = Kernel.nameOf(argument);
    if (!input.isAtom() || Numbers.of(input).isPresent()) {
      throw argument.error("expected the name of a number; tensors are not supported");
    }
    if (inputs.containsKey(input.atom())) {
      throw input.error("'" + input.atom() + "' is an argument twice");
    }
    Precision own =
        argument.isAtom() ? precision : precision.with(Precision.properties(argument, 1));
    // The prefix keeps any name apart from SMT-LIB's own.
    String symbol = "in" + (inputs.size() + 1) + "_" + input.atom().replaceAll("\\W", "_");
    inputs.put(input.atom(), solver.declare(symbol, own.sort()));
  }
}
