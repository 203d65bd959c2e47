package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.differential.Step.Kind;
import io.github.ulpsat.internal.smtlib.CommandReader;
import io.github.ulpsat.internal.smtlib.Scope;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.BruteForce;
import io.github.ulpsat.internal.testing.Enumeration;
import io.github.ulpsat.internal.testing.Values;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes the script of a seed. Most assertions hold in a planted model, which leaves few others;
 * the last one before a check often does not, which often leaves none.
 */
final class ScriptGenerator {
  static final Sort DECLARED = Sort.uninterpreted("U");
  static final Pattern MEMBER = Pattern.compile("\\(as @U_(\\d+) U\\)");

  /** Declarations of D, whose holes take sorts. From {@link #FIRST_RECURSIVE} on they recur. */
  private static final List<String> DATATYPES =
      List.of(
          "((D 0)) (((Da)))",
          "((D 0)) (((Da) (Db)))",
          "((D 0)) (((Da) (Db) (Dc)))",
          "((D 0)) (((Da (Dx ?))))",
          "((D 0)) (((Da (Dx ?) (Dy ?))))",
          "((D 0)) (((Da (Dx ?)) (Db (Dy ?))))",
          "((D 0)) (((Da) (Db (Dx ?)) (Dc (Dy Bool) (Dz ?))))",
          "((D 1)) ((par (T) ((Da) (Db (Dx T)))))",
          "((D 1)) ((par (T) ((Da) (Db (Dx T) (Dy (D T))))))",
          "((D 0)) (((Da (Dx D)) (Db)))",
          "((D 0)) (((Da (Dx ?)) (Db (Dy D) (Dz D))))",
          "((D 0) (DE 0)) (((Da (Dx ?) (Dy DE))) ((Db) (Dc (Dz D))))");

  private static final int FIRST_RECURSIVE = 8;
  private static final int MANY_STORES = 50;

  /** Nested quantifiers multiply their instances. */
  private static final long ENUMERATION_LIMIT = 50 * Budget.MILLISECOND;

  /** A bound on the assignments of a tiny script's variables. */
  private static final double MAX_ASSIGNMENTS = 1 << 12;

  private final Profile profile;
  private final Random random;
  private final List<Sort> sorts = new ArrayList<>();
  private final Grammar grammar;
  private final Scope scope = new Scope(new TermFactory());
  private final Model planted = new Model();
  private final List<Step> steps = new ArrayList<>();
  private boolean cores;

  private ScriptGenerator(Profile profile, long seed) {
    this.profile = profile;
    random = new Random(new SplittableRandom(seed).nextLong());
    grammar = new Grammar(profile, sorts, random);
  }

  static List<Step> script(Profile profile, long seed) {
    ScriptGenerator generator = new ScriptGenerator(profile, seed);
    generator.setOptions();
    generator.chooseSorts();
    generator.declare();
    generator.ask();
    return generator.steps;
  }

  private void setOptions() {
    cores = oneIn(2);
    steps.addAll(Step.options(random.nextInt(1000), cores));
  }

  private void chooseSorts() {
    int floatShare = profile == Profile.NUMBERS ? 1 : profile.isExtended() ? 2 : 7;
    for (int i = random.nextInt(3); i >= 0; i--) {
      sorts.add(pick(random.nextInt(10) < floatShare ? profile.floats : profile.others));
    }
    if (profile == Profile.NUMBERS) {
      sorts.add(0, pick(profile.others));
    }
    if (oneIn(15) && !(profile == Profile.EXTENDED || profile == Profile.BITWUZLA)) {
      add(Kind.SORT, "(declare-sort U 0)");
      sorts.add(0, DECLARED);
    } else if (oneIn(7)) {
      sorts.add(0, arraySort());
    }
    for (int i = 0; i < 3 && profile.isExtended() && profile != Profile.BITWUZLA; i++) {
      if (oneIn(2)) {
        sorts.add(0, oneIn(3) && !sorts.contains(DECLARED) ? arraySort() : datatype("D" + i));
      }
    }
  }

  /** Declares a datatype over the sorts so far. */
  private Sort datatype(String name) {
    String template = pick(profile.isTiny() ? DATATYPES.subList(0, FIRST_RECURSIVE) : DATATYPES);
    List<Sort> parts = new ArrayList<>(sorts);
    parts.removeIf(sort -> profile.isTiny() && sort.cardinality() > 16);
    parts.add(Sort.BOOL);
    String text =
        Pattern.compile("\\?")
            .matcher(template.replace("D", name))
            .replaceAll(h -> "" + pick(parts));
    add(Kind.SORT, "(declare-datatypes " + text + ")");
    scope.sort(name + "E", List.of()).ifPresent(sorts::add);
    return scope.sort(name, text.contains("par") ? List.of(pick(parts)) : List.of()).orElseThrow();
  }

  private Sort arraySort() {
    if (!profile.isTiny()) {
      return Sort.array(pick(sorts), profile.isExtended() && oneIn(4) ? Sort.BOOL : pick(sorts));
    }
    Sort index = oneIn(2) ? Sort.BOOL : Sort.bitVec(1 + random.nextInt(2));
    if (sorts.get(0).isDatatype() && sorts.get(0).cardinality() <= 6 && oneIn(2)) {
      index = sorts.get(0);
    }
    Sort element = pick(sorts);
    if (Sort.array(index, element).cardinality() > 256) {
      element =
          oneIn(4) && index.cardinality() == 2 ? Sort.array(index, Sort.BOOL) : Sort.bitVec(1);
    }
    sorts.addAll(List.of(index, element));
    return Sort.array(index, element);
  }

  private void declare() {
    declareVariables();
    if (oneIn(profile.isExtended() ? 3 : 7) || sorts.contains(DECLARED)) {
      List<Sort> domain = List.of(pick(sorts), pick(sorts)).subList(0, 1 + random.nextInt(2));
      Grammar.Function f = new Grammar.Function("f", domain, oneIn(4) ? Sort.BOOL : pick(sorts));
      String listed = domain.stream().map(Sort::toString).collect(Collectors.joining(" "));
      add(Kind.DECLARE, "(declare-fun f (" + listed + ") " + f.range() + ")");
      grammar.functions.add(f);
    }
    if (oneIn(6)) {
      Expression parameter = pick(grammar.variables);
      Expression body = grammar.expression(pick(sorts), 2);
      String head = "(define-fun g ((" + parameter + " " + parameter.sort() + ")) " + body.sort();
      add(Kind.DEFINE, head + " ?)", body);
      grammar.functions.add(new Grammar.Function("g", List.of(parameter.sort()), body.sort()));
    }
  }

  private void declareVariables() {
    double assignments = 1;
    for (int i = 0; i < (profile.isTiny() ? 6 : 4); i++) {
      Sort sort = i == 0 ? sorts.get(0) : i > 1 && oneIn(6) ? Sort.BOOL : pick(sorts);
      if (i > 0 && sorts.stream().anyMatch(Sort::isFloat) && oneIn(8)) {
        sort = Sort.MODE;
      }
      sort = i == 1 && sorts.contains(DECLARED) ? DECLARED : sort;
      double size = !profile.isTiny() ? 1 : sort.equals(DECLARED) ? 3 : sort.cardinality();
      if (i > 0 && assignments * size > MAX_ASSIGNMENTS) {
        continue;
      }
      assignments *= size;
      String name = "v" + i;
      if (oneIn(10)) {
        add(Kind.SORT, "(define-sort S" + i + " () " + sort + ")");
        add(Kind.DECLARE, "(declare-fun " + name + " () S" + i + ")");
      } else {
        add(Kind.DECLARE, "(declare-const " + name + " " + sort + ")");
      }
      grammar.variables.add(Expression.atom(name, sort));
      planted.put(read(name, sort), Values.random(sort, random));
    }
  }

  private void ask() {
    assertSome();
    if (oneIn(5)) {
      for (int round = 1 + random.nextInt(2); round >= 0; round--) {
        add(Kind.PUSH, "(push 1)");
        assertFormula(true);
        check();
        if (oneIn(6)) {
          add(Kind.RESET_ASSERTIONS, "(reset-assertions)");
          assertSome();
        } else if (!oneIn(4)) {
          add(Kind.POP, "(pop 1)");
        }
      }
    } else {
      check();
    }
  }

  private void assertSome() {
    for (int i = 1 + random.nextInt(profile.isTiny() ? 4 : 3); i > 0; i--) {
      assertFormula(true);
    }
  }

  private void check() {
    if (!oneIn(5)) {
      assertFormula(oneIn(4));
      add(Kind.CHECK, "(check-sat)");
      return;
    }
    List<String> literals = new ArrayList<>();
    for (int i = random.nextInt(2); i >= 0; i--) {
      String name = "p" + steps.size();
      steps.add(Step.of(Kind.DEFINE, "(define-fun " + name + " () Bool ?)", formula(true)));
      literals.add(i == 0 && !oneIn(4) ? "(not " + name + ")" : name);
    }
    steps.add(Step.assuming(literals));
  }

  private void assertFormula(boolean plantedTruth) {
    Expression formula = formula(plantedTruth);
    String name = "a" + steps.size();
    steps.add(
        cores && !oneIn(4)
            ? Step.named(formula, name)
            : Step.of(Kind.ASSERT, "(assert ?)", formula));
  }

  private Expression formula(boolean plantedTruth) {
    int depth = 1 + random.nextInt(profile == Profile.REAL ? 2 : 3);
    Expression formula = grammar.expression(Sort.BOOL, depth + random.nextInt(2));
    if (oneIn(3)) {
      Expression pinned = grammar.expression(pick(sorts), depth);
      Expression literal = grammar.literal(value(pinned));
      // Z3 takes arrays over floats to differ if their defaults do, even where stores hide those.
      if (profile != Profile.Z3 || literal.toString().split("store", -1).length < MANY_STORES) {
        formula = Expression.apply("=", Sort.BOOL, List.of(pinned, literal));
      }
    }
    return value(formula).asBoolean() == plantedTruth ? formula : formula.negate();
  }

  /** The value in the planted model; any value if that takes a solver to tell. */
  private Value value(Expression expression) {
    Term term = read(expression.toString(), expression.sort());
    try {
      return Budget.unlimited()
          .attempt(
              ENUMERATION_LIMIT,
              budget ->
                  new Evaluator(planted, budget)
                      .evaluate(Enumeration.withoutBinders(scope.terms(), term, budget)))
          .orElseGet(() -> Values.random(expression.sort(), random));
    } catch (BruteForce.TooLarge e) {
      return Values.random(expression.sort(), random);
    }
  }

  private Term read(String text, Sort sort) {
    return new CommandReader(new StringReader(text), scope).wholeTerm(sort);
  }

  private void add(Kind kind, String template, Expression... operands) {
    Step step = Step.of(kind, template, operands);
    steps.add(step);
    if (kind == Kind.SORT || kind == Kind.DECLARE || kind == Kind.DEFINE) {
      new CommandReader(new StringReader(step.text().toString()), scope).next();
    }
  }

  private boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
