package io.github.ulpsat.internal.testing;

import io.github.ulpsat.internal.term.FloatTerms;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Random well-sorted terms over a few sorts and variables. Subterms are often shared. */
public final class RandomTerms {
  private static final int MAX_VARIABLES = 6;
  private static final int TRIES = 200;

  private final TermFactory terms;
  private final Shape shape;
  private final Random random;
  private final List<Op> operators;
  private final List<Sort> sorts = new ArrayList<>();
  private final List<Term> variables = new ArrayList<>();
  private final List<Symbol> functions = new ArrayList<>();
  private final List<Term> built = new ArrayList<>();

  public RandomTerms(TermFactory terms, Shape shape, Random random) {
    this.terms = terms;
    this.shape = shape;
    this.random = random;
    operators = shape.operators().stream().sorted().toList();
    for (int i = random.nextInt(3); i >= 0; i--) {
      addSort(pick(shape.sorts()));
    }
    declareVariables();
    for (int i = 0; i < 2 && operators.contains(Op.APPLY); i++) {
      List<Sort> domain = List.of(pick(sorts), pick(sorts)).subList(0, 1 + random.nextInt(2));
      functions.add(terms.function("f" + i, domain, i == 0 ? pick(sorts) : sortOrBool()));
    }
  }

  private void addSort(Sort sort) {
    sorts.add(sort);
    if (sort.isArray()) {
      addSort(sort.index());
      addSort(sort.element());
    }
  }

  private void declareVariables() {
    double assignments = 1;
    for (int i = 0; i < MAX_VARIABLES; i++) {
      Sort sort = i == 0 ? sorts.get(0) : i == 1 ? pick(sorts) : sortOrBool();
      if (i > 0 && shape.modeVariables() && anySort(Sort::isFloat) != null && oneIn(6)) {
        sort = Sort.MODE;
      }
      double size = sort.kind() == Sort.Kind.UNINTERPRETED ? 3 : sort.cardinality();
      if (i == 0 || assignments * size <= shape.assignments()) {
        assignments *= size;
        variables.add(terms.variable("v" + i, sort));
      }
    }
  }

  public List<Term> variables() {
    return variables;
  }

  /** One of the sorts in use, more likely one that has variables. */
  public Sort sort() {
    return random.nextBoolean() ? pick(variables).sort() : pick(sorts);
  }

  private Sort sortOrBool() {
    return oneIn(5) ? Sort.BOOL : pick(sorts);
  }

  public Term term(Sort sort, int depth) {
    if (sort.equals(Sort.MODE) && (!shape.modeVariables() || !oneIn(8))) {
      return leaf(sort);
    }
    if (depth <= 0 || (!sort.isBool() && oneIn(5))) {
      return leaf(sort);
    }
    for (int i = 0; i < TRIES; i++) {
      Op op = operators.contains(Op.APPLY) && oneIn(8) ? Op.APPLY : pick(operators);
      Term term = build(op, sort, depth - 1);
      if (term != null) {
        built.add(term);
        return term;
      }
    }
    return sort.isBool() ? equation(depth - 1) : leaf(sort);
  }

  private Term leaf(Sort sort) {
    if (sort.equals(Sort.MODE) && !shape.modeVariables()) {
      return terms.constant(Values.random(sort, random));
    }
    List<Term> pool = oneIn(4) ? built : variables;
    List<Term> fitting = pool.stream().filter(term -> term.sort().equals(sort)).toList();
    if (!fitting.isEmpty() && !oneIn(5)) {
      return pick(fitting);
    }
    return literal(Values.random(sort, random));
  }

  /** A value as a script could write it, or a variable in place of a declared sort's member. */
  Term literal(Value value) {
    Sort sort = value.sort();
    if (sort.kind() == Sort.Kind.UNINTERPRETED) {
      if (variables.stream().noneMatch(variable -> variable.sort().equals(sort))) {
        variables.add(terms.variable("v" + sort, sort));
      }
      return pick(variables.stream().filter(variable -> variable.sort().equals(sort)).toList());
    }
    if (!sort.isArray()) {
      return terms.constant(value);
    }
    Term array = terms.convert(Op.CONST_ARRAY, sort, literal(value.asArray().background()));
    for (var entry : value.asArray().entries().entrySet()) {
      array = terms.make(Op.STORE, array, literal(entry.getKey()), literal(entry.getValue()));
    }
    return array;
  }

  private Term equation(int depth) {
    Sort sort = sort();
    return terms.eq(term(sort, depth), term(sort, depth));
  }

  /** An application of the operator, if it can have that sort. */
  private @Nullable Term build(Op op, Sort sort, int depth) {
    if (op == Op.ITE) {
      return oneIn(2)
          ? terms.ite(term(Sort.BOOL, depth), term(sort, depth), term(sort, depth))
          : null;
    }
    if (op == Op.SELECT) {
      Sort array = anySort(s -> s.isArray() && s.element().equals(sort));
      return array == null ? null : apply(op, depth, array, array.index());
    }
    if (op == Op.APPLY) {
      Symbol function = pick(functions);
      return function.range().equals(sort)
          ? terms.apply(function, function.domain().stream().map(s -> term(s, depth)).toList())
          : null;
    }
    return switch (sort.kind()) {
      case BOOL -> formula(op, depth);
      case BIT_VEC -> bitVec(op, sort, depth);
      case FLOAT -> floating(op, sort, depth);
      case INT, REAL -> number(op, sort, depth);
      case ARRAY ->
          switch (op) {
            case STORE -> apply(op, depth, sort, sort.index(), sort.element());
            case CONST_ARRAY -> oneIn(3) ? convert(op, sort, depth, sort.element()) : null;
            default -> null;
          };
      case MODE, UNINTERPRETED, DATATYPE -> null;
    };
  }

  private @Nullable Term formula(Op op, int depth) {
    Sort bits = anySort(Sort::isBitVec);
    Sort floats = anySort(Sort::isFloat);
    Sort numbers = anySort(Sort::isNumeric);
    return switch (op) {
      case NOT -> oneIn(3) ? apply(op, depth, Sort.BOOL) : null;
      case AND, OR, XOR -> {
        boolean three = op != Op.XOR && oneIn(4);
        yield depth == 0 || oneIn(2)
            ? null
            : three
                ? apply(op, depth, Sort.BOOL, Sort.BOOL, Sort.BOOL)
                : apply(op, depth, Sort.BOOL, Sort.BOOL);
      }
      case EQ -> equation(depth);
      case BV_ULT, BV_SLT -> bits == null ? null : apply(op, depth, bits, bits);
      case LT, LEQ -> numbers == null ? null : apply(op, depth, numbers, numbers);
      case FP_EQ, FP_LT, FP_LEQ -> floats == null ? null : apply(op, depth, floats, floats);
      case FP_IS_NORMAL,
          FP_IS_SUBNORMAL,
          FP_IS_ZERO,
          FP_IS_INFINITE,
          FP_IS_NAN,
          FP_IS_NEGATIVE,
          FP_IS_POSITIVE ->
          floats == null || !oneIn(4) ? null : apply(op, depth, floats);
      default -> null;
    };
  }

  private @Nullable Term bitVec(Op op, Sort sort, int depth) {
    int width = sort.width();
    Sort floats = anySort(Sort::isFloat);
    return switch (op) {
      case BV_NOT, BV_NEG -> apply(op, depth, sort);
      case BV_AND, BV_OR, BV_XOR, BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM ->
          apply(op, depth, sort, sort);
      case BV_SHL, BV_LSHR, BV_ASHR -> apply(op, depth, sort, sort);
      case BV_CONCAT, BV_SIGN_EXTEND -> {
        if (width == 1) {
          yield null;
        }
        Sort known = anySort(s -> s.isBitVec() && s.width() < width);
        Sort part = known == null || oneIn(3) ? Sort.bitVec(1 + random.nextInt(width - 1)) : known;
        Sort rest = Sort.bitVec(width - part.width());
        yield op == Op.BV_SIGN_EXTEND
            ? convert(op, sort, depth, part)
            : oneIn(2) ? apply(op, depth, part, rest) : apply(op, depth, rest, part);
      }
      case BV_EXTRACT -> {
        Sort known = anySort(s -> s.isBitVec() && s.width() > width);
        Sort whole = known == null ? Sort.bitVec(width + random.nextInt(4)) : known;
        int low = random.nextInt(whole.width() - width + 1);
        yield terms.extract(low + width - 1, low, term(whole, depth));
      }
      case FP_TO_BITS -> {
        Sort same = anySort(s -> s.isFloat() && s.format().width() == width);
        yield same == null ? null : new FloatTerms(terms).toBits(term(same, depth));
      }
      case FP_TO_SBV, FP_TO_UBV -> {
        if (floats == null) {
          yield null;
        }
        Term mode = term(Sort.MODE, depth);
        Term x = term(floats, depth);
        yield shape.hiddenFunctions()
            ? new FloatTerms(terms).toBitVec(mode, x, width, op == Op.FP_TO_SBV)
            : terms.make(op, mode, x, leaf(sort));
      }
      default -> null;
    };
  }

  private @Nullable Term floating(Op op, Sort sort, int depth) {
    Sort bits = anySort(Sort::isBitVec);
    return switch (op) {
      case FP_ABS, FP_NEG -> apply(op, depth, sort);
      case FP_ADD, FP_MUL, FP_DIV -> apply(op, depth, Sort.MODE, sort, sort);
      case FP_FMA -> apply(op, depth, Sort.MODE, sort, sort, sort);
      case FP_SQRT, FP_ROUND -> apply(op, depth, Sort.MODE, sort);
      case FP_REM -> apply(op, depth, sort, sort);
      case FP_MIN -> new FloatTerms(terms).min(term(sort, depth), term(sort, depth));
      case FP_MAX -> new FloatTerms(terms).max(term(sort, depth), term(sort, depth));
      case FP_FROM_FP -> convert(op, sort, depth, Sort.MODE, anySort(Sort::isFloat));
      case FP_FROM_BITS ->
          bits == null ? null : convert(op, sort, depth, Sort.bitVec(sort.format().width()));
      case FP_FROM_SBV, FP_FROM_UBV ->
          bits == null ? null : convert(op, sort, depth, Sort.MODE, bits);
      case FP_FROM_REAL ->
          sorts.contains(Sort.REAL) || oneIn(4)
              ? convert(op, sort, sorts.contains(Sort.REAL) ? depth : 0, Sort.MODE, Sort.REAL)
              : null;
      default -> null;
    };
  }

  private @Nullable Term number(Op op, Sort sort, int depth) {
    boolean real = sort.equals(Sort.REAL);
    Sort floats = anySort(Sort::isFloat);
    return switch (op) {
      case ADD, MUL -> apply(op, depth, sort, sort);
      case DIV, INT_DIV, MOD ->
          real == (op == Op.DIV)
              ? new NumberTerms(terms).divide(op, term(sort, depth), term(sort, depth))
              : null;
      case TO_REAL -> real ? apply(op, depth, Sort.INT) : null;
      case TO_INT -> real ? null : apply(op, depth, Sort.REAL);
      case FP_TO_REAL ->
          real && floats != null ? new FloatTerms(terms).toReal(term(floats, depth)) : null;
      default -> null;
    };
  }

  private Term apply(Op op, int depth, Sort... operands) {
    return terms.make(op, operands(depth, operands));
  }

  private Term convert(Op op, Sort result, int depth, Sort... operands) {
    return terms.convert(op, result, operands(depth, operands));
  }

  private Term[] operands(int depth, Sort... operands) {
    return List.of(operands).stream().map(sort -> term(sort, depth)).toArray(Term[]::new);
  }

  private @Nullable Sort anySort(Predicate<Sort> test) {
    List<Sort> fitting = new ArrayList<>(sorts);
    fitting.removeIf(test.negate());
    return fitting.isEmpty() ? null : pick(fitting);
  }

  private boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
