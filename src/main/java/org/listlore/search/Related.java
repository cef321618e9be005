package org.listlore.search;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.listlore.index.Match;
import org.listlore.index.Query;
import org.listlore.index.Words;
import org.listlore.mail.MailThread;
import org.listlore.text.Contribution;
import org.listlore.text.Urls;

/** Finds other threads on the matter of a thread. */
public final class Related {
  /** Enough of a thread's own words to describe it, and few enough to leave out its asides. */
  private static final int TERMS = 12;

  /** Only the commonest words are looked up, since a word used once describes nothing. */
  private static final int TERMS_CONSIDERED = 60;

  private static final int SUBJECT_REPEATS = 4;
  private static final int OPENING_MESSAGES = 5;

  /** A thread that scores under this share of the thread's own score has only words in common. */
  private static final double WEAKEST = 0.15;

  private Related() {}

  /** Thread ids, best first: those that the thread links to, then those like it. */
  public static List<String> to(MailThread thread, Corpus corpus) {
    List<Contribution> contributions =
        thread.messages().stream().map(message -> Contribution.of(message).get(0)).toList();
    List<Question.Term> terms = describe(contributions, corpus);
    Question question =
        new Question(
            "",
            terms,
            new Wanted(Map.of(), List.of()),
            0,
            Set.of(),
            Set.of(),
            false,
            null,
            null,
            List.of());
    byte[] vector = corpus.view().vectorOf(thread.messages().get(0).id()).orElse(null);
    Query others =
        new Query.All(List.of(), List.of(new Query.OneOf(Query.Key.THREAD, Set.of(thread.id()))));
    Pool pool = new Pool(corpus, question.within(others), vector);
    double own = corpus.best(Keywords.any(terms), 1).stream().mapToDouble(Match::score).sum();
    Stream<String> alike =
        pool.shortlist(Integer.MAX_VALUE).stream()
            .filter(member -> pool.bm25(member) > WEAKEST * own)
            .map(member -> member.entry().thread());
    Stream<String> linked =
        contributions.stream()
            .flatMap(contribution -> corpus.threadsCitedBy(contribution).stream().sorted())
            .distinct()
            .limit(2);
    return Stream.concat(linked, alike).distinct().toList();
  }

  private static List<Question.Term> describe(List<Contribution> contributions, Corpus corpus) {
    String text =
        (contributions.get(0).title() + "\n").repeat(SUBJECT_REPEATS)
            + contributions.stream()
                .limit(OPENING_MESSAGES)
                .map(contribution -> Urls.without(contribution.text()))
                .collect(Collectors.joining("\n"));
    Map<String, Integer> counts = new TreeMap<>();
    Words.partsOf(text).stream()
        .filter(token -> token.word().length() > 1 && !English.isFiller(token.word()))
        .forEach(token -> counts.merge(token.term(), 1, Integer::sum));
    return counts.entrySet().stream()
        .sorted(Comparator.comparingInt(count -> -count.getValue()))
        .limit(TERMS_CONSIDERED)
        .map(
            count ->
                new Question.Term(
                    count.getKey(),
                    Math.log1p(count.getValue()),
                    corpus.rarity(corpus.frequency(count.getKey())),
                    0,
                    false))
        .sorted(Comparator.comparingDouble(term -> -term.emphasis() * term.rarity()))
        .limit(TERMS)
        .toList();
  }
}
