package io.github.ulpsat.internal.approximation.events;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FormatNames;
import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.Map;

/**
 * One turn of the refinement loop, told once it is over.
 *
 * @param approximation the name of the engine
 * @param number counted from 1 in each query
 * @param conjuncts the problem as the loop got it, after rewriting
 * @param precisions of each float term but the literals, operands first
 * @param blocked the terms that the blocking clause ranged over; empty if there was none
 * @param raised the terms that have more precision in the next round
 */
public record Round(
    String approximation,
    int number,
    List<Term> conjuncts,
    Map<Term, Precision> precisions,
    List<Term> blocked,
    CnfSize size,
    Finding finding,
    List<Term> raised) {

  /**
   * A precision as people read it.
   *
   * @param label as text reports and the API give it
   * @param name as pages give it, which differs for a float format: e5s4 is labelled FP(4,5)
   * @param share from 0 for the least precision to 1 for the declared one
   */
  public record Precision(String label, String name, double share) {
    public Precision(String label, double share) {
      this(label, label, share);
    }

    public static Precision of(FloatFormat format, double share) {
      String label = "FP(" + format.significandBits() + "," + format.exponentBits() + ")";
      return new Precision(label, FormatNames.of(format), share);
    }
  }

  /** What the round handed to the SAT solver; zero if it needed none. */
  public record CnfSize(long variables, long clauses) {}
}
