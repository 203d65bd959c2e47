package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.certificate.RoundoffGraph.Kind;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Proofs about rounding error. The facts put the inputs in a box, a tree of splits cuts it up, and
 * in each piece a {@link RoundoffPass} finds some fact false.
 */
final class RoundoffRule {
  private static final int MAX_OPEN_SIDES = 1 << 21;

  private final RoundoffGraph graph;

  /** Where each input lies unless it is NaN, by its place. */
  private final Map<Integer, RoundoffRange> ranges = new HashMap<>();

  private final Set<Term> notNaN = new HashSet<>();
  private final Set<Term> notInfinite = new HashSet<>();

  private RoundoffRule(RoundoffGraph graph) {
    this.graph = graph;
  }

  static void check(List<Term> facts, StepReader in) {
    Map<Term, Rational> ideals = new HashMap<>();
    in.expect("ideals");
    while (in.hasMore()) {
      ideals.put(in.term(), in.rational());
    }
    RoundoffGraph graph = new RoundoffGraph(ideals, in.budget());
    in.expect("roots");
    for (Set<Term> known = new HashSet<>(facts); in.hasMore(); ) {
      Term root = in.term();
      Term radicand = in.term();
      in.require(isRoot(root, radicand, known, in.terms()), "a term is not known to be a root");
      graph.defineRoot(root, radicand);
    }
    IntList formulas = IntArrayList.toList(facts.stream().mapToInt(graph::place));
    Map<Integer, RoundoffRange> twins = RoundoffTwins.in(graph.nodes, in.budget());
    var open = new ArrayDeque<>(List.of(new RoundoffRule(graph).firstBox(facts)));
    while (!open.isEmpty()) {
      Map<Integer, RoundoffRange> box = open.pop();
      String step = in.step();
      if (step.equals("split")) {
        in.require((long) open.size() * box.size() < MAX_OPEN_SIDES, "the splits nest too deep");
        Term input = in.term();
        Rational at = in.rational();
        int place = graph.inputs.getOrDefault(input, -1);
        in.require(box.containsKey(place), "only an input with a range can be split");
        open.push(new HashMap<>(box));
        open.element().merge(place, from(input, at, true), RoundoffRange::intersect);
        box.merge(place, from(input, at.negate(), false).negate(), RoundoffRange::intersect);
        open.push(box);
      } else {
        in.require(step.equals("piece"), "expected split or piece");
        in.require(
            box.values().stream().anyMatch(RoundoffRange::isEmpty)
                || new RoundoffPass(graph.nodes, twins, box, in.budget()).refutes(formulas, false)
                || new RoundoffPass(graph.nodes, twins, box, in.budget()).refutes(formulas, true),
            "the bounds on rounding error refute no fact in this piece");
      }
    }
  }

  private static boolean isRoot(Term root, Term radicand, Set<Term> facts, TermFactory terms) {
    Term zero = terms.number(Sort.REAL, Rational.ZERO);
    Term square = terms.make(Op.MUL, root, root);
    return (facts.contains(terms.eq(square, radicand))
            || facts.contains(terms.eq(radicand, square)))
        && (facts.contains(terms.make(Op.LEQ, zero, root))
            || facts.contains(terms.not(terms.make(Op.LT, root, zero))));
  }

  /** Holds the values of an input that are at least, or above, a number. */
  private static RoundoffRange from(Term input, Rational least, boolean strict) {
    FloatValue end;
    if (input.sort().isFloat()) {
      FloatFormat format = input.sort().format();
      end =
          FloatConversions.fromRational(
              format, strict ? RoundingMode.RTN : RoundingMode.RTP, least);
      end = strict ? FloatValue.fromRank(format, end.rank().add(BigInteger.ONE)) : end;
    } else {
      Rational whole = Rational.of(strict ? least.floor().add(BigInteger.ONE) : least.ceiling());
      end = RoundoffRange.around(input.sort().equals(Sort.REAL) ? least : whole).low();
    }
    return RoundoffRange.between(end, RoundoffRange.WILD.high());
  }

  /** The inputs that comparisons with constants show to be finite numbers, with their ranges. */
  private Map<Integer, RoundoffRange> firstBox(List<Term> facts) {
    facts.forEach(this::classify);
    facts.forEach(this::compare);
    Map<Integer, RoundoffRange> box = new HashMap<>();
    graph.inputs.forEach(
        (input, place) -> {
          Sort sort = input.sort();
          RoundoffRange range = ranges.getOrDefault(place, RoundoffRange.WILD);
          if (sort.isFloat() && notInfinite.contains(input)) {
            FloatValue largest = FloatValue.largest(sort.format(), false);
            range = range.intersect(RoundoffRange.around(largest).symmetric());
          }
          if (sort.isBool()) {
            box.put(place, RoundoffRange.UNDECIDED);
          } else if ((range.isFinite() || range.isEmpty())
              && (sort.isNumeric() || notNaN.contains(input))) {
            box.put(place, range);
          }
        });
    return box;
  }

  private void classify(Term fact) {
    if (fact.is(Op.FP_LT) || fact.is(Op.FP_LEQ) || fact.is(Op.FP_EQ)) {
      fact.args().forEach(side -> notNaN.add(unsigned(side)));
    } else if (fact.is(Op.NOT) && fact.arg(0).is(Op.FP_IS_NAN)) {
      notNaN.add(unsigned(fact.arg(0).arg(0)));
    } else if (fact.is(Op.NOT) && fact.arg(0).is(Op.FP_IS_INFINITE)) {
      notInfinite.add(unsigned(fact.arg(0).arg(0)));
    }
  }

  private void compare(Term fact) {
    boolean holds = !fact.is(Op.NOT);
    Term atom = holds ? fact : fact.arg(0);
    boolean strict = atom.is(Op.LT) || atom.is(Op.FP_LT);
    boolean equal =
        holds && (atom.is(Op.FP_EQ) || (atom.is(Op.EQ) && atom.arg(0).sort().isNumeric()));
    if (strict || equal || atom.is(Op.LEQ) || atom.is(Op.FP_LEQ)) {
      for (int side = 0; side < 2; side++) {
        RoundoffGraph.Node end = graph.nodes.get(graph.place(atom.arg(side)));
        Rational limit = end.kind() == Kind.CONSTANT ? end.values().get(0) : null;
        Term other = atom.arg(1 - side);
        boolean below = (side == 0) == holds;
        if (limit != null && (below || equal)) {
          confine(other, false, limit, strict == holds);
        }
        if (limit != null && (!below || equal)) {
          confine(other, true, limit.negate(), strict == holds);
        }
      }
    }
  }

  /** Notes that a term, or its negation, is at least a number, if that is about an input. */
  private void confine(Term term, boolean negated, Rational least, boolean strict) {
    int place = graph.place(term);
    boolean flipped = negated;
    while (graph.isNegation(place)) {
      place = graph.nodes.get(place).operands().getInt(1);
      flipped = !flipped;
    }
    boolean magnitude = flipped && graph.nodes.get(place).kind() == Kind.ABS;
    place = magnitude ? graph.nodes.get(place).operands().getInt(0) : place;
    if (graph.nodes.get(place).kind() != Kind.INPUT) {
      return;
    }
    // Among reals, nothing is said of an infinite float.
    Term input = graph.nodes.get(place).term();
    if (input.sort().isNumeric() || input.equals(unsigned(term)) || notInfinite.contains(input)) {
      RoundoffRange half = from(input, least, strict);
      half = magnitude ? half.intersect(half.negate()) : flipped ? half.negate() : half;
      ranges.merge(place, half, RoundoffRange::intersect);
    }
  }

  private static Term unsigned(Term term) {
    Term core = term;
    while (core.is(Op.FP_NEG) || core.is(Op.FP_ABS)) {
      core = core.arg(0);
    }
    return core;
  }
}
