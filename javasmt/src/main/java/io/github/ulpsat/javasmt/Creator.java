package io.github.ulpsat.javasmt;

import io.github.ulpsat.BitVecTerm;
import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.FunctionSymbol;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import io.github.ulpsat.TermKind;
import java.util.List;
import java.util.Optional;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FormulaType.FloatingPointType;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager.Quantifier;
import org.sosy_lab.java_smt.api.visitors.FormulaVisitor;
import org.sosy_lab.java_smt.basicimpl.FormulaCreator;
import org.sosy_lab.java_smt.basicimpl.FunctionDeclarationImpl;

/** Relates JavaSMT's formulas, types and declarations to the terms of the context's solver. */
final class Creator extends FormulaCreator<Term, Sort<?>, Solver, Operation> {
  Creator() {
    super(Solver.create(), Sort.BOOL, Sort.INT, Sort.REAL, null, null);
  }

  Term term(Formula formula) {
    return extractInfo(formula);
  }

  @Override
  public Sort<BitVecTerm> getBitvectorType(int width) {
    return Sort.bitVec(width);
  }

  /** JavaSMT does not count the hidden bit. */
  @Override
  public Sort<FloatTerm> getFloatingPointType(FloatingPointType type) {
    return Sort.floating(type.getExponentSize(), type.getMantissaSize() + 1);
  }

  @Override
  public Sort<?> getArrayType(Sort<?> index, Sort<?> element) {
    return Sort.array(index, element);
  }

  @Override
  public FormulaType<?> getFormulaType(Term term) {
    return type(term.sort());
  }

  @Override
  @SuppressWarnings("unchecked") // A formula is made with the class that goes with its sort.
  protected <T extends Formula> FormulaType<T> getFormulaType(T formula) {
    return (FormulaType<T>) getFormulaType(term(formula));
  }

  private FormulaType<?> type(Sort<?> sort) {
    List<Integer> widths = sort.indices();
    return switch (sort.kind()) {
      case BOOL -> FormulaType.BooleanType;
      case INT -> FormulaType.IntegerType;
      case REAL -> FormulaType.RationalType;
      case ROUNDING_MODE -> FormulaType.FloatingPointRoundingModeType;
      case BIT_VEC -> FormulaType.getBitvectorTypeWithSize(widths.get(0));
      case FLOAT -> FormulaType.getFloatingPointType(widths.get(0), widths.get(1) - 1);
      case ARRAY ->
          FormulaType.getArrayType(type(sort.parameters().get(0)), type(sort.parameters().get(1)));
      default -> throw new UnsupportedOperationException("JavaSMT has no type for " + sort);
    };
  }

  @Override
  public Term makeVariable(Sort<?> sort, String name) {
    return declareUFImpl(name, sort, List.of()).apply(List.of());
  }

  /** In JavaSMT, declaring a name again in the same way gives the same symbol. */
  @Override
  public Operation declareUFImpl(String name, Sort<?> range, List<Sort<?>> domain) {
    Optional<FunctionSymbol<?>> known =
        environment
            .declaration(name)
            .filter(symbol -> symbol.range().equals(range) && symbol.domain().equals(domain));
    return new Operation.Declared(
        known.orElseGet(() -> environment.declareFunction(name, domain, range)));
  }

  @Override
  public Term callFunctionImpl(Operation operation, List<Term> operands) {
    return operation.apply(operands);
  }

  @Override
  protected Operation getBooleanVarDeclarationImpl(Term variable) {
    return new Operation.Declared(variable.function());
  }

  @Override
  public Object convertValue(Term literal) {
    return Values.of(literal);
  }

  /** Whether a variable is free, and not that of a quantifier which has been taken apart. */
  static boolean isDeclared(Solver solver, Term variable) {
    FunctionSymbol<?> symbol = variable.function();
    return solver.declaration(symbol.name()).filter(symbol::equals).isPresent();
  }

  @Override
  public <R> R visit(FormulaVisitor<R> visitor, Formula formula, Term term) {
    if (term.isLiteral()) {
      return visitor.visitConstant(formula, convertValue(term));
    }
    if (term.isVariable()) {
      return isDeclared(environment, term)
          ? visitor.visitFreeVariable(formula, term.operator())
          : visitor.visitBoundVariable(formula, 0);
    }
    boolean negated = term.kind() == TermKind.NOT;
    Term inner = negated ? term.operands().get(0) : term;
    if (inner.kind() != TermKind.FORALL) {
      return visitor.visitFunction(formula, formulas(term.operands()), declaration(term));
    }
    List<Term> parts = inner.operands();
    BoolTerm body = (BoolTerm) parts.get(parts.size() - 1);
    return visitor.visitQuantifier(
        (BooleanFormula) formula,
        negated ? Quantifier.EXISTS : Quantifier.FORALL,
        formulas(parts.subList(0, parts.size() - 1)),
        encapsulateBoolean(negated ? body.not() : body));
  }

  private List<Formula> formulas(List<Term> terms) {
    return terms.stream().map(this::encapsulateWithTypeOf).toList();
  }

  private FunctionDeclaration<?> declaration(Term term) {
    return FunctionDeclarationImpl.of(
        term.operator(),
        Kinds.of(term),
        term.operands().stream().<FormulaType<?>>map(this::getFormulaType).toList(),
        getFormulaType(term),
        term.kind() == TermKind.APPLY
            ? new Operation.Declared(term.function())
            : new Operation.BuiltIn(term));
  }
}
