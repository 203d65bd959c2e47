package io.github.ulpsat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.export.DimacsWriter;
import io.github.ulpsat.internal.export.Encoding;
import io.github.ulpsat.internal.export.Reformatting;
import io.github.ulpsat.internal.export.SizeProfile;
import io.github.ulpsat.internal.term.TermFactory;
import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The circuit and clauses of a term over Booleans, bit-vectors and floats, as it stands: nothing is
 * rewritten. The clauses of a formula say that it holds. Those of any other term say that it is
 * equal to a new variable, named {@code result}.
 */
public final class CnfEncoding {
  /**
   * The size of an encoding, or of one of its stages.
   *
   * @param gates those of the circuit
   * @param variables those of the CNF
   * @param clauses those of the CNF
   */
  public record Size(long gates, long variables, long clauses) {}

  private final Encoding encoding;
  private @Nullable SizeProfile profile;

  private CnfEncoding(Term term) {
    TermFactory terms = term.context.terms;
    var node = term.node;
    var formula = node.sort().isBool() ? node : terms.eq(terms.fresh("result", node.sort()), node);
    encoding = new Encoding(terms, List.of(), List.of(formula), Budget.unlimited());
  }

  /**
   * Encodes a term with its floats as they are declared.
   *
   * @throws IllegalArgumentException if it uses another theory or a quantifier, or is too large
   */
  public static CnfEncoding of(Term term) {
    return Context.withinLimits(() -> new CnfEncoding(term));
  }

  /** As {@link #of(Term)}, with every float in one format. Literals are rounded to nearest. */
  public static CnfEncoding of(Term term, Sort<FloatTerm> format) {
    Reformatting reformatting = new Reformatting(term.context.terms, format.sort.format());
    return of(
        term.context.build(
            () -> reformatting.apply(List.of(term.node), Budget.unlimited()).get(0)));
  }

  /** The size of the whole. */
  public Size size() {
    return size(profile().total());
  }

  /**
   * The size by the stage that made each gate, such as {@code align} or {@code round}, in the order
   * of the data's way through them. The names are for people, and may change.
   */
  public Map<String, Size> stages() {
    Map<String, Size> stages = new LinkedHashMap<>();
    profile().stages().forEach(stage -> stages.put(stage.stage(), size(stage)));
    return Collections.unmodifiableMap(stages);
  }

  /** Writes the clauses in DIMACS, under comments that give the CNF variables of each input. */
  public void writeDimacs(Writer out) throws IOException {
    DimacsWriter.write(encoding, out);
    out.flush();
  }

  /** A table of the stages and their total. */
  @Override
  public String toString() {
    return profile().table();
  }

  private SizeProfile profile() {
    if (profile == null) {
      profile = Context.withinLimits(() -> new SizeProfile(encoding));
    }
    return profile;
  }

  private static Size size(SizeProfile.Size counted) {
    return new Size(counted.gates(), counted.variables(), counted.clauses());
  }
}
