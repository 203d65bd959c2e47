package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.differential.Step.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * What a {@link HardScripts hard script} is about. About twenty groups of random clauses over the
 * atoms leave one model, or none.
 *
 * @param steps the declarations and definitions that the atoms need
 */
record Family(List<Step> steps, List<String> atoms, int literalsInAClause, int clausesInAGroup) {
  /** Numbers in atoms and in planted models are less than this. */
  static final int SPREAD = 100;

  private static final List<String> GATES = List.of("(xor ? ?)", "(ite ? ? ?)", "(= ? (or ? ?))");

  private static final List<String> MIXERS =
      List.of(
          "(bvadd ? ((_ rotate_left 2) ?))",
          "(bvxor ? ((_ rotate_left 3) (bvsub ? ?)))",
          "(bvadd ? ((_ rotate_left 3) (bvmul ? ?)))",
          "(bvxor ? (bvurem ? ?))",
          "(bvsub ? (ite (bvslt ? ?) ? ?))");

  /** The two sides differ by rounding alone, so each comparison is close to a coin toss. */
  private static final List<String> NEAR_IDENTITIES =
      List.of(
          "(fp.add m (fp.add m a b) c) (fp.add m a (fp.add m b c))",
          "(fp.mul m (fp.mul m a b) c) (fp.mul m a (fp.mul m b c))",
          "(fp.mul m a (fp.add m b c)) (fp.fma m a b (fp.mul m a c))",
          "(fp.div m (fp.mul m a b) c) (fp.mul m a (fp.div m b c))",
          "(fp.add m (fp.mul m a b) c) (fp.fma m a b c)");

  static Family of(Profile profile, Random random) {
    Builder builder = new Builder(random);
    if (profile == Profile.HARD_NUMBERS) {
      return builder.differences();
    }
    return switch (random.nextInt(3)) {
      case 0 -> builder.gates();
      case 1 -> builder.words();
      default -> builder.floats();
    };
  }

  private static final class Builder {
    private final Random random;
    private final List<Step> steps = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> atoms = new ArrayList<>();

    Builder(Random random) {
      this.random = random;
    }

    /** Random 3-SAT with some gates among its variables. */
    Family gates() {
      int variables = 140 + random.nextInt(50);
      declare(variables, "Bool");
      for (int i = 0; i < variables / 8; i++) {
        define("Bool", fill(pick(GATES), names));
      }
      return new Family(steps, names, 3, variables / 4);
    }

    /** Single bits of a small hash function. */
    Family words() {
      int width = 6;
      String sort = "(_ BitVec " + width + ")";
      declare(3, sort);
      for (int i = 0; i < 16; i++) {
        String word = define(sort, fill(pick(MIXERS), names));
        for (int bit = 0; i >= 4 && bit < width; bit++) {
          atoms.add("(= #b1 ((_ extract " + bit + " " + bit + ") " + word + "))");
        }
      }
      return new Family(steps, atoms, 1, 1);
    }

    Family floats() {
      declare(3, "(_ FloatingPoint 3 " + (4 + random.nextInt(2)) + ")");
      for (int i = 0; i < 80; i++) {
        String sides =
            pick(NEAR_IDENTITIES).replace(" m ", pick(List.of(" RNE ", " RTZ ", " RTP ")));
        atoms.add(
            fill("(let ((a ?) (b ?) (c ?)) ", names)
                + pick(List.of("(fp.lt ", "(fp.gt ", "(fp.eq "))
                + sides
                + "))");
      }
      return new Family(steps, atoms, 1, 1);
    }

    /** Disjunctive temporal problems, which keep the simplex busy inside the SAT search. */
    Family differences() {
      int variables = 12 + random.nextInt(6);
      declare(variables, random.nextBoolean() ? "Int" : "Real");
      for (int i = 0; i < 20 * variables; i++) {
        atoms.add(fill("(<= (- ? ?) " + random.nextInt(SPREAD / 2) + ")", names));
      }
      return new Family(steps, atoms, 3, variables * 6 / 5);
    }

    private void declare(int count, String sort) {
      for (int i = 0; i < count; i++) {
        names.add("v" + i);
        steps.add(Step.of(Kind.DECLARE, "(declare-const v" + i + " " + sort + ")"));
      }
    }

    private String define(String sort, String body) {
      String name = "d" + names.size();
      names.add(name);
      steps.add(Step.of(Kind.DEFINE, "(define-fun " + name + " () " + sort + " " + body + ")"));
      return name;
    }

    /** Puts different operands into the holes, as long as there are enough. */
    private String fill(String template, List<String> operands) {
      List<String> unused = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      for (char letter : template.toCharArray()) {
        if (unused.isEmpty()) {
          unused.addAll(operands);
        }
        text.append(letter == '?' ? unused.remove(random.nextInt(unused.size())) : letter);
      }
      return text.toString();
    }

    private String pick(List<String> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
