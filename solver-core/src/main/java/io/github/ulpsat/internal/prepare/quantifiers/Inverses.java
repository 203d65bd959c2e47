package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.DatatypeTerms;
import io.github.ulpsat.internal.term.FloatTerms;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves an atom for a variable, as if its two sides were to be equal, by undoing the operations
 * above the variable one at a time. An operation that loses information has no inverse. There a
 * model can guide: what was lost is taken from it, and an {@code ite} goes the way that it goes.
 */
final class Inverses {
  /** The variable may be reached on exponentially many paths. */
  private static final int MAX_STEPS = 200;

  /** The variable lies in the term, which is to equal the target. */
  private record Goal(Term term, Term target) {}

  private final Workbench bench;
  private final TermFactory terms;
  private final Term variable;
  private final Term atom;
  private final Set<Term> above;

  Inverses(Workbench bench, Term variable, Term atom) {
    this.bench = bench;
    this.variable = variable;
    this.atom = atom;
    terms = bench.terms();
    above = bench.dependents(List.of(variable), atom.args());
  }

  /** A term, free of the variable, that it equals whenever the sides are equal. */
  @Nullable Term unique() {
    LinearEquation linear =
        atom.args().contains(variable) ? null : LinearEquation.of(bench, variable, atom);
    if (linear != null && linear.isInvertible()) {
      return linear.solution(terms);
    }
    for (Term solution : descend(this::undoExactly)) {
      if (bench.occurring(List.of(variable), solution).isEmpty()) {
        return solution;
      }
    }
    return null;
  }

  /** Terms, free of the variable, that are likely to make the sides equal near a model. */
  List<Term> guided(Evaluator model) {
    LinearEquation linear = LinearEquation.of(bench, variable, atom);
    if (linear != null && (linear.isInvertible() || variable.sort().isNumeric())) {
      return List.of(linear.solution(terms));
    }
    List<Term> solutions = new ArrayList<>();
    if (linear != null) {
      solutions.add(linear.solution(terms));
    }
    Map<Term, Term> elsewhere = Map.of(variable, bench.literal(model.evaluate(variable)));
    for (Term solution : descend((goal, index) -> undo(goal, index, model))) {
      solutions.add(bench.substitute(solution, elsewhere));
    }
    return solutions;
  }

  private List<Term> descend(BiFunction<Goal, Integer, @Nullable Term> undo) {
    List<Term> solutions = new ArrayList<>();
    Deque<Goal> pending = new ArrayDeque<>();
    pending.add(new Goal(atom.arg(0), atom.arg(1)));
    pending.add(new Goal(atom.arg(1), atom.arg(0)));
    for (int step = 0; step < MAX_STEPS && !pending.isEmpty(); step++) {
      Goal goal = pending.remove();
      if (goal.term.equals(variable)) {
        solutions.add(goal.target);
      }
      for (int i = 0; i < goal.term.arity(); i++) {
        Term target = above.contains(goal.term.arg(i)) ? undo.apply(goal, i) : null;
        if (target != null) {
          pending.add(new Goal(goal.term.arg(i), target));
        }
      }
    }
    return solutions;
  }

  /** What an operand has to be, if the operation is injective in it. */
  private @Nullable Term undoExactly(Goal goal, int index) {
    Term term = goal.term;
    Term target = goal.target;
    Term other = term.arg(term.arity() == 2 ? 1 - index : index);
    return switch (term.op()) {
      case NOT, BV_NOT, BV_NEG, FP_NEG -> terms.make(term.op(), target);
      case BV_XOR -> terms.make(Op.BV_XOR, target, other);
      case BV_ADD -> terms.make(Op.BV_SUB, target, other);
      case BV_SUB -> terms.make(index == 0 ? Op.BV_ADD : Op.BV_SUB, other, target);
      case BV_CONCAT -> {
        int low = index == 0 ? other.sort().width() : 0;
        yield terms.extract(low + term.arg(index).sort().width() - 1, low, target);
      }
      case BV_SIGN_EXTEND -> terms.extract(other.sort().width() - 1, 0, target);
      case ADD -> {
        List<Term> rest = new ArrayList<>(term.args());
        rest.set(index, terms.number(term.sort(), Rational.ZERO));
        yield new NumberTerms(terms).subtract(target, terms.make(Op.ADD, rest));
      }
      case TO_REAL -> terms.make(Op.TO_INT, target);
      case CONSTRUCT ->
          new DatatypeTerms(terms).field(term.constructor().fields().get(index), target);
      case STORE -> index == 2 ? terms.make(Op.SELECT, target, term.arg(1)) : null;
      default -> null;
    };
  }

  private @Nullable Term undo(Goal goal, int index, Evaluator model) {
    Term term = goal.term;
    Term exact = undoExactly(goal, index);
    if (exact != null) {
      return exact;
    }
    Term now = bench.literal(model.evaluate(term.arg(index)));
    return switch (term.op()) {
      case ITE -> index == (model.holds(term.arg(0)) ? 1 : 2) ? goal.target : null;
      case STORE -> index == 0 ? goal.target : null;
      case SELECT -> index == 0 ? terms.make(Op.STORE, now, term.arg(1), goal.target) : null;
      case FIELD ->
          index == 0 ? new DatatypeTerms(terms).update(term.field(), now, goal.target) : null;
      case BV_EXTRACT -> overwrite(now, term.low(), goal.target);
      case BV_AND, BV_OR, BV_SHL, BV_LSHR, BV_ASHR, BV_MUL, BV_UDIV, BV_UREM ->
          undoWord(goal, index, now, model);
      case MUL, INT_DIV, TO_INT -> undoNumber(goal, index, now, model);
      default -> undoFloat(goal, index, now);
    };
  }

  private Term overwrite(Term word, int low, Term bits) {
    int high = low + bits.sort().width();
    int width = word.sort().width();
    Term upper =
        high == width ? bits : terms.make(Op.BV_CONCAT, terms.extract(width - 1, high, word), bits);
    return low == 0 ? upper : terms.make(Op.BV_CONCAT, upper, terms.extract(low - 1, 0, word));
  }

  /** A rough inverse, corrected by the amount that it is off in the model. */
  private @Nullable Term undoWord(Goal goal, int index, Term now, Evaluator model) {
    Term term = goal.term;
    Term other = term.arg(1 - index);
    UnaryOperator<Term> rough =
        switch (term.op()) {
          case BV_SHL -> index == 0 ? result -> terms.make(Op.BV_LSHR, result, other) : null;
          case BV_LSHR, BV_ASHR ->
              index == 0 ? result -> terms.make(Op.BV_SHL, result, other) : null;
          case BV_MUL -> result -> terms.make(Op.BV_UDIV, result, other);
          case BV_UDIV -> result -> terms.make(index == 0 ? Op.BV_MUL : Op.BV_UDIV, other, result);
          default -> UnaryOperator.identity();
        };
    if (rough == null) {
      return null;
    }
    Value error = model.evaluate(terms.make(Op.BV_SUB, now, rough.apply(term)));
    return terms.make(Op.BV_ADD, rough.apply(goal.target), terms.constant(error));
  }

  private @Nullable Term undoNumber(Goal goal, int index, Term now, Evaluator model) {
    Term term = goal.term;
    NumberTerms numbers = new NumberTerms(terms);
    if (term.is(Op.TO_INT)) {
      return numbers.toReal(goal.target);
    }
    if (term.is(Op.MUL)) {
      Op division = term.sort().equals(Sort.INT) ? Op.INT_DIV : Op.DIV;
      return term.arity() == 2 ? numbers.divide(division, goal.target, term.arg(1 - index)) : null;
    }
    if (index != 0) {
      return null;
    }
    Value remainder = model.evaluate(numbers.divide(Op.MOD, now, term.arg(1)));
    return terms.make(
        Op.ADD, terms.make(Op.MUL, goal.target, term.arg(1)), terms.constant(remainder));
  }

  /** Rounding is ignored: the inverse operation is right often enough. */
  private @Nullable Term undoFloat(Goal goal, int index, Term now) {
    Term term = goal.term;
    Term target = goal.target;
    Sort sort = now.sort();
    if (sort.equals(Sort.MODE) || (term.op().hasFallback() && index == term.arity() - 1)) {
      return null;
    }
    FloatTerms floats = new FloatTerms(terms);
    Term mode = terms.constant(RoundingMode.RNE);
    return switch (term.op()) {
      case FP_ABS -> now.value().asFloat().isNegative() ? terms.make(Op.FP_NEG, target) : target;
      case FP_ROUND, FP_MIN, FP_MAX -> target;
      case FP_ADD -> floats.subtract(mode, target, term.arg(3 - index));
      case FP_MUL -> terms.make(Op.FP_DIV, mode, target, term.arg(3 - index));
      case FP_DIV ->
          terms.make(index == 1 ? Op.FP_MUL : Op.FP_DIV, mode, term.arg(3 - index), target);
      case FP_SQRT -> terms.make(Op.FP_MUL, mode, target, target);
      case FP_FROM_BITS -> floats.toBits(target);
      case FP_TO_BITS -> terms.convert(Op.FP_FROM_BITS, sort, target);
      case FP_FROM_FP -> terms.convert(Op.FP_FROM_FP, sort, mode, target);
      case FP_FROM_SBV, FP_FROM_UBV ->
          floats.toBitVec(mode, target, sort.width(), term.is(Op.FP_FROM_SBV));
      case FP_TO_SBV -> terms.convert(Op.FP_FROM_SBV, sort, mode, target);
      case FP_TO_UBV -> terms.convert(Op.FP_FROM_UBV, sort, mode, target);
      case FP_FROM_REAL -> floats.toReal(target);
      case FP_TO_REAL -> terms.convert(Op.FP_FROM_REAL, sort, mode, target);
      default -> null;
    };
  }
}
