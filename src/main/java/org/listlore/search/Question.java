package org.listlore.search;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.listlore.index.Query;

/**
 * A question as it was understood.
 *
 * @param gist the question without greetings, filters and the person it asks about, to be embedded
 * @param terms what it is about, in order, each weighted by how much it tells
 * @param unknown the share of that weight in terms that the archive never uses
 * @param people the author keys of whom it asks about
 * @param years the years that it mentions
 * @param filter what its explicit filters allow, if it has any
 * @param readAs the corrected text, if it had a typo
 * @param problems why some of its filters cannot be applied
 */
public record Question(
    String gist,
    List<Term> terms,
    Wanted wanted,
    double unknown,
    Set<String> people,
    Set<Integer> years,
    boolean asksWhy,
    @Nullable Query filter,
    @Nullable String readAs,
    List<String> problems) {

  /**
   * One term of a question.
   *
   * @param emphasis 1, or less for a part of an identifier that is also sought whole
   * @param position its place among the words of the question
   */
  public record Term(String term, double emphasis, double rarity, int position, boolean part) {}

  /** How much its terms tell, all together. */
  double weight() {
    return terms.stream().mapToDouble(term -> term.emphasis() * term.rarity()).sum();
  }

  /** The same question, limited further. */
  public Question within(Query more) {
    return new Question(
        gist,
        terms,
        wanted,
        unknown,
        people,
        years,
        asksWhy,
        filter == null ? more : filter.within(more),
        readAs,
        problems);
  }
}
