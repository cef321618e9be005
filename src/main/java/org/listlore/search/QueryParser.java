package org.listlore.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Divides any text into clauses. Whatever is not clearly syntax is words to find. */
final class QueryParser {
  /** Keeps a pasted page within what a query can hold; the first lines are the telling ones. */
  private static final int MOST_CLAUSES = 48;

  private static final int LONGEST_VALUE = 300;

  /** "1 February 2014..3 March 2014" has four spaces. */
  private static final int MOST_EXTRA_WORDS = 4;

  private static final Pattern CURLY_QUOTES = Pattern.compile("[“”„‟«»＂]");
  private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\s\\p{Cc}]+");
  private static final Pattern FILTER = Pattern.compile("([A-Za-z]{1,7}):(?!:) ?(?=\\S)");

  private final String text;
  private final Predicate<String> isAuthor;
  private int at;

  private QueryParser(String text, Predicate<String> isAuthor) {
    this.text = SPACE.matcher(CURLY_QUOTES.matcher(text).replaceAll("\"")).replaceAll(" ").strip();
    this.isAuthor = isAuthor;
  }

  /** Parses a query. {@code isAuthor} lets a name with spaces follow {@code from:} unquoted. */
  static List<Clause> parse(String text, Predicate<String> isAuthor) {
    QueryParser parser = new QueryParser(text, isAuthor);
    List<Clause> clauses = new ArrayList<>();
    while (parser.at < parser.text.length() && clauses.size() < MOST_CLAUSES) {
      boolean alternative = !clauses.isEmpty() && parser.skip("OR ");
      if (!clauses.isEmpty()) {
        parser.skip("AND ");
      }
      Clause clause = parser.clause(alternative);
      if (!clause.value().isEmpty()) {
        clauses.add(clause);
      }
      parser.skip(" ");
    }
    return clauses;
  }

  private Clause clause(boolean alternative) {
    boolean negated =
        at + 1 < text.length()
            && (Character.isLetter(text.charAt(at + 1)) || text.charAt(at + 1) == '"')
            && skip("-");
    Matcher name = FILTER.matcher(text).region(at, text.length());
    // In pasted code, "f: fn()" declares something; only a spelled-out filter may have a space.
    Clause.Filter filter =
        name.lookingAt() && !(name.group().endsWith(" ") && name.group(1).length() <= 3)
            ? Clause.Filter.named(name.group(1))
            : null;
    if (filter != null) {
      at = name.end();
    }
    boolean quoted = skip("\"");
    int end = quoted ? endOf('"', at) : valueEnd(filter);
    String value = text.substring(at, Math.min(end, at + LONGEST_VALUE)).strip();
    at = Math.min(text.length(), quoted ? end + 1 : end);
    return new Clause(filter, value, quoted, negated, alternative);
  }

  /** The end of the next word, or of the longest run of words that is one date or one name. */
  private int valueEnd(Clause.@Nullable Filter filter) {
    int best = endOf(' ', at);
    int end = best;
    for (int extra = 0;
        filter != null && extra < MOST_EXTRA_WORDS && end < text.length();
        extra++) {
      end = endOf(' ', end + 1);
      String value = text.substring(at, end);
      boolean wordAdded = Character.isLetterOrDigit(text.charAt(end - 1)) || value.endsWith("..");
      if (wordAdded
          && (filter.takesDate()
              ? isLongerDate(value, best)
              : filter == Clause.Filter.FROM && isAuthor.test(value))) {
        best = end;
      }
    }
    return best;
  }

  /** A date that is whole already does not grow: in "after:2014 may fail", "may" is a word. */
  private boolean isLongerDate(String value, int bestSoFar) {
    return Dates.parse(value) instanceof Dates.Read
        && !(Dates.parse(text.substring(at, bestSoFar)) instanceof Dates.Read);
  }

  private int endOf(char mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? text.length() : found;
  }

  private boolean skip(String expected) {
    boolean there = text.startsWith(expected, at);
    at += there ? expected.length() : 0;
    return there;
  }
}
