package io.github.ulpsat.javasmt;

import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import java.util.HashMap;
import java.util.Map;
import org.sosy_lab.common.Appender;
import org.sosy_lab.common.Appenders;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.basicimpl.AbstractFormulaManager;
import org.sosy_lab.java_smt.basicimpl.AbstractUFManager;

/** The managers of the theories, and what concerns formulas of any type. */
final class Formulas extends AbstractFormulaManager<Term, Sort<?>, Solver, Operation> {
  Formulas(Creator creator) {
    this(creator, new Booleans(creator));
  }

  private Formulas(Creator creator, Booleans booleans) {
    super(
        creator,
        new AbstractUFManager<>(creator) {},
        booleans,
        new Integers(creator),
        new Rationals(creator),
        new BitVectors(creator, booleans),
        new Floats(creator),
        new Quantifiers(creator),
        new ArrayTheory(creator),
        /* slManager= */ null,
        /* strManager= */ null,
        /* enumManager= */ null);
  }

  @Override
  public BooleanFormula parse(String script) {
    return getFormulaCreator().encapsulateBoolean(Scripts.read(script, getEnvironment()));
  }

  @Override
  public Appender dumpFormula(Term formula) {
    return Appenders.fromToStringMethod(Scripts.write(formula.as(Sort.BOOL)));
  }

  @Override
  protected Term simplify(Term term) {
    return getEnvironment().simplify(term);
  }

  @Override
  public <T extends Formula> T substitute(
      T formula, Map<? extends Formula, ? extends Formula> replacements) {
    Map<Term, Term> terms = new HashMap<>();
    replacements.forEach((from, to) -> terms.put(extractInfo(from), extractInfo(to)));
    return getFormulaCreator()
        .encapsulate(
            getFormulaType(formula), getEnvironment().substitute(extractInfo(formula), terms));
  }
}
