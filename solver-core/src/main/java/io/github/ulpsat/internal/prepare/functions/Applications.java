package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The applications of one function, grouped so that those of a group never meet. */
final class Applications {
  /** Comparing with a constant takes no gates but a conjunction, and those share their parts. */
  private static final int CONSTANT_DISCOUNT = 8;

  private final Map<List<Object>, Map<Object, Term>> groups = new LinkedHashMap<>();
  private final Map<Term, Address> addresses = new HashMap<>();
  private final List<Term> members = new ArrayList<>();
  private final Map<Term, Integer> ranks = new HashMap<>();
  private long pairs;
  private long constants;

  /** Adds an application, unless an earlier one has the same address. Returns the one that does. */
  Term add(Term application) {
    Address address = Address.of(application.args());
    Map<Object, Term> group = groups.computeIfAbsent(address.bases(), k -> new LinkedHashMap<>());
    Term twin = group.putIfAbsent(address.offsets(), application);
    if (twin != null) {
      return twin;
    }
    addresses.put(application, address);
    ranks.put(application, address.isConstant() ? -1 : members.size());
    members.add(application);
    constants += address.isConstant() ? 1 : 0;
    pairs += members.size() - group.size();
    return application;
  }

  List<Term> members() {
    return members;
  }

  /** A bound on the pairs whose arguments may be equal, where one with constants counts less. */
  long cost() {
    long withConstants = constants * (members.size() - constants);
    return pairs - withConstants + (withConstants + CONSTANT_DISCOUNT - 1) / CONSTANT_DISCOUNT;
  }

  /** The other members whose arguments may equal those of a member. */
  List<Term> rivals(Term member, Budget budget) {
    Address address = address(member);
    List<Term> rivals = new ArrayList<>();
    groups.forEach(
        (bases, group) -> {
          if (!bases.equals(address.bases())) {
            rivals.addAll(group.values());
          }
        });
    budget.spend(groups.size() + 2L * rivals.size());
    rivals.removeIf(other -> address(other).excludes(address));
    return rivals;
  }

  /** Orders members as they were added, but with constant addresses first, at -1. */
  int rank(Term member) {
    return Objects.requireNonNull(ranks.get(member));
  }

  private Address address(Term member) {
    return Objects.requireNonNull(addresses.get(member));
  }
}
