package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Sort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of the {@link Grammar} beyond the ground standard theories: datatypes, binders,
 * conversions between words and integers, and the operators of other solvers.
 *
 * <p>A rule has the sort of its result, the peers that read it (Z3, Cvc5, Bitwuzla), and a
 * template. In a template, {@code ?X} is an operand whose sort has the letter X, and a letter keeps
 * its sort throughout. To those of the grammar come 1 for one bit, A for an array, K for its index,
 * and P for an array of Booleans. {@code %n} is a small positive number, {@code %k} one of either
 * sign, and {@code %w} the widths of the result.
 */
final class Extensions {
  private record Rule(char result, String readers, String template) {
    static Rule parse(String line) {
      String[] parts = line.split(" +", 3);
      return new Rule(parts[0].charAt(0), parts[1], parts[2]);
    }
  }

  private static final List<Rule> RULES =
      """
      B z   (implies ?B ?B)
      B z   (iff ?B ?B)
      B z   (bvumul_noovfl ?V ?V)
      B z   (bvsmul_noovfl ?V ?V)
      B z   (bvsmul_noudfl ?V ?V)
      B z   ((_ bit2bool 0) ?V)
      B z   ((_ at-most %n) ?B ?B ?B)
      B z   ((_ at-least %n) ?B ?B ?B)
      B z   ((_ pble %n %n %n) ?B ?B)
      B z   ((_ pbge %n %n %n) ?B ?B)
      B z   ((_ pbeq %n %n %n) ?B ?B)
      B z   (subset ?P ?P)
      B c   ((_ divisible %n) ?I)
      B c   (eqrange ?A ?A ?K ?K)
      1 zcb (bvredor ?V)
      1 zcb (bvredand ?V)
      1 b   (bvredxor ?V)
      V z   (ext_rotate_left ?V ?V)
      V z   (ext_rotate_right ?V ?V)
      V z   (if ?B ?V ?V)
      V b   (bvrol ?V ?V)
      V b   (bvror ?V ?V)
      V c   (bvite ?1 ?V ?V)
      V zc  ((_ int2bv %w) ?I)
      V zc  ((_ int_to_bv %w) ?I)
      F z   ((_ to_fp %w) ?M %n.25 %k)
      F z   ((_ to_fp %w) ?M %k %n.5)
      I zc  (bv2nat ?V)
      I zc  (ubv_to_int ?V)
      I zc  (sbv_to_int ?V)
      I z   (bv2int ?V)
      I z   (rem ?I ?I)
      I c   (^ ?I %n)
      I c   (int.pow2 %k)
      I c   (div_total ?I ?I)
      I c   (mod_total ?I ?I)
      I c   ((_ iand %n) ?I ?I)
      R z   (^ ?R %n.0)
      R c   (/_total ?R 0.0)
      R c   (/_total ?R %n.0)
      P z   (union ?P ?P)
      P z   (intersection ?P ?P)
      P z   (setminus ?P ?P)
      P z   (complement ?P)
      P z   ((_ map not) ?P)
      """
          .lines()
          .map(Rule::parse)
          .toList();

  private static final Pattern HOLE = Pattern.compile("[?%].");

  /** Brute force tries every value of a bound variable. */
  private static final int MAX_BOUND_VALUES = 32;

  private final Grammar grammar;
  private final Profile profile;
  private final Random random;
  private final boolean quantifiers;
  private final List<Rule> rules = new ArrayList<>(RULES);
  private int boundCount;

  Extensions(Grammar grammar, Profile profile, Random random) {
    this.grammar = grammar;
    this.profile = profile;
    this.random = random;
    quantifiers = random.nextInt(3) == 0;
    profile.peers.forEach(peer -> rules.removeIf(rule -> rule.readers.indexOf(peer.charAt(0)) < 0));
  }

  /** An expression of the sort, or null if the rule that was drawn does not fit. */
  @Nullable Expression expression(Sort sort, int depth) {
    if (sort.isDatatype() && random.nextBoolean()) {
      return random.nextInt(4) == 0 ? update(sort, depth) : construct(sort, depth);
    }
    if (sort.isArray() && random.nextBoolean() && (profile.isTiny() || profile == Profile.Z3)) {
      return bind("lambda", List.of(sort.index()), sort.element(), sort, depth);
    }
    if (sort.isBool() && quantifiers && random.nextBoolean()) {
      return quantify(depth);
    }
    Sort data = grammar.anySort(Sort::isDatatype);
    if (data == null || random.nextInt(3) == 0) {
      List<Rule> fitting = rules.stream().filter(rule -> fits(rule.result, sort)).toList();
      return fitting.isEmpty() ? null : fill(grammar.pick(fitting), sort, depth);
    }
    return random.nextInt(4) == 0 ? match(data, sort, depth) : inspect(data, sort, depth);
  }

  private static boolean fits(char letter, Sort sort) {
    return switch (letter) {
      case 'B' -> sort.isBool();
      case '1' -> sort.equals(Sort.bitVec(1));
      case 'V' -> sort.isBitVec();
      case 'F' -> sort.isFloat();
      case 'I' -> sort.equals(Sort.INT);
      case 'R' -> sort.equals(Sort.REAL);
      case 'P' -> sort.isArray() && sort.element().isBool();
      case 'A' -> sort.isArray() && (sort.index().isBitVec() || sort.index().isNumeric());
      default -> false;
    };
  }

  private @Nullable Expression fill(Rule rule, Sort sort, int depth) {
    Map<Character, Sort> chosen =
        new HashMap<>(Map.of('B', Sort.BOOL, 'M', Sort.MODE, '1', Sort.bitVec(1)));
    chosen.put(rule.result, sort);
    List<Expression> operands = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    Matcher hole = HOLE.matcher(rule.template);
    while (hole.find()) {
      char letter = hole.group().charAt(1);
      if (hole.group().startsWith("%")) {
        hole.appendReplacement(text, number(letter, sort));
        continue;
      }
      Sort operand =
          letter == 'K'
              ? chosen.get('A').index()
              : chosen.computeIfAbsent(letter, l -> grammar.anySort(s -> fits(l, s)));
      if (operand == null) {
        return null;
      }
      operands.add(grammar.expression(operand, depth));
      hole.appendReplacement(text, "?");
    }
    return new Expression(hole.appendTail(text).toString(), sort, operands);
  }

  private String number(char letter, Sort sort) {
    int small = 1 + random.nextInt(3);
    if (letter != 'w') {
      return letter == 'k' && random.nextBoolean() ? "(- " + small + ")" : "" + small;
    }
    return sort.isFloat()
        ? sort.format().exponentBits() + " " + sort.format().significandBits()
        : "" + sort.width();
  }

  private Expression construct(Sort sort, int depth) {
    Datatype.Constructor constructor = grammar.pick(sort.datatype().constructors());
    Sort[] fields = constructor.fields().stream().map(Datatype.Field::sort).toArray(Sort[]::new);
    String head = "(as " + constructor.name() + " " + sort + ")";
    return fields.length == 0
        ? Expression.atom(head, sort)
        : grammar.apply(head, sort, depth, fields);
  }

  private @Nullable Expression update(Sort sort, int depth) {
    if (sort.datatype().fields().isEmpty()) {
      return null;
    }
    Datatype.Field field = grammar.pick(sort.datatype().fields());
    String word = profile == Profile.Z3 ? "update-field" : "update";
    return grammar.apply("(_ " + word + " " + field.name() + ")", sort, depth, sort, field.sort());
  }

  /** A selector, which may meet another constructor, or a tester. */
  private @Nullable Expression inspect(Sort data, Sort sort, int depth) {
    List<String> heads = new ArrayList<>();
    for (Datatype.Constructor constructor : data.datatype().constructors()) {
      if (sort.isBool()) {
        heads.add(profile == Profile.Z3 ? "is-" + constructor.name() : tester(constructor));
      }
      constructor.fields().stream()
          .filter(field -> field.sort().equals(sort))
          .forEach(field -> heads.add(field.name()));
    }
    return heads.isEmpty() ? null : grammar.apply(grammar.pick(heads), sort, depth, data);
  }

  private static String tester(Datatype.Constructor constructor) {
    return "(_ is " + constructor.name() + ")";
  }

  /** Cases in any order, which a variable may cut short. */
  private Expression match(Sort data, Sort sort, int depth) {
    List<Datatype.Constructor> constructors = data.datatype().constructors();
    Collections.shuffle(constructors, random);
    List<Expression> operands = new ArrayList<>(List.of(grammar.expression(data, depth)));
    StringBuilder cases = new StringBuilder();
    for (Datatype.Constructor constructor : constructors) {
      boolean rest = random.nextInt(4) == 0;
      List<Expression> bound =
          variables(
              rest
                  ? List.of(data)
                  : constructor.fields().stream().map(Datatype.Field::sort).toList());
      Object pattern =
          rest
              ? bound.get(0)
              : bound.isEmpty()
                  ? constructor.name()
                  : Expression.apply(constructor.name(), data, bound);
      cases.append('(').append(pattern).append(" ?)");
      operands.add(grammar.within(bound, sort, depth));
      if (rest) {
        break;
      }
    }
    return new Expression("(match ? (" + cases + "))", sort, operands);
  }

  private Expression quantify(int depth) {
    List<Sort> sorts = new ArrayList<>();
    for (int i = random.nextInt(4) / 3; i >= 0; i--) {
      Sort sort = grammar.anySort(s -> !profile.isTiny() || s.cardinality() <= MAX_BOUND_VALUES);
      sorts.add(sort == null ? Sort.BOOL : sort);
    }
    return bind(random.nextBoolean() ? "forall" : "exists", sorts, Sort.BOOL, Sort.BOOL, depth + 1);
  }

  private Expression bind(String binder, List<Sort> sorts, Sort body, Sort result, int depth) {
    List<Expression> bound = variables(sorts);
    StringBuilder list = new StringBuilder();
    bound.forEach(variable -> list.append("(" + variable + " " + variable.sort() + ")"));
    Expression inside = grammar.within(bound, body, depth);
    return new Expression("(" + binder + " (" + list + ") ?)", result, List.of(inside));
  }

  private List<Expression> variables(List<Sort> sorts) {
    return sorts.stream().map(sort -> Expression.atom("x" + boundCount++, sort)).toList();
  }
}
