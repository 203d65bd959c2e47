package io.github.ulpsat.internal.explain;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.fpcircuit.FloatAdder;
import io.github.ulpsat.internal.fpcircuit.FloatDivider;
import io.github.ulpsat.internal.fpcircuit.FloatMultiplier;
import io.github.ulpsat.internal.fpcircuit.FloatSquareRoot;
import io.github.ulpsat.internal.fpcircuit.FloatWires;
import io.github.ulpsat.internal.fpcircuit.FusedMultiplyAdder;
import io.github.ulpsat.internal.fpcircuit.ModeWires;
import java.util.List;

/** The operations that {@code explain --op} can follow through their circuits. */
public enum TracedOperation {
  ADD("fp.add", 2),
  SUB("fp.sub", 2),
  MUL("fp.mul", 2),
  DIV("fp.div", 2),
  SQRT("fp.sqrt", 1),
  FMA("fp.fma", 3);

  private final String symbol;
  private final int arity;

  TracedOperation(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }

  /** The very circuit that the solver builds for this operation. */
  FloatWires build(Circuit c, ModeWires mode, List<FloatWires> x) {
    return switch (this) {
      case ADD -> FloatAdder.add(c, mode, x.get(0), x.get(1));
      case SUB -> FloatAdder.add(c, mode, x.get(0), x.get(1).negate());
      case MUL -> FloatMultiplier.multiply(c, mode, x.get(0), x.get(1));
      case DIV -> FloatDivider.divide(c, mode, x.get(0), x.get(1));
      case SQRT -> FloatSquareRoot.sqrt(c, mode, x.get(0));
      case FMA -> FusedMultiplyAdder.fma(c, mode, x.get(0), x.get(1), x.get(2));
    };
  }

  @Override
  public String toString() {
    return symbol;
  }
}
