package org.listlore.search;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the contributions and threads that answer a question. */
public final class Ranker {
  /*
   * Retrieval picks a couple of dozen threads and scores all their mail by keyword and by vector
   * (Pool). The most promising contributions are read from the store and measured (Evidence), and a
   * weighted sum of the measures ranks them (Signal). A thread ranks by the odds of all its
   * candidates together, so that several good messages outweigh one slightly better.
   */

  private static final int SHORTLIST = 50;

  /** Above 1, a thread's best message counts for more against its number of good ones. */
  private static final double SHARPNESS = 1.5;

  /** How many of the best candidates may vouch for the answer. */
  private static final int WITNESSES = 3;

  private final Question question;
  private final int messages;
  private final boolean vectors;
  private final Pool pool;
  private final List<Pool.Member> shortlist;
  private final Evidence evidence;

  private record Scored(Pool.Member member, Reading reading, double score) {}

  private Ranker(Corpus corpus, Question question) {
    this.question = question;
    messages = corpus.catalog().total().messages();
    vectors = corpus.knowsMeaning();
    pool = new Pool(corpus, question, vectors ? corpus.embedder().embed(question.gist()) : null);
    shortlist = pool.shortlist(SHORTLIST);
    evidence = new Evidence(corpus, question, pool, shortlist);
  }

  /** Ranks for a question that has at least one term. */
  public static Ranking rank(Corpus corpus, Question question) {
    return new Ranker(corpus, question).rank();
  }

  private Ranking rank() {
    List<Scored> scored =
        shortlist.stream()
            .flatMap(
                member ->
                    evidence.readingOf(member).map(reading -> score(member, reading)).stream())
            .sorted(Comparator.comparingDouble(candidate -> -candidate.score()))
            .toList();
    return new Ranking(
        scored.stream()
            .map(
                best ->
                    new Candidate(
                        best.member().entry(),
                        best.reading(),
                        best.member().chunks(),
                        best.score()))
            .toList(),
        threadsOf(scored),
        scored.stream()
            .limit(WITNESSES)
            .map(best -> confidenceIn(best.member()))
            .reduce(Confidence::or)
            .filter(confidence -> confidence.suffices(question, messages))
            .isPresent());
  }

  private Scored score(Pool.Member member, Reading reading) {
    double score = 0;
    for (Map.Entry<Signal, Double> signal : evidence.of(member, reading).entrySet()) {
      score += signal.getKey().weight(vectors) * signal.getValue();
    }
    return new Scored(member, reading, score);
  }

  private static List<String> threadsOf(List<Scored> scored) {
    Map<String, Double> odds = new LinkedHashMap<>();
    for (Scored candidate : scored) {
      odds.merge(
          candidate.member().entry().thread(),
          Math.exp(SHARPNESS * candidate.score()),
          Double::sum);
    }
    return odds.entrySet().stream()
        .sorted(Comparator.comparingDouble(thread -> -thread.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private Confidence confidenceIn(Pool.Member member) {
    return new Confidence(
        evidence.threadCover(member.entry()),
        evidence.subjectCover(member.entry()),
        pool.bm25(member) / question.weight(),
        vectors ? member.cosine() : Double.NaN);
  }
}
