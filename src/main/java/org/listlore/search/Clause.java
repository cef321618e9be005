package org.listlore.search;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a query as it was typed.
 *
 * @param filter the filter that it sets, or null for words to find
 * @param value without the filter's name, the minus and the quotation marks
 * @param alternative whether {@code OR} joins it to the clause before
 */
record Clause(
    @Nullable Filter filter, String value, boolean quoted, boolean negated, boolean alternative) {
  /** The named filters of the query language, and their other names. */
  enum Filter {
    FROM("from", "f", "author"),
    SUBJECT("subject", "s"),
    QUOTED("quoted", "q"),
    LIST("list"),
    ID("id", "mid"),
    THREAD("thread"),
    BEFORE("before"),
    AFTER("after", "since"),
    DATE("date", "d");

    private final String names;

    Filter(String... names) {
      this.names = String.join(" ", names);
    }

    static @Nullable Filter named(String name) {
      String wanted = " " + name.toLowerCase(Locale.ROOT) + " ";
      return Arrays.stream(values())
          .filter(filter -> (" " + filter.names + " ").contains(wanted))
          .findFirst()
          .orElse(null);
    }

    boolean takesDate() {
      return this == BEFORE || this == AFTER || this == DATE;
    }
  }

  Clause withValue(String other) {
    return new Clause(filter, other, quoted, negated, alternative);
  }

  /** The clause as it could be typed again. */
  String typed() {
    String name = filter == null ? "" : filter.name().toLowerCase(Locale.ROOT) + ":";
    boolean marks = value.contains(" ") || (quoted && filter == null);
    return (alternative ? "OR " : "")
        + (negated ? "-" : "")
        + name
        + (marks ? '"' + value + '"' : value);
  }
}
