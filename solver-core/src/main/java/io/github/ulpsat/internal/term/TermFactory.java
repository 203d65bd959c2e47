package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes every term once. It checks sorts, throwing {@link SortException}, and does not simplify:
 * that is the rewriter's job. Racing engines may share a factory.
 */
public final class TermFactory {
  /** Fewer terms than this are not worth a weak reference each. */
  private static final int WORTH_RELEASING = 1 << 14;

  private final TermTable table = new TermTable();
  private int symbolCount;
  private final Map<List<Object>, Symbol> hiddenSymbols = new HashMap<>();
  private final Map<List<Object>, WeakReference<Symbol>> releasedSymbols = new HashMap<>();

  /** Lets the collector have the terms and hidden symbols that nobody else refers to. */
  public synchronized void release() {
    if (table.heldCount() >= WORTH_RELEASING) {
      table.release();
      releasedSymbols.values().removeIf(symbol -> symbol.refersTo(null));
      hiddenSymbols.forEach((key, symbol) -> releasedSymbols.put(key, new WeakReference<>(symbol)));
      hiddenSymbols.clear();
    }
  }

  public Term constant(Value value) {
    return intern(Op.CONSTANT, value.sort(), List.of(), value);
  }

  public Term constant(boolean truth) {
    return constant(Value.of(truth));
  }

  public Term constant(RoundingMode mode) {
    return constant(Value.of(mode));
  }

  public Term constant(FloatValue number) {
    return constant(Value.of(number));
  }

  public Term bitVec(int width, BigInteger number) {
    return constant(Value.bitVec(width, number));
  }

  public Term bitVec(int width, long number) {
    return bitVec(width, BigInteger.valueOf(number));
  }

  public Term number(Sort sort, Rational number) {
    return constant(Value.number(sort, number));
  }

  /** A new variable, distinct from any other of that name. */
  public Term variable(String name, Sort sort) {
    return apply(function(name, List.of(), sort), List.of());
  }

  /** A new variable for the solver's own use. */
  public Term fresh(String name, Sort sort) {
    return apply(symbol(name, List.of(), sort, true), List.of());
  }

  /**
   * A hidden variable to stand for a term. It is the same variable every time, so that related
   * queries reduce to related problems.
   */
  public Term alias(Term term, String name) {
    return apply(hidden(List.of(name, term.id()), name, List.of(), term.sort()), List.of());
  }

  /** A new uninterpreted function. */
  public Symbol function(String name, List<Sort> domain, Sort range) {
    return symbol(name, domain, range, false);
  }

  /** Applies a function; with no arguments, that is the symbol's variable. */
  public Term apply(Symbol function, List<Term> args) {
    if (args.size() != function.domain().size()) {
      throw new SortException(
          "expected " + function.domain().size() + " arguments but found " + args.size());
    }
    for (int i = 0; i < args.size(); i++) {
      Signatures.expect(args.get(i), function.domain().get(i));
    }
    return intern(args.isEmpty() ? Op.VARIABLE : Op.APPLY, function.range(), args, function);
  }

  /** Applies an operator whose result sort follows from its operands. */
  public Term make(Op op, Term... args) {
    return make(op, List.of(args));
  }

  public Term make(Op op, List<Term> args) {
    return intern(op, Signatures.infer(op, args), args, null);
  }

  /** Applies a conversion to float or from Int, a sign extension or the constant array. */
  public Term convert(Op op, Sort result, Term... args) {
    List<Term> operands = List.of(args);
    Signatures.check(op, result, operands);
    return intern(op, result, operands, null);
  }

  public Term extract(int high, int low, Term bits) {
    if (low < 0 || high < low || high >= Signatures.width(bits)) {
      throw new SortException("cannot extract bits " + high + " to " + low + " of " + bits.sort());
    }
    return intern(Op.BV_EXTRACT, Sort.bitVec(high - low + 1L), List.of(bits), low);
  }

  /** The same operator on other operands. Their sorts may differ where the operator allows it. */
  public Term rebuild(Term term, List<Term> args) {
    if (args.equals(term.args())) {
      return term;
    }
    return switch (term.op()) {
      case APPLY -> apply(term.function(), args);
      case BV_EXTRACT -> extract(term.high(), term.low(), args.get(0));
      case FP_FROM_BITS, FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL ->
          convert(term.op(), term.sort(), args.toArray(new Term[0]));
      case BV_SIGN_EXTEND, INT_TO_BV, CONST_ARRAY -> convert(term.op(), term.sort(), args.get(0));
      case CONSTRUCT, IS, FIELD -> {
        for (int i = 0; i < args.size(); i++) {
          Signatures.expect(args.get(i), term.arg(i).sort());
        }
        yield intern(term.op(), term.sort(), args, term.payload());
      }
      case FORALL, LAMBDA -> bind(term.op(), term.binder(), args);
      default -> make(term.op(), args);
    };
  }

  /** The negation, without stacking one on another. */
  public Term not(Term formula) {
    return formula.is(Op.NOT) ? formula.arg(0) : make(Op.NOT, formula);
  }

  public Term and(Term... formulas) {
    return and(List.of(formulas));
  }

  public Term and(List<Term> formulas) {
    return junction(Op.AND, formulas);
  }

  public Term or(Term... formulas) {
    return or(List.of(formulas));
  }

  public Term or(List<Term> formulas) {
    return junction(Op.OR, formulas);
  }

  public Term implies(Term premise, Term conclusion) {
    return or(not(premise), conclusion);
  }

  public Term eq(Term left, Term right) {
    return make(Op.EQ, left, right);
  }

  public Term ite(Term condition, Term then, Term otherwise) {
    return make(Op.ITE, condition, then, otherwise);
  }

  /** The result that SMT-LIB leaves open. */
  Term unspecified(String name, Sort range, Term... args) {
    return helper(name, range, List.of(args));
  }

  /** A function that plays a role for another, the same every time, and lives as long. */
  public synchronized Symbol part(Symbol owner, String role, List<Sort> domain, Sort range) {
    return owner
        .parts()
        .computeIfAbsent(
            List.of(role, domain, range),
            key -> symbol(owner.name() + role, domain, range, owner.isHidden()));
  }

  /** Applies a hidden function, of which there is one for each name and signature. */
  public Term helper(String name, Sort range, List<Term> args) {
    List<Sort> domain = new ArrayList<>();
    for (Term arg : args) {
      domain.add(arg.sort());
    }
    return apply(hidden(List.of(name, domain, range), name, domain, range), args);
  }

  /** The variable that every {@link Binder} has at this position, for this sort. */
  Term slot(int position, Sort sort) {
    String name = "slot " + position;
    return apply(hidden(List.of(position, sort), name, List.of(), sort), List.of());
  }

  Term bind(Op op, Binder binder, List<Term> captured) {
    for (int i = 0; i < captured.size(); i++) {
      Signatures.expect(captured.get(i), binder.slots().get(binder.arity() + i).sort());
    }
    Sort sort =
        op == Op.FORALL
            ? Signatures.expect(binder.body(), Sort.BOOL)
            : Sort.array(binder.sorts().get(0), binder.body().sort());
    return intern(op, sort, captured, binder);
  }

  private synchronized Symbol hidden(List<Object> key, String name, List<Sort> domain, Sort range) {
    return hiddenSymbols.computeIfAbsent(
        key,
        k -> {
          WeakReference<Symbol> released = releasedSymbols.remove(key);
          Symbol survivor = released == null ? null : released.get();
          return survivor == null ? symbol(name, domain, range, true) : survivor;
        });
  }

  private Term junction(Op op, List<Term> formulas) {
    if (formulas.size() == 1) {
      Signatures.expect(formulas.get(0), Sort.BOOL);
      return formulas.get(0);
    }
    return formulas.isEmpty() ? constant(op == Op.AND) : make(op, formulas);
  }

  private synchronized Symbol symbol(String name, List<Sort> domain, Sort range, boolean hidden) {
    return new Symbol(symbolCount++, name, domain, range, hidden);
  }

  synchronized Term intern(Op op, Sort sort, List<Term> args, @Nullable Object payload) {
    return table.intern(op, sort, args, payload);
  }
}
