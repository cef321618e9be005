package org.listlore.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.listlore.index.Entry;
import org.listlore.index.Match;
import org.listlore.index.Query;
import org.listlore.index.Token;
import org.listlore.index.Words;

/** Runs the search language, and explains an empty result. */
public final class Searcher {
  /** With only some of the words, matches beyond the best few dozen are noise. */
  private static final int LOOSE_MATCHES = 60;

  /** Each word of a phrase is a clause to Lucene, which takes 1,024 in all. */
  private static final int MOST_WORDS = 120;

  private final Corpus corpus;
  private final Filters filters;

  public Searcher(Corpus corpus) {
    this.corpus = corpus;
    filters = new Filters(corpus);
  }

  /**
   * The contributions that hold every word, in their own text or subject, and pass every filter.
   */
  public Found exactly(String text, Query within) {
    return run(clauses(text), within);
  }

  /** As {@link #exactly}, but with help when nothing matches. */
  public Found search(String text) {
    List<Clause> clauses = clauses(text);
    Found found = run(clauses, Query.everything());
    if (!found.matches().isEmpty() || !found.notes().isEmpty()) {
      return found;
    }
    List<String> blame = blame(clauses);
    if (!blame.isEmpty()) {
      return new Found(List.of(), found.wanted(), false, blame, null);
    }
    Spelling spelling = new Spelling(corpus);
    List<Clause> corrected =
        clauses.stream()
            .map(
                clause ->
                    clause.filter() == null && !clause.negated()
                        ? clause.withValue(spelling.correct(clause.value(), true))
                        : clause)
            .toList();
    for (List<Clause> meant : List.of(corrected, unquoted(clauses))) {
      if (!meant.equals(clauses) && corpus.has(query(meant))) {
        String typed = meant.stream().map(Clause::typed).collect(Collectors.joining(" "));
        return new Found(List.of(), found.wanted(), false, List.of(), typed);
      }
    }
    return loosely(clauses, found);
  }

  /** Why no mail could ever match a query; empty if some could. */
  public List<String> problems(String text) {
    return problems(clauses(text));
  }

  private static List<String> problems(List<Clause> clauses) {
    return clauses.isEmpty()
        ? List.of("There is no word in that to search for. Try a word or a name.")
        : Filters.problems(clauses);
  }

  /** The words of each phrase, wherever they stand. */
  private List<Clause> unquoted(List<Clause> clauses) {
    return clauses(
        clauses.stream()
            .map(clause -> isSought(clause) && clause.quoted() ? clause.value() : clause.typed())
            .collect(Collectors.joining(" ")));
  }

  private List<Clause> clauses(String text) {
    List<Clause> clauses = new ArrayList<>();
    int words = 0;
    for (Clause clause : filters.parse(text)) {
      int size = Words.of(clause.value()).size();
      if (words + size <= MOST_WORDS && (size > 0 || clause.filter() != null)) {
        clauses.add(clause);
        words += size;
      }
    }
    return clauses;
  }

  private Found run(List<Clause> clauses, Query within) {
    List<String> problems = problems(clauses);
    List<Match> matches =
        problems.isEmpty() ? corpus.all(query(clauses).within(within)) : List.of();
    return new Found(matches, wanted(clauses), false, problems, null);
  }

  private Query query(List<Clause> clauses) {
    List<Clause> telling = telling(clauses);
    List<String> terms =
        telling.stream()
            .filter(Searcher::isSought)
            .flatMap(clause -> Words.partsOf(clause.value()).stream())
            .map(Token::term)
            .toList();
    return Keywords.preferring(Filters.join(telling, this::meaning), Keywords.pairs(terms));
  }

  /**
   * Without bare words such as "the" and "why", unless they are all there is or belong to an OR.
   */
  private static List<Clause> telling(List<Clause> clauses) {
    List<Clause> kept = new ArrayList<>();
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      boolean inChoice =
          clause.alternative() || (i + 1 < clauses.size() && clauses.get(i + 1).alternative());
      String word = soleWord(clauses, i);
      if (!isSought(clause)
          || clause.quoted()
          || inChoice
          || !English.isFiller(word)
          || English.isMentioned(soleWord(clauses, i - 1), word, soleWord(clauses, i + 1))) {
        kept.add(clause);
      }
    }
    return kept.stream().anyMatch(Searcher::isSought) ? kept : clauses;
  }

  private static String soleWord(List<Clause> clauses, int index) {
    List<Token> tokens =
        index < 0 || index >= clauses.size() || clauses.get(index).value().endsWith("*")
            ? List.of()
            : Words.of(clauses.get(index).value());
    return tokens.size() == 1 ? tokens.get(0).word() : "";
  }

  private static boolean isSought(Clause clause) {
    return clause.filter() == null && !clause.negated();
  }

  private Query meaning(Clause clause) {
    if (clause.filter() != null) {
      return filters.of(clause);
    }
    List<Query> places = new ArrayList<>();
    places.add(new Query.Phrase(Query.Field.OWN, clause.value()));
    places.add(new Query.Phrase(Query.Field.SUBJECT, clause.value()).times(Keywords.SUBJECT));
    Filters.prefixOf(clause)
        .ifPresent(
            prefix -> {
              places.add(new Query.Prefix(Query.Field.SPELLING, prefix));
              places.add(new Query.Prefix(Query.Field.SUBJECT, prefix));
            });
    return new Query.Any(places);
  }

  private Wanted wanted(List<Clause> clauses) {
    Map<String, Double> weights = new LinkedHashMap<>();
    List<String> prefixes = new ArrayList<>();
    for (Clause clause : telling(clauses)) {
      if (isSought(clause)) {
        Filters.prefixOf(clause).ifPresent(prefixes::add);
        List<Token> tokens = Words.of(clause.value());
        tokens.stream()
            .filter(
                token -> tokens.size() == 1 || clause.quoted() || !English.isFiller(token.word()))
            .forEach(
                token ->
                    weights.computeIfAbsent(
                        token.term(), term -> corpus.rarity(corpus.frequency(term))));
      }
    }
    return new Wanted(weights, prefixes);
  }

  /**
   * Names each filter that matches no mail at all, or else each without which there are matches.
   */
  private List<String> blame(List<Clause> clauses) {
    List<Clause> limits = clauses.stream().filter(clause -> !isSought(clause)).toList();
    List<String> lines = new ArrayList<>();
    for (Clause limit : limits) {
      if (!corpus.has(query(List.of(limit)))) {
        lines.add("No mail matches " + limit.typed() + ".");
      }
    }
    for (Clause limit : lines.isEmpty() && clauses.size() > 1 ? limits : List.<Clause>of()) {
      int without =
          corpus.count(query(clauses.stream().filter(clause -> !clause.equals(limit)).toList()));
      if (without > 0) {
        lines.add(
            "The filter "
                + limit.typed()
                + " emptied the list: without it, "
                + without
                + (without == 1 ? " message matches." : " messages match."));
      }
    }
    List<Clause> sought = clauses.stream().filter(Searcher::isSought).toList();
    if (lines.isEmpty() && limits.size() > 1 && (sought.isEmpty() || corpus.has(query(sought)))) {
      lines.add(
          "Together, the filters "
              + limits.stream().map(Clause::typed).collect(Collectors.joining(" "))
              + " emptied the list.");
    }
    return lines;
  }

  /** For a pasted error or a whole sentence, the mail with most of its words. */
  private Found loosely(List<Clause> clauses, Found nothing) {
    String text =
        clauses.stream()
            .filter(Searcher::isSought)
            .map(Clause::value)
            .collect(Collectors.joining(" "));
    Question question = new QuestionReader(corpus).read(text);
    boolean onePhrase = clauses.stream().filter(Searcher::isSought).count() < 2;
    if (onePhrase || question.terms().size() < 2 || question.unknown() > 0.5) {
      return nothing;
    }
    Query limits =
        Filters.join(clauses.stream().filter(clause -> !isSought(clause)).toList(), this::meaning);
    List<Match> matches = corpus.best(Keywords.any(question.terms()).within(limits), LOOSE_MATCHES);
    return matches.isEmpty()
        ? nothing
        : new Found(
            matches,
            question.wanted(),
            true,
            List.of("No message has all of those words. These have the most."),
            null);
  }

  /** The mail of a period, with the busiest threads first. */
  public List<Found.Group> busiest(DateRange period) {
    List<Match> matches =
        corpus.all(Filters.during(period)).stream()
            .filter(match -> match.entry().voice() == 0)
            .toList();
    Map<String, Set<String>> writers =
        matches.stream()
            .map(Match::entry)
            .collect(
                Collectors.groupingBy(
                    Entry::thread, Collectors.mapping(Entry::authorKey, Collectors.toSet())));
    // People count as much as messages, so that two writers arguing do not lead the digest.
    Comparator<Found.Group> busiest =
        Comparator.comparingInt(
            group ->
                -group.size()
                    * writers.getOrDefault(group.best().entry().thread(), Set.of()).size());
    return new Found(matches, new Wanted(Map.of(), List.of()), false, List.of(), null)
        .byThread(Sort.OLDEST).stream().sorted(busiest).toList();
  }
}
