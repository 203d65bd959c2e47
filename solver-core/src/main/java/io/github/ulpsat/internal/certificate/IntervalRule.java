package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Refutes facts by a tree of splits. A box holds the value of every term in every model of the
 * present case. A step may shrink it only by values that it shows to be impossible.
 */
final class IntervalRule {
  /** A split whose second case is yet to come. */
  private record Split(int changes, Term term, Ranks rest) {}

  private final StepReader in;
  private final Map<Term, Ranks> box = new HashMap<>();
  private final Map<Term, LinearBound> forms = new HashMap<>();
  private final Deque<Runnable> undo = new ArrayDeque<>();
  private final Deque<Split> splits = new ArrayDeque<>();

  /** Whether the present case is known to have no model. */
  private boolean empty;

  private IntervalRule(StepReader in) {
    this.in = in;
  }

  static void check(List<Term> facts, StepReader in) {
    IntervalRule rule = new IntervalRule(in);
    facts.forEach(fact -> rule.shrink(fact, Ranks.TRUE));
    rule.checkTree();
  }

  private void checkTree() {
    while (true) {
      String step = in.step();
      switch (step) {
        case "narrow" -> narrow(in.term(), in.term(), bounds());
        case "split" -> split(in.term(), bounds());
        case "expand" -> expand(in.term());
        case "enclose" -> enclose(in.term(), bounds());
        case "combine" -> combine();
        case "closed" -> {
          in.require(empty, "the case is not refuted");
          if (splits.isEmpty()) {
            return;
          }
          enterSecondCase(splits.pop());
        }
        default -> throw in.unknown("interval step", step);
      }
    }
  }

  private Ranks bounds() {
    return new Ranks(in.integer(), in.integer(), in.accept("nan"));
  }

  private Ranks range(Term term) {
    return box.computeIfAbsent(
        term, first -> first.isConstant() ? Ranks.of(first.value()) : Ranks.all(first.sort()));
  }

  private void shrink(Term term, Ranks bounds) {
    Ranks old = range(term);
    if (old.meets(bounds)) {
      box.put(term, old.intersect(bounds));
      undo.push(() -> box.put(term, old));
    } else {
      empty = true;
    }
  }

  /** No value outside the bounds fits the operator of {@code by}. */
  private void narrow(Term term, Term by, Ranks bounds) {
    for (Ranks part : range(term).without(bounds)) {
      in.require(
          !Corners.admit(by, other -> other.equals(term) ? part : range(other), in.budget()),
          "the operator admits a value outside the bounds");
    }
    shrink(term, bounds);
  }

  private void split(Term term, Ranks first) {
    Ranks rest = range(term).without(first).stream().reduce(Ranks.NONE, Ranks::hull);
    splits.push(new Split(undo.size(), term, rest));
    shrink(term, first);
  }

  private void enterSecondCase(Split split) {
    while (undo.size() > split.changes()) {
      undo.pop().run();
    }
    empty = false;
    shrink(split.term(), split.rest());
  }

  private Expansions expansions() {
    return new Expansions(this::range, forms, in);
  }

  private void expand(Term term) {
    LinearBound old = forms.put(term, expansions().expand(term));
    undo.push(() -> forms.compute(term, (key, present) -> old));
  }

  /** No float outside the bounds is within the range of the term's form. */
  private void enclose(Term term, Ranks bounds) {
    Ranks possible = expansions().enclosure(term);
    for (Ranks part : range(term).without(bounds)) {
      in.require(!part.meets(possible), "the form admits a value outside the bounds");
    }
    shrink(term, bounds);
  }

  /**
   * Each weight times the difference of a comparison's sides is at most zero, but the sum is not.
   */
  private void combine() {
    Expansions expansions = expansions();
    LinearBound sum = LinearBound.ZERO;
    while (in.hasMore()) {
      Term atom = in.term();
      Rational weight = in.rational();
      boolean order = atom.is(Op.FP_LT) || atom.is(Op.FP_LEQ);
      in.require(order || atom.is(Op.FP_EQ) || atom.is(Op.EQ), "expected a comparison");
      in.require(
          !range(atom).meets(order && weight.signum() < 0 ? Ranks.TRUE : Ranks.FALSE),
          "a comparison is not known to go that way");
      sum =
          sum.plus(weight, expansions.form(atom.arg(0)))
              .plus(weight.negate(), expansions.form(atom.arg(1)));
    }
    in.require(expansions.range(sum).low().signum() > 0, "the combination can hold");
    empty = true;
  }
}
