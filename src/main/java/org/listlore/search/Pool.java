package org.listlore.search;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.listlore.index.Entry;
import org.listlore.index.Match;
import org.listlore.index.Neighbour;
import org.listlore.index.Query;

/** Whole threads that may answer a question, with each contribution's keyword and vector score. */
final class Pool {
  /** How deep each kind of retrieval looks. */
  private static final int DEPTH = 100;

  /** The vector graph is searched wider, since a narrow search misses some of the nearest. */
  private static final int NEIGHBOURS = 300;

  /** How many threads are looked at in full. */
  private static final int THREADS = 24;

  /** Up to this many messages, a filter's mail is compared one by one instead of searched. */
  private static final int FEW_MESSAGES = 2000;

  /** Cosines of relevant text lie within about 0.4, so this puts them on BM25's scale of 0 to 1. */
  private static final double MEANING_SCALE = 2.5;

  /**
   * A match of all of a question's words has about this BM25 score for each unit of their weight.
   */
  private static final double GOOD_MATCH = 0.8;

  private static final double PERSON = 0.5;

  /** A reply to a matching message is worth reading even if it shares no word with the question. */
  private static final double PARENT = 0.25;

  /** An opening message tells whether its replies are answers, and is often the source itself. */
  private static final double OPENING = 0.15;

  private final Corpus corpus;
  private final Question question;
  private final Map<String, List<Member>> threads = new HashMap<>();
  private final Map<String, Member> senders = new HashMap<>();
  private final double keywordUnit;
  private final double bestCosine;

  /**
   * One contribution.
   *
   * @param keyword its BM25 score as a share of the best, or of a good match if the best is poor
   * @param cosine that of its closest chunk, or a low one if it has none
   * @param chunks its chunks, the closest first
   */
  record Member(Entry entry, double keyword, double cosine, List<Neighbour> chunks) {}

  /** Retrieves for a question; by keyword alone if it has no vector. */
  Pool(Corpus corpus, Question question, byte @Nullable [] vector) {
    this.corpus = corpus;
    this.question = question;
    Query keywords = Keywords.any(question.terms());
    Set<String> chosen = chooseThreads(keywords, vector);
    List<Match> matches =
        corpus.all(
            Keywords.preferring(
                filtered(new Query.OneOf(Query.Key.THREAD, chosen).times(0)), List.of(keywords)));
    List<Neighbour> chunks =
        vector == null
            ? List.of()
            : corpus
                .view()
                .compare(vector, matches.stream().map(match -> match.entry().message()).toList());
    Map<String, List<Neighbour>> chunksByMessage =
        chunks.stream().collect(Collectors.groupingBy(Neighbour::message));
    keywordUnit =
        Math.max(
            matches.stream().mapToDouble(Match::score).max().orElse(0),
            GOOD_MATCH * question.weight());
    bestCosine = chunks.isEmpty() ? 0 : chunks.get(0).cosine();
    double lowCosine = chunks.isEmpty() ? 0 : chunks.get(chunks.size() * 3 / 4).cosine();
    for (Match match : matches) {
      Entry entry = match.entry();
      List<Neighbour> own =
          chunksByMessage.getOrDefault(entry.message(), List.of()).stream()
              .filter(chunk -> chunk.voice() == entry.voice())
              .toList();
      Member member =
          new Member(
              entry,
              match.score() / keywordUnit,
              own.isEmpty() ? lowCosine : own.get(0).cosine(),
              own);
      threads.computeIfAbsent(entry.thread(), thread -> new ArrayList<>()).add(member);
      if (entry.voice() == 0) {
        senders.put(entry.message(), member);
      }
    }
  }

  /** Takes threads from each ranking in turn, so that every kind of evidence is heard. */
  private Set<String> chooseThreads(Query keywords, byte @Nullable [] vector) {
    List<List<String>> rankings = new ArrayList<>();
    rankings.add(threadsOf(corpus.best(filtered(keywords), DEPTH).stream().map(Match::entry)));
    if (vector != null) {
      rankings.add(threadsOf(nearest(vector, question.filter())));
    }
    List<Query> hints = new ArrayList<>();
    if (!question.people().isEmpty()) {
      hints.add(new Query.OneOf(Query.Key.WRITER, question.people()));
    }
    if (!question.years().isEmpty()) {
      hints.add(
          new Query.Any(
              question.years().stream()
                  .map(
                      year ->
                          Filters.during(
                              new DateRange(
                                  LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1))))
                  .toList()));
    }
    if (!hints.isEmpty()) {
      Query hinted = filtered(new Query.All(hints, List.of()));
      rankings.add(
          threadsOf(corpus.best(keywords.within(hinted), DEPTH).stream().map(Match::entry)));
      if (vector != null) {
        rankings.add(threadsOf(nearest(vector, hinted)));
      }
    }
    Set<String> chosen = new HashSet<>();
    for (int rank = 0; rank < THREADS && chosen.size() < THREADS; rank++) {
      for (List<String> ranking : rankings) {
        if (rank < ranking.size()) {
          chosen.add(ranking.get(rank));
        }
      }
    }
    return chosen;
  }

  private Stream<Entry> nearest(byte[] vector, @Nullable Query filter) {
    boolean few = filter != null && corpus.count(filter) <= FEW_MESSAGES;
    List<Neighbour> chunks =
        filter != null && few
            ? corpus
                .view()
                .compare(
                    vector,
                    corpus.all(filter).stream().map(match -> match.entry().message()).toList())
            : corpus.view().nearest(vector, corpus.scope(), NEIGHBOURS);
    List<String> messages =
        chunks.stream().map(Neighbour::message).distinct().limit(DEPTH).toList();
    Query these = new Query.OneOf(Query.Key.MESSAGE, Set.copyOf(messages));
    Map<String, Entry> entries = new HashMap<>();
    corpus
        .all(filter == null ? these : these.within(filter))
        .forEach(match -> entries.put(match.entry().message(), match.entry()));
    return messages.stream().map(entries::get).filter(Objects::nonNull);
  }

  private static List<String> threadsOf(Stream<Entry> entries) {
    return entries.map(Entry::thread).distinct().toList();
  }

  private Query filtered(Query query) {
    Query filter = question.filter();
    return filter == null ? query : query.within(filter);
  }

  /** The members worth reading in full, by the scores that need no reading. */
  List<Member> shortlist(int size) {
    record Promise(Member member, double score) {}
    return threads.values().stream()
        .flatMap(List::stream)
        .map(
            member ->
                new Promise(
                    member,
                    fused(member)
                        + PARENT * parentOf(member).map(this::fused).orElse(fused(member))
                        + (member.entry().parent() == null ? OPENING : 0)
                        + (question.people().contains(member.entry().authorKey()) ? PERSON : 0)))
        .sorted(
            Comparator.comparingDouble((Promise promise) -> -promise.score())
                .thenComparing(promise -> promise.member().entry(), Ordering.BY_ID))
        .limit(size)
        .map(Promise::member)
        .toList();
  }

  /** Keyword and vector evidence together; 1 for a member that is best at both. */
  private double fused(Member member) {
    return member.keyword() + meaning(member);
  }

  /** How far a member's cosine lies below the best, on the scale of its keyword score. */
  double meaning(Member member) {
    return MEANING_SCALE * (member.cosine() - bestCosine);
  }

  Optional<Member> parentOf(Member member) {
    return Optional.ofNullable(
        member.entry().voice() > 0 ? null : senders.get(member.entry().parent()));
  }

  List<Member> thread(String id) {
    return threads.getOrDefault(id, List.of());
  }

  double bm25(Member member) {
    return member.keyword() * keywordUnit;
  }
}
