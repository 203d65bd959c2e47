package io.github.ulpsat;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Source;
import io.github.ulpsat.internal.term.Op;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The part of a {@link Solver} that keeps names and makes terms. */
public abstract sealed class TermBuilder permits Solver {
  final Context context;

  TermBuilder(Context context) {
    this.context = context;
  }

  /**
   * Declares a constant whose value the solver is to find. Declarations outlive {@link Solver#pop}.
   *
   * @throws IllegalArgumentException if the name is taken, or contains a bar or a backslash
   */
  public <T extends Term> T declare(String name, Sort<T> sort) {
    return declareFunction(name, List.of(), sort).apply();
  }

  /** Declares an uninterpreted function, as {@link #declare} does a constant. */
  public <R extends Term> FunctionSymbol<R> declareFunction(
      String name, List<? extends Sort<?>> domain, Sort<R> range) {
    return new FunctionSymbol<>(context, context.declare(name, domain, range));
  }

  /** Declares an uninterpreted sort. */
  public Sort<OpaqueTerm> declareSort(String name) {
    return context.declareSort(name);
  }

  /**
   * Declares a datatype, and the names of its constructors and fields.
   *
   * @throws IllegalArgumentException if a name is taken, or there is no constructor; then nothing
   *     is declared
   */
  public Sort<DatatypeTerm> declareDatatype(String name, DatatypeConstructor... constructors) {
    return declareDatatype(name, self -> List.of(constructors));
  }

  /**
   * Declares a recursive datatype, whose constructors are a function of its own sort.
   *
   * @throws IllegalArgumentException if a name is taken, or there is no finite value; then nothing
   *     is declared
   */
  public Sort<DatatypeTerm> declareDatatype(
      String name, Function<Sort<DatatypeTerm>, List<DatatypeConstructor>> constructors) {
    return context.atomically(() -> context.declareDatatype(name, constructors));
  }

  /**
   * The datatype that is declared under a name, for a choice of its parameters. A parsed script can
   * declare datatypes that have parameters, or refer to each other.
   */
  public Optional<Sort<DatatypeTerm>> datatype(String name, Sort<?>... parameters) {
    Stream.of(parameters).forEach(context::requireOwn);
    var chosen = Stream.of(parameters).map(parameter -> parameter.sort).toList();
    return Context.withinLimits(() -> context.scope.sort(name, chosen))
        .filter(sort -> sort.isDatatype())
        .map(Sort::new);
  }

  /** The declared constants and functions, oldest first. A constant has no parameters. */
  public List<FunctionSymbol<?>> declarations() {
    return context.scope.declarations().stream().<FunctionSymbol<?>>map(context::wrap).toList();
  }

  /** The constant or function that is declared under a name, here or by a parsed script. */
  public Optional<FunctionSymbol<?>> declaration(String name) {
    return context.scope.declaration(name).map(context::wrap);
  }

  /**
   * The constant that is declared under a name, here or by a parsed script.
   *
   * @throws IllegalArgumentException if the name is that of a function, or has another sort
   */
  public <T extends Term> Optional<T> variable(String name, Sort<T> sort) {
    return declaration(name).map(symbol -> symbol.apply().as(sort));
  }

  /** The literal {@code true} or {@code false}. */
  public BoolTerm bool(boolean truth) {
    return context.build(() -> context.terms.constant(truth));
  }

  /** A Float32 literal. */
  public FloatTerm float32(float number) {
    return floating(FloatNumber.of(Sort.FLOAT32, number, RoundingMode.RNE));
  }

  /** A Float64 literal. */
  public FloatTerm float64(double number) {
    return floating(FloatNumber.of(number));
  }

  /** A float literal of any format. */
  public FloatTerm floating(FloatNumber number) {
    return context.build(() -> context.terms.constant(number.value));
  }

  /** A rounding mode as a term. */
  public ModeTerm mode(RoundingMode mode) {
    return context.mode(mode);
  }

  /** The bit-vector that holds a number modulo 2<sup>width</sup>. */
  public BitVecTerm bitVec(int width, BigInteger number) {
    return context.build(() -> context.terms.bitVec(width, number));
  }

  /** As {@link #bitVec(int, BigInteger)}. */
  public BitVecTerm bitVec(int width, long number) {
    return bitVec(width, BigInteger.valueOf(number));
  }

  /** An integer literal. */
  public IntTerm integer(BigInteger number) {
    return context.build(() -> context.terms.number(Sort.INT.sort, Rational.of(number)));
  }

  /** An integer literal. */
  public IntTerm integer(long number) {
    return integer(BigInteger.valueOf(number));
  }

  /** A real literal. */
  public RealTerm real(Fraction number) {
    return context.build(() -> context.terms.number(Sort.REAL.sort, number.value));
  }

  /** A real literal that is a whole number. */
  public RealTerm real(long number) {
    return real(Fraction.of(number, 1));
  }

  /** The array that has the same element at every index. */
  public <I extends Term, E extends Term> ArrayTerm<I, E> constantArray(Sort<I> index, E element) {
    Sort<?> sort = Sort.array(index, element.sort());
    context.requireOwn(index);
    return context.build(
        () -> context.terms.convert(Op.CONST_ARRAY, sort.sort, context.unwrap(element)));
  }

  /**
   * The value that a datatype's constructor makes of its fields.
   *
   * @throws IllegalArgumentException if there is no such constructor, or it has other fields
   */
  public DatatypeTerm construct(Sort<DatatypeTerm> datatype, String constructor, Term... fields) {
    context.requireOwn(datatype);
    var operands = context.unwrap(List.of(fields));
    return context.build(
        () -> context.datatypes.construct(datatype.constructor(constructor), operands));
  }

  /** Whether all of the formulas hold; true if there is none. */
  public BoolTerm and(Collection<BoolTerm> formulas) {
    return context.build(() -> context.terms.and(context.unwrap(formulas)));
  }

  /** Whether any of the formulas holds; false if there is none. */
  public BoolTerm or(Collection<BoolTerm> formulas) {
    return context.build(() -> context.terms.or(context.unwrap(formulas)));
  }

  /** Whether two terms of any one sort have the same value: {@code =}. */
  public BoolTerm equal(Term left, Term right) {
    return context.build(() -> context.terms.eq(context.unwrap(left), context.unwrap(right)));
  }

  /** As {@link BoolTerm#ite(BoolTerm, BoolTerm)}, for branches of any one sort. */
  public <T extends Term> T ite(BoolTerm condition, T then, T otherwise) {
    return context.build(
        () ->
            context.terms.ite(
                context.unwrap(condition), context.unwrap(then), context.unwrap(otherwise)));
  }

  /** Whether no two of the terms, which have one sort, are equal by {@code =}. */
  public BoolTerm distinct(Collection<? extends Term> terms) {
    return terms.size() < 2
        ? bool(true)
        : context.apply("distinct", new int[0], terms.toArray(new Term[0]));
  }

  /**
   * Whether a formula holds for all values of some variables. They are bound in the result, and
   * stay free wherever else they occur.
   *
   * @throws IllegalArgumentException if one of them is no variable
   */
  public BoolTerm forall(List<? extends Term> variables, BoolTerm body) {
    return forall(variables, body, List.of());
  }

  /**
   * As {@link #forall(List, BoolTerm)}, with hints for choosing instances. A pattern is a list of
   * terms that together mention all the variables; it yields an instance when each has a match.
   */
  public BoolTerm forall(
      List<? extends Term> variables,
      BoolTerm body,
      List<? extends List<? extends Term>> patterns) {
    var triggers = patterns.stream().map(context::unwrap).toList();
    return context.build(
        () -> context.forall(context.unwrap(variables), context.unwrap(body), triggers));
  }

  /** Whether a formula holds for some values of the variables; see {@link #forall}. */
  public BoolTerm exists(List<? extends Term> variables, BoolTerm body) {
    return exists(variables, body, List.of());
  }

  /** As {@link #exists(List, BoolTerm)}, with patterns for the places where it is negated. */
  public BoolTerm exists(
      List<? extends Term> variables,
      BoolTerm body,
      List<? extends List<? extends Term>> patterns) {
    return forall(variables, body.not(), patterns).not();
  }

  /**
   * The array whose element at each value of the variable {@code index} is {@code element}.
   *
   * @throws IllegalArgumentException if the index is no variable
   */
  public <I extends Term, E extends Term> ArrayTerm<I, E> lambda(I index, E element) {
    return context.build(() -> context.lambda(context.unwrap(index), context.unwrap(element)));
  }

  /**
   * A term with some subterms replaced, all at once: the replacements are not searched in turn. No
   * variable is captured by a quantifier.
   *
   * @throws IllegalArgumentException if a replacement has another sort than what it replaces
   */
  public <T extends Term> T substitute(T term, Map<? extends Term, ? extends Term> replacements) {
    var images =
        new HashMap<io.github.ulpsat.internal.term.Term, io.github.ulpsat.internal.term.Term>();
    replacements.forEach(
        (from, to) -> images.put(context.unwrap(from), context.unwrap(to.as(from.sort()))));
    return context.build(() -> new Anatomy(context).substitute(context.unwrap(term), images));
  }

  /**
   * A term that has the same value in every model, after the solver's rewriting rules. Assertions
   * play no part. The result's form may change from release to release.
   */
  public <T extends Term> T simplify(T term) {
    return context.build(() -> new TermSimplifier(context).of(context.unwrap(term)));
  }

  /**
   * A term of another solver as one of this. Its constants, functions and sorts are matched by
   * name, and declared here if they are new. A datatype matches only its own copy. No other thread
   * may be using either solver.
   *
   * @throws IllegalArgumentException if a name means something else here; then nothing is declared
   */
  public <T extends Term> T copy(T term) {
    return context.equals(term.context)
        ? term
        : context.build(
            () -> context.atomically(() -> new Transfer(term.context, context).copy(term.node)));
  }

  /** A constant or function of another solver as one of this, as in {@link #copy(Term)}. */
  public <R extends Term> FunctionSymbol<R> copy(FunctionSymbol<R> function) {
    return new FunctionSymbol<>(
        context,
        context.atomically(
            () -> new Transfer(function.context, context).counterpart(function.symbol)));
  }

  /**
   * Reads a term in SMT-LIB syntax. It may use every name declared here or by a parsed script.
   *
   * @throws SmtLibException if the text is no term of that sort
   */
  public <T extends Term> T parseTerm(String text, Sort<T> sort) {
    return context.parseTerm(text, sort);
  }

  /**
   * Makes the declarations and definitions of a script, and returns its assertions without adding
   * them. Checks, queries, options and objectives are skipped; push, pop and reset are errors.
   *
   * @throws SmtLibException at the first faulty command; then nothing is declared
   */
  public List<BoolTerm> parseScript(String script) {
    return context.parseScript(new StringReader(script));
  }

  /** As {@link #parseScript(String)}, for a file in any encoding that the command line reads. */
  public List<BoolTerm> parseScript(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return context.parseScript(Source.open(in));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
