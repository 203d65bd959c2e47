package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.differential.Step.Kind;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Scripts whose checks take the SAT solver thousands of conflicts, so that it restarts, deletes
 * clauses, eliminates variables and has to bring them back. Each asserts random clauses over the
 * atoms of a {@link Family}, and adds more from check to check until hardly a model is left. Most
 * clauses hold in a planted model, which a single unsound inference is then likely to exclude.
 */
final class HardScripts {
  private static final int FIRST_GROUPS = 12;
  private static final int ROUNDS = 6;

  /** Keeps the signs of the literals from giving the planted model away. */
  private static final double ODDS_OF_A_FURTHER_TRUE_LITERAL = 0.6;

  private final Family family;
  private final Random random;
  private final List<Step> steps = new ArrayList<>();
  private final List<Boolean> plantedTruths = new ArrayList<>();
  private final List<Integer> deck = new ArrayList<>();
  private final boolean cores;

  private HardScripts(Profile profile, long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    family = Family.of(profile, random);
    cores = random.nextBoolean();
  }

  static List<Step> script(Profile profile, long seed) {
    HardScripts generator = new HardScripts(profile, seed);
    generator.declare(seed);
    generator.ask();
    return generator.steps;
  }

  /** Whether the planted model of a seed satisfies what was claimed to have no model. */
  static boolean refutes(long seed, Claim claim) {
    if (claim.satisfiable()) {
      return false;
    }
    Script script = Script.parse(claim.script());
    return planted(seed, script).holds(script.assertions());
  }

  private static Evaluator planted(long seed, Script script) {
    Model model = new Model();
    for (Term variable : script.variables()) {
      long bits = new SplittableRandom(seed << 32 ^ variable.name().hashCode()).nextLong();
      model.put(variable, value(variable.sort(), bits >>> 1));
    }
    return new Evaluator(model, Budget.unlimited());
  }

  private static Value value(Sort sort, long bits) {
    return switch (sort.kind()) {
      case BOOL -> Value.of(bits % 2 == 0);
      case BIT_VEC -> Value.bitVec(sort.width(), BigInteger.valueOf(bits % (1L << sort.width())));
      case FLOAT -> {
        // Between 1/2 and 2 in magnitude, where little overflows.
        int fraction = sort.format().fractionBits();
        long magnitude = ((sort.format().bias() - 1) << fraction) + bits / 2 % (2L << fraction);
        long sign = bits % 2 << (sort.format().width() - 1);
        yield Value.of(FloatValue.fromBits(sort.format(), BigInteger.valueOf(sign + magnitude)));
      }
      default -> Value.number(sort, Rational.of(bits % Family.SPREAD));
    };
  }

  private void declare(long seed) {
    steps.addAll(Step.options(random.nextInt(1000), cores));
    StringBuilder probe = new StringBuilder();
    for (Step step : family.steps()) {
      steps.add(step);
      probe.append(step.text());
    }
    family.atoms().forEach(atom -> probe.append("(assert ").append(atom).append(')'));
    Script script = Script.parse(probe.toString());
    Evaluator planted = planted(seed, script);
    script.assertions().forEach(atom -> plantedTruths.add(planted.holds(atom)));
  }

  private void ask() {
    for (int i = 0; i < FIRST_GROUPS; i++) {
      assertGroup(true);
    }
    for (int round = 0; round < ROUNDS; round++) {
      assertGroup(true);
      steps.add(Step.of(Kind.PUSH, "(push 1)"));
      List<String> assumed = new ArrayList<>();
      boolean planted = random.nextInt(3) > 0;
      for (int i = random.nextInt(3) + (planted ? 0 : 2); i > 0; i--) {
        if (random.nextBoolean()) {
          assertGroup(planted);
        } else {
          String name = "p" + steps.size();
          steps.add(Step.of(Kind.DEFINE, "(define-fun " + name + " () Bool ?)", group(planted)));
          assumed.add(name);
        }
      }
      steps.add(assumed.isEmpty() ? Step.of(Kind.CHECK, "(check-sat)") : Step.assuming(assumed));
      if (!planted || random.nextBoolean()) {
        steps.add(Step.of(Kind.POP, "(pop 1)"));
      }
    }
  }

  private void assertGroup(boolean planted) {
    Expression group = group(planted);
    steps.add(
        cores && random.nextInt(4) > 0
            ? Step.named(group, "a" + steps.size())
            : Step.of(Kind.ASSERT, "(assert ?)", group));
  }

  private Expression group(boolean planted) {
    StringBuilder text = new StringBuilder("(and true");
    for (int i = family.clausesInAGroup(); i > 0; i--) {
      text.append(' ').append(clause(planted));
    }
    return Expression.atom(text + ")", Sort.BOOL);
  }

  /** Deals the atoms like cards, so that a clause seldom just repeats or denies an earlier one. */
  private int nextAtom() {
    if (deck.isEmpty()) {
      IntStream.range(0, plantedTruths.size()).forEach(deck::add);
      Collections.shuffle(deck, random);
    }
    return deck.remove(deck.size() - 1);
  }

  private String clause(boolean planted) {
    int[] atoms = IntStream.generate(this::nextAtom).limit(family.literalsInAClause()).toArray();
    while (true) {
      StringBuilder text = new StringBuilder("(or false");
      int satisfied = 0;
      for (int index : atoms) {
        boolean positive = random.nextBoolean();
        String atom = family.atoms().get(index);
        text.append(' ').append(positive ? atom : "(not " + atom + ")");
        satisfied += positive == plantedTruths.get(index) ? 1 : 0;
      }
      double odds = satisfied == 0 ? 0 : Math.pow(ODDS_OF_A_FURTHER_TRUE_LITERAL, satisfied - 1);
      if (!planted || random.nextDouble() < odds) {
        return text + ")";
      }
    }
  }
}
