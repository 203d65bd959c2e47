package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.differential.Step.Kind;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * Writes the script of a seed. Most assertions hold in a planted model, which leaves few others;
 * the last one before a check often does not, which often leaves none.
 */
final class ScriptGenerator {
  static final Sort DECLARED = Sort.uninterpreted("U");

  /** A bound on the assignments of a tiny script's variables. */
  private static final double MAX_ASSIGNMENTS = 1 << 12;

  private final Profile profile;
  private final Random random;
  private final List<Sort> sorts = new ArrayList<>();
  private final Grammar grammar;
  private final Map<String, Value> planted = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private String prelude = "";
  private boolean cores;

  private ScriptGenerator(Profile profile, long seed) {
    this.profile = profile;
    random = new Random(new SplittableRandom(seed).nextLong());
    grammar = new Grammar(profile, sorts, random);
  }

  static List<Step> script(Profile profile, long seed) {
    ScriptGenerator generator = new ScriptGenerator(profile, seed);
    generator.chooseSorts();
    generator.declare();
    generator.ask();
    return generator.steps;
  }

  private void chooseSorts() {
    int floatShare = profile == Profile.NUMBERS ? 1 : 7;
    for (int i = random.nextInt(3); i >= 0; i--) {
      sorts.add(pick(random.nextInt(10) < floatShare ? profile.floats : profile.others));
    }
    if (profile == Profile.NUMBERS) {
      sorts.add(0, pick(profile.others));
    }
    if (oneIn(7)) {
      sorts.add(0, arraySort());
    } else if (oneIn(15)) {
      sorts.add(0, DECLARED);
    }
  }

  private Sort arraySort() {
    if (profile != Profile.TINY) {
      return Sort.array(pick(sorts), pick(sorts));
    }
    Sort index = oneIn(2) ? Sort.BOOL : Sort.bitVec(1 + random.nextInt(2));
    Sort element = pick(sorts);
    if (Sort.array(index, element).cardinality() > 256) {
      element =
          oneIn(4) && index.cardinality() == 2 ? Sort.array(index, Sort.BOOL) : Sort.bitVec(1);
    }
    sorts.addAll(List.of(index, element));
    return Sort.array(index, element);
  }

  private void declare() {
    cores = oneIn(2);
    steps.addAll(Step.options(random.nextInt(1000), cores));
    if (sorts.contains(DECLARED)) {
      add(Kind.SORT, "(declare-sort U 0)");
    }
    declareVariables();
    if (oneIn(7) || sorts.contains(DECLARED)) {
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
      steps.add(Step.of(Kind.DEFINE, head + " ?)", body));
      grammar.functions.add(new Grammar.Function("g", List.of(parameter.sort()), body.sort()));
    }
    prelude = Step.print(steps.stream().filter(step -> step.kind() != Kind.OPTION).toList());
  }

  private void declareVariables() {
    double assignments = 1;
    for (int i = 0; i < (profile == Profile.TINY ? 6 : 4); i++) {
      Sort sort = i == 0 ? sorts.get(0) : i > 1 && oneIn(6) ? Sort.BOOL : pick(sorts);
      if (i > 0 && sorts.stream().anyMatch(Sort::isFloat) && oneIn(8)) {
        sort = Sort.MODE;
      }
      double size = profile != Profile.TINY ? 1 : sort.equals(DECLARED) ? 3 : sort.cardinality();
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
      planted.put(name, Values.random(sort, random));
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
    for (int i = 1 + random.nextInt(profile == Profile.TINY ? 4 : 3); i > 0; i--) {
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
      formula = Expression.apply("=", Sort.BOOL, List.of(pinned, grammar.literal(value(pinned))));
    }
    return value(formula).asBoolean() == plantedTruth ? formula : formula.negate();
  }

  private Value value(Expression expression) {
    Script script = Script.parse(prelude + "(assert (let ((e " + expression + ")) (= e e)))");
    Model model = new Model();
    for (Term variable : script.variables()) {
      model.put(variable, planted.get(variable.name()));
    }
    return new Evaluator(model, Budget.unlimited()).evaluate(script.assertions().get(0).arg(0));
  }

  private void add(Kind kind, String command) {
    steps.add(Step.of(kind, command));
  }

  private boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
