package io.github.ulpsat.internal.bits.blast;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Probe;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.fpcircuit.FloatWires;
import io.github.ulpsat.internal.fpcircuit.ModeWires;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Builds the circuit of each term once. A Boolean is a wire, a bit-vector a word, a rounding mode a
 * word with one wire set, and a float a {@link FloatWires}.
 */
public final class Blaster {
  private final Circuit c;
  private final Map<Term, int[]> words = new TermMap<>();
  private final Map<Term, FloatWires> floats = new TermMap<>();

  /** The circuit inputs behind variables. */
  private final Map<Term, int[]> inputs = new HashMap<>();

  private final Map<Term, Integer> sizes = new TermMap<>();

  public Blaster(Circuit circuit) {
    this.c = circuit;
  }

  /** Whether a term has a circuit, provided that its operands have. */
  public static boolean supports(Term term) {
    if (term.is(Op.FP_FROM_REAL)) {
      return term.arg(1).isConstant();
    }
    for (Term arg : term.args()) {
      if (!hasBits(arg.sort())) {
        return false;
      }
    }
    return hasBits(term.sort()) ? !term.is(Op.APPLY) : term.isConstant() && term.sort().isNumeric();
  }

  private static boolean hasBits(Sort sort) {
    return sort.isBool() || sort.isBitVec() || sort.isFloat() || sort.equals(Sort.MODE);
  }

  /** Builds a term and all below it, which must be {@link #supports supported}. */
  public void blast(Term root, Budget budget) {
    c.chargeTo(budget);
    Terms.walk(root, this::isBlasted, term -> visit(term, budget), budget);
  }

  public boolean isBlasted(Term term) {
    return term.sort().isFloat() ? floats.containsKey(term) : words.containsKey(term);
  }

  /** How many nodes a term added to the circuit, its operands aside; 0 if it was not built. */
  public int size(Term term) {
    return sizes.getOrDefault(term, 0);
  }

  /** The wire of a Boolean term that was built. */
  public int wire(Term term) {
    return word(term)[0];
  }

  /** The wires of a term that was built and is not a float. */
  public int[] word(Term term) {
    return Objects.requireNonNull(words.get(term));
  }

  public FloatWires floatWires(Term term) {
    return Objects.requireNonNull(floats.get(term));
  }

  ModeWires mode(Term term) {
    return ModeWires.of(word(term));
  }

  /** The inputs of a variable, which hold its {@link #encoding}. */
  public int[] inputs(Term term) {
    return Objects.requireNonNull(inputs.get(term));
  }

  /** The number whose bits stand for a value. */
  public static BigInteger encoding(Value value) {
    return switch (value.sort().kind()) {
      case BOOL -> value.asBoolean() ? BigInteger.ONE : BigInteger.ZERO;
      case MODE -> BigInteger.valueOf(ModeWires.indexOf(value.asMode()));
      case FLOAT -> value.asFloat().bits();
      default -> value.asUnsigned();
    };
  }

  /** The value of a term that was built, under given values of the inputs. */
  public Value value(Term term, Simulator values) {
    return switch (term.sort().kind()) {
      case BOOL -> Value.of(values.value(wire(term)));
      case MODE -> Value.of(mode(term).value(values));
      case FLOAT -> Value.of(floatWires(term).value(values));
      default -> Value.bitVec(term.sort().width(), values.value(word(term)));
    };
  }

  private void visit(Term term, Budget budget) {
    Sort sort = term.sort();
    // Mere wiring builds no gates, but takes time on wide words.
    budget.spend(sort.isBitVec() ? sort.width() / 8 : 0);
    int before = c.size();
    c.stage(Probe.NO_STAGE);
    if (term.isVariable()) {
      int[] word = Words.inputs(c, inputWidth(sort));
      decode(term, word);
      inputs.put(term, word);
    } else if (sort.isNumeric()) {
      // A literal under to_fp, which reads its value.
      words.put(term, new int[0]);
    } else if (term.isConstant()) {
      decode(term, Words.constant(encoding(term.value()), inputWidth(sort)));
    } else if (sort.isFloat()) {
      floats.put(term, FloatOperations.toFloat(c, this, term));
    } else {
      words.put(term, operation(term));
    }
    sizes.put(term, c.size() - before);
  }

  private static int inputWidth(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> 1;
      case MODE -> ModeWires.CODE_BITS;
      case FLOAT -> sort.format().width();
      default -> sort.width();
    };
  }

  private void decode(Term term, int[] word) {
    switch (term.sort().kind()) {
      case FLOAT -> floats.put(term, FloatWires.fromBits(c, term.sort().format(), word));
      case MODE -> words.put(term, ModeWires.decode(c, word).wires());
      default -> words.put(term, word);
    }
  }

  private int[] operation(Term term) {
    boolean readsFloat =
        term.op().hasFallback() || (term.arity() > 0 && term.arg(0).sort().isFloat());
    return readsFloat
        ? FloatOperations.fromFloat(c, this, term)
        : WordOperations.build(c, this, term);
  }
}
