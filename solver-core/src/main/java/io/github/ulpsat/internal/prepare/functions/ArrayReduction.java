package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.prepare.functions.Families.Equation;
import io.github.ulpsat.internal.prepare.functions.Families.Family;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Universe;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Turns the arrays of the outermost level into functions of their index.
 *
 * <p>A read is {@link Reads pushed through} the stores. Two arrays differ if they do at a fresh
 * witness index. They are equal if they agree at every index that their {@link Families family}
 * mentions, since everywhere else all base arrays can hold the same element. Constant arrays upset
 * this, and call for one more index that stands for everywhere else.
 *
 * <p>Past the eager limit, a long read is just a variable and an index is not instantiated, until a
 * model goes wrong there.
 */
final class ArrayReduction {
  /** Reads this short are expanded even past the limit. */
  private static final int SHORT_READ = 3;

  /** A family whose equations have more instances than this first waits for a few quick models. */
  private static final int FEW_INSTANCES = 100;

  private static final int PATIENT_ROUNDS = 3;
  private static final long PATIENT_WORK = 1000 * Budget.MILLISECOND;

  private final StandIns workspace;
  private final TermFactory terms;
  private final Problem problem;
  private final int level;
  private final Budget budget;
  private final Translation translation;
  private final Polarities polarities;
  private final Reads reads;
  private final Families families = new Families();

  /** The translated selects, stores and constant arrays. */
  private final Set<Term> accesses = new LinkedHashSet<>();

  private final List<Equation> equations = new ArrayList<>();

  /** The selects that are only variables so far. */
  private final Set<Term> deferred = new LinkedHashSet<>();

  /** Lemmas that take a declared sort to have more members than the problem names. */
  private final List<Term> presumptions = new ArrayList<>();

  private long instances;
  private boolean waiting;

  /** Prepares to remove the arrays at a level of nesting. No function may take them. */
  ArrayReduction(StandIns workspace, Problem problem, int level, Budget budget) {
    this.workspace = workspace;
    this.problem = problem;
    this.level = level;
    this.budget = budget;
    terms = problem.terms();
    translation = new Translation(problem, budget);
    polarities = new Polarities(problem.conjuncts(), budget);
    reads = new Reads(workspace, budget);
  }

  Outcome solve(Engine inner) {
    translation.translate(this::translate);
    gatherFamilies();
    if (allowance() <= 0) {
      translation.spread(
          accesses.stream().filter(a -> !a.is(Op.CONST_ARRAY)).map(a -> a.arg(1)).toList());
    }
    for (int round = 0; ; round++) {
      Outcome outcome = solveRound(inner, round);
      if (outcome instanceof Outcome.Unsat && !presumptions.isEmpty()) {
        presumptions.forEach(translation.lemmas()::remove);
        outcome = translation.solve(inner);
        // Without them the translation is too weak for a solution to mean anything.
        return outcome.solution().isPresent() ? Outcome.incomplete() : outcome;
      }
      if (outcome.solution().isEmpty()) {
        return outcome;
      }
      Model model = lift(outcome.solution().get());
      Evaluator values = new Evaluator(model, budget);
      if (values.holds(problem.conjuncts())) {
        return outcome.map(reduced -> model, core -> core);
      }
      if (!refine(
          select -> !values.evaluate(select).equals(values.evaluate(standIn(select))),
          (family, index) -> breaksEquation(family, values.evaluate(index), values))) {
        throw new IllegalStateException("the inner engine's model breaks a lemma");
      }
    }
  }

  private Term translate(Term term, List<Term> args) {
    if (term.is(Op.SELECT) && isRemoved(args.get(0))) {
      return select(args.get(0), args.get(1));
    }
    if (term.is(Op.EQ) && isRemoved(args.get(0))) {
      return equation(term, args.get(0), args.get(1));
    }
    if (!isRemoved(term)) {
      return terms.rebuild(term, args);
    }
    return term.isConstant() ? spellOut(term.value().asArray()) : note(terms.rebuild(term, args));
  }

  private boolean isRemoved(Term term) {
    return Sorts.level(term.sort()) == level;
  }

  private Term spellOut(ArrayValue value) {
    Term array =
        note(terms.convert(Op.CONST_ARRAY, value.sort(), terms.constant(value.background())));
    for (Map.Entry<Value, Value> entry : value.entries().entrySet()) {
      budget.spend(100);
      Term index = terms.constant(entry.getKey());
      array = note(terms.make(Op.STORE, array, index, terms.constant(entry.getValue())));
    }
    return array;
  }

  private Term note(Term array) {
    switch (array.op()) {
      case STORE -> {
        families.join(array, array.arg(0));
        reads.addStore(array);
        accesses.add(array);
      }
      case ITE -> {
        families.join(array, array.arg(1));
        families.join(array, array.arg(2));
      }
      case CONST_ARRAY -> accesses.add(array);
      default -> families.join(array, array.function());
    }
    return array;
  }

  private Term select(Term array, Term index) {
    Term select = terms.make(Op.SELECT, array, index);
    accesses.add(select);
    Term element = reads.read(array, index, Math.max(allowance(), SHORT_READ));
    if (element != null) {
      return element;
    }
    deferred.add(select);
    return standIn(select);
  }

  private Term standIn(Term select) {
    return workspace.variable("element", select, select.sort());
  }

  private long allowance() {
    return workspace.eagerLimit() - reads.steps() - instances;
  }

  private Term equation(Term original, Term left, Term right) {
    Term holds;
    if (polarities.isNegative(original)) {
      Term witness = workspace.variable("witness", original, left.sort().index());
      holds = terms.eq(select(left, witness), select(right, witness));
    } else {
      holds = workspace.variable("equal", original, Sort.BOOL);
    }
    if (polarities.isPositive(original)) {
      families.join(left, right);
      equations.add(new Equation(left, right, holds));
    }
    return holds;
  }

  private void gatherFamilies() {
    equations.forEach(equation -> families.of(equation.left()).equations.add(equation));
    for (Term access : accesses) {
      budget.spend(20);
      Family family = families.of(access.is(Op.SELECT) ? access.arg(0) : access);
      if (access.is(Op.CONST_ARRAY)) {
        family.hasConstantArray = true;
      } else if (!family.equations.isEmpty()) {
        family.indices.add(access.arg(1));
        if (access.is(Op.STORE)) {
          family.written.add(access.arg(1));
        }
      }
    }
    for (Family family : families.all()) {
      if (family.hasConstantArray && !family.equations.isEmpty()) {
        coverUnwritten(family);
      }
      long pairs = (long) family.indices.size() * family.equations.size();
      if (Math.min(pairs, allowance()) <= FEW_INSTANCES) {
        instantiateEagerly(family);
      } else {
        waiting = true;
      }
    }
  }

  private void instantiateEagerly(Family family) {
    for (Term index : List.copyOf(family.indices)) {
      if (allowance() > 0) {
        instantiate(family, index);
      }
    }
  }

  /**
   * Most instances are never needed, but waiting for models to tell pays only if they come soon.
   */
  private Outcome solveRound(Engine inner, int round) {
    Engine patient =
        (rest, part) ->
            part.attempt(PATIENT_WORK, share -> inner.solve(rest, share))
                .orElseGet(Outcome::incomplete);
    if (waiting && round < PATIENT_ROUNDS && presumptions.isEmpty()) {
      Outcome outcome = translation.solve(patient);
      if (outcome instanceof Outcome.Sat || outcome instanceof Outcome.Unsat) {
        return outcome;
      }
    }
    if (waiting) {
      waiting = false;
      families.all().forEach(this::instantiateEagerly);
    }
    return translation.solve(inner);
  }

  /** Where the stores might fill the whole array, no index need be left, so all are listed. */
  private void coverUnwritten(Family family) {
    Term member = family.equations.get(0).left();
    Sort sort = member.sort().index();
    if (sort.cardinality() <= family.written.size()) {
      for (long n = 0; n < sort.cardinality(); n++) {
        budget.spend(50);
        family.indices.add(terms.constant(Universe.nth(sort, n)));
      }
      return;
    }
    Term elsewhere = workspace.variable("elsewhere", member, sort);
    family.elsewhere = elsewhere;
    for (Term index : family.written) {
      budget.spend(50);
      Term apart = terms.not(terms.eq(elsewhere, index));
      translation.lemmas().add(apart);
      if (Sorts.hasOpenSize(sort)) {
        presumptions.add(apart);
      }
    }
    instantiate(family, elsewhere);
  }

  private void instantiate(Family family, Term index) {
    family.indices.remove(index);
    for (Equation equation : family.equations) {
      Term left = reads.read(equation.left(), index);
      Term right = reads.read(equation.right(), index);
      if (!left.equals(right)) {
        instances++;
        translation.lemmas().add(terms.implies(equation.holds(), terms.eq(left, right)));
      }
    }
  }

  /** Gives each base array the elements that were read from it. */
  private Model lift(Model reduced) {
    Evaluator values = new Evaluator(reduced, budget);
    Model model = reduced.copy();
    Map<List<Object>, ArrayValue> arrays = new HashMap<>();
    reads
        .ofBases()
        .forEach(
            (base, applications) -> {
              List<Value> point = new ArrayList<>();
              base.args().forEach(arg -> point.add(values.evaluate(arg)));
              List<Object> key = List.of(base.function(), point);
              ArrayValue array = arrays.computeIfAbsent(key, k -> blank(base, values));
              for (Term read : applications) {
                Value index = values.evaluate(read.arg(read.arity() - 1));
                array = array.store(index, values.evaluate(read));
              }
              arrays.put(key, array);
              if (base.isVariable()) {
                model.put(base, Value.of(array));
              } else {
                model.put(base.function(), point, Value.of(array));
              }
            });
    return model;
  }

  private ArrayValue blank(Term base, Evaluator values) {
    Term elsewhere = families.of(base).elsewhere;
    return ArrayValue.constant(
        base.sort(),
        elsewhere == null
            ? Value.defaultOf(base.sort().element())
            : values.evaluate(reads.application(base, elsewhere)));
  }

  /** Adds those of the postponed lemmas that are due. Returns whether there were any. */
  private boolean refine(Predicate<Term> readIsDue, BiPredicate<Family, Term> indexIsDue) {
    int known = translation.lemmas().size();
    for (Term select : List.copyOf(deferred)) {
      if (readIsDue.test(select)) {
        deferred.remove(select);
        Term element = reads.read(select.arg(0), select.arg(1));
        translation.lemmas().add(terms.eq(standIn(select), element));
      }
    }
    for (Family family : families.all()) {
      for (Term index : List.copyOf(family.indices)) {
        if (indexIsDue.test(family, index)) {
          instantiate(family, index);
        }
      }
    }
    workspace.count("array-rounds", 1);
    workspace.count("array-lemmas", translation.lemmas().size() - known);
    return translation.lemmas().size() > known;
  }

  private boolean breaksEquation(Family family, Value index, Evaluator values) {
    for (Equation equation : family.equations) {
      budget.spend(20);
      Value left = values.evaluate(equation.left()).asArray().select(index);
      Value right = values.evaluate(equation.right()).asArray().select(index);
      if (values.holds(equation.holds()) && !left.equals(right)) {
        return true;
      }
    }
    return false;
  }
}
