package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of the members of declared sorts: {@code @U_0} is the first of {@code U}. */
final class AbstractValues {
  private static final int MAX_DIGITS = 9;

  private AbstractValues() {}

  static String spell(Value member) {
    String name = prefix(member.sort()) + member.asMember();
    return "(as " + Syntax.symbol(name) + " " + member.sort() + ")";
  }

  /** The member of that name, if there is one. Its sort may be left to the name. */
  static @Nullable Value parse(String name, @Nullable Sort given, Scope scope) {
    int split = name.lastIndexOf('_');
    String digits = name.substring(split + 1);
    if (split < 0 || !Literals.isNumeral(digits) || digits.length() > MAX_DIGITS) {
      return null;
    }
    Sort sort =
        given == null ? scope.sort(name.substring(1, split), List.of()).orElse(null) : given;
    return sort != null
            && sort.kind() == Sort.Kind.UNINTERPRETED
            && name.equals(prefix(sort) + digits)
        ? Value.member(sort, Integer.parseInt(digits))
        : null;
  }

  private static String prefix(Sort sort) {
    return "@" + sort.toString().replace("|", "") + "_";
  }
}
