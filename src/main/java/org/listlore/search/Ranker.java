package org.listlore.search;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.listlore.index.Entry;
import org.listlore.index.Token;
import org.listlore.index.Words;

/** Finds the contributions and threads that answer a question. */
public final class Ranker {
  private static final int SHORTLIST = 50;

  private final Corpus corpus;
  private final Question question;
  private final boolean vectors;
  private final Pool pool;
  private final Map<Entry, Reading> readings = new HashMap<>();
  private final Map<String, Long> threadMasks = new HashMap<>();
  private final Set<String> cited = new HashSet<>();

  private Ranker(Corpus corpus, Question question) {
    this.corpus = corpus;
    this.question = question;
    vectors = corpus.knowsMeaning();
    pool = new Pool(corpus, question, vectors ? corpus.embedder().question(question.gist()) : null);
  }

  public static Ranking rank(Corpus corpus, Question question) {
    return new Ranker(corpus, question).rank();
  }

  private Ranking rank() {
    List<Pool.Member> shortlist = pool.shortlist(SHORTLIST);
    corpus
        .read(shortlist.stream().map(Pool.Member::entry).toList())
        .forEach(
            (entry, contribution) -> {
              Reading reading = Reading.of(contribution, question.wanted());
              if (readings.size() < 10) {
                cited.addAll(corpus.threadsCitedBy(contribution));
              }
              readings.put(entry, reading);
              threadMasks.merge(
                  entry.thread(),
                  reading.mask(0, 9999) | question.wanted().maskOf(Words.of(entry.title())),
                  (a, b) -> a | b);
            });
    List<Candidate> candidates = new ArrayList<>();
    for (Pool.Member member : shortlist) {
      Reading reading = readings.get(member.entry());
      if (reading != null) {
        Map<Signal, Double> signals = signals(member, reading);
        candidates.add(
            new Candidate(
                member.entry(),
                reading,
                member.chunks(),
                signals.entrySet().stream()
                    .mapToDouble(e -> e.getKey().weight(vectors) * e.getValue())
                    .sum(),
                signals));
      }
    }
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score()));
    Map<String, Double> odds = new LinkedHashMap<>();
    candidates.forEach(
        candidate ->
            odds.merge(candidate.entry().thread(), Math.exp(1.5 * candidate.score()), Double::sum));
    List<String> threads =
        odds.entrySet().stream()
            .sorted(Comparator.comparingDouble(e -> -e.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    double mass = question.terms().stream().mapToDouble(t -> t.emphasis() * t.rarity()).sum();
    double cover =
        candidates.stream()
            .limit(5)
            .mapToDouble(c -> c.signals().getOrDefault(Signal.OWN_COVER, 0.0))
            .max()
            .orElse(0);
    return new Ranking(
        candidates,
        threads,
        cover > 0.5,
        Map.of(
            "cos",
            pool.bestCosine(),
            "kw",
            pool.bestKeyword(),
            "mass",
            mass,
            "unknown",
            question.unknown(),
            "absent",
            question.terms().stream()
                .filter(t -> t.rarity() >= corpus.rarity(0))
                .mapToDouble(t -> t.emphasis() * t.rarity() / mass)
                .sum(),
            "terms",
            (double) question.terms().size(),
            "maxidf",
            corpus.rarity(0),
            "people",
            (double) question.people().size()));
  }

  private static double flag(boolean b) {
    return b ? 1 : 0;
  }

  private Map<Signal, Double> signals(Pool.Member member, Reading reading) {
    Map<Signal, Double> s = new EnumMap<>(Signal.class);
    Wanted wanted = question.wanted();
    Entry entry = member.entry();
    List<Reading.Line> lines = reading.lines();
    List<Token> title = Words.of(entry.title());
    long subject = wanted.maskOf(title);
    long own = reading.mask(0, lines.size());
    s.put(Signal.KEYWORD, member.keyword());
    s.put(Signal.MEANING, pool.meaning(member));
    s.put(
        Signal.SECOND_MEANING,
        member.chunks().size() > 1
            ? 5.0 * (member.chunks().get(1).cosine() - member.cosine())
            : -0.3);
    double passage = 0, sentence = 0, asksIt = 0, reason = 0, decision = 0;
    int words = 0, hits = 0, asks = 0;
    Set<Long> pairs = new HashSet<>();
    for (int i = 0; i < lines.size(); i++) {
      Reading.Line line = lines.get(i);
      double near = wanted.share(reading.mask(i - 1, i + 2));
      passage = Math.max(passage, near);
      if (line.sentence().asks()) {
        asks++;
        asksIt = Math.max(asksIt, wanted.share(line.mask()));
      } else {
        sentence = Math.max(sentence, wanted.share(line.mask()));
      }
      if (question.asksWhy() && line.has(English::givesReason)) {
        reason = Math.max(reason, near);
      }
      if (line.has(English::reportsDecision)) {
        decision = Math.max(decision, near);
      }
      words += line.tokens().size();
      long last = 0;
      int lastAt = -9;
      for (Token token : line.tokens()) {
        long m = wanted.maskOf(token);
        if (m != 0) {
          hits++;
          if (token.position() - lastAt <= 2 && (m == last << 1 || last == m << 1)) {
            pairs.add(m | last);
          }
          last = m;
          lastAt = token.position();
        }
      }
    }
    s.put(Signal.PASSAGE_COVER, passage);
    s.put(Signal.SENTENCE_COVER, sentence);
    s.put(Signal.OWN_COVER, wanted.share(own | subject));
    s.put(Signal.ANY_COVER, wanted.share(own));
    s.put(Signal.SUBJECT_COVER, wanted.share(subject));
    List<Token> topical = title.stream().filter(t -> !English.isFiller(t.word())).toList();
    s.put(
        Signal.SUBJECT_FIT,
        topical.stream().filter(t -> wanted.maskOf(t) != 0).count() / (topical.size() + 1.0));
    s.put(Signal.DENSITY, Math.log(1 + hits / (double) Math.max(1, wanted.size())));
    s.put(Signal.PAIRS, pairs.size() / (double) Math.max(1, wanted.size() - 1));
    s.put(Signal.LENGTH, Math.log(10 + Math.min(words, 400)));
    s.put(Signal.ASKS, asks / (lines.size() + 1.0));
    s.put(Signal.ASKS_IT, asksIt);
    s.put(Signal.REASON, reason);
    s.put(Signal.DECISION, decision);
    boolean opens = entry.parent() == null;
    s.put(Signal.OPENS, flag(opens));
    s.put(Signal.OPENS_ASKING, flag(opens && (asks > 0 || entry.title().contains("?"))));
    Optional<Pool.Member> parent = pool.parentOf(member);
    List<Pool.Member> thread = pool.thread(entry.thread());
    Entry opening =
        corpus.catalog().thread(entry.thread()).map(Catalog.Topic::opening).orElse(entry);
    boolean byAsker = !opens && opening.authorKey().equals(entry.authorKey());
    s.put(
        Signal.ANSWERS_OPENING,
        flag(!byAsker && parent.filter(p -> p.entry().parent() == null).isPresent()));
    s.put(
        Signal.ANSWERS_QUESTION,
        parent
            .map(p -> readings.get(p.entry()))
            .map(
                r ->
                    r.lines().stream()
                        .filter(l -> l.sentence().asks())
                        .mapToDouble(l -> wanted.share(l.mask()))
                        .max()
                        .orElse(0))
            .orElse(0.0));
    s.put(Signal.BY_ASKER, flag(byAsker));
    int depth = 0;
    for (Optional<Pool.Member> p = parent;
        p.isPresent() && depth < 20;
        p = pool.parentOf(p.get())) {
      depth++;
    }
    s.put(Signal.DEPTH, Math.log(1 + depth));
    s.put(
        Signal.ORDER,
        Math.log(
            1.0
                + thread.stream()
                    .filter(m -> Ordering.OLDEST_FIRST.compare(m.entry(), entry) < 0)
                    .count()));
    s.put(Signal.PARENT_MATCH, parent.map(p -> pool.fused(p) - pool.fused(member)).orElse(0.0));
    List<Pool.Member> replies =
        thread.stream().filter(m -> entry.message().equals(m.entry().parent())).toList();
    s.put(Signal.REPLIES, Math.log(1 + replies.size()));
    s.put(
        Signal.REPLY_MATCH,
        replies.stream().mapToDouble(m -> pool.fused(m) - pool.fused(member)).max().orElse(0));
    s.put(
        Signal.REGULAR,
        Math.log(
            1
                + 1000.0
                    * corpus.catalog().messagesBy(entry.authorKey())
                    / corpus.catalog().total().messages()));
    s.put(Signal.PERSON, flag(question.people().contains(entry.authorKey())));
    s.put(
        Signal.YEAR,
        flag(
            entry.date() != null
                && question.years().contains(entry.date().atZone(ZoneOffset.UTC).getYear())));
    s.put(Signal.STAND_IN, flag(entry.voice() > 0));
    s.put(Signal.THREAD_KEYWORD, thread.stream().mapToDouble(Pool.Member::keyword).max().orElse(0));
    s.put(Signal.THREAD_MEANING, thread.stream().mapToDouble(pool::meaning).max().orElse(0));
    s.put(Signal.THREAD_FOCUS, thread.stream().mapToDouble(pool::fused).average().orElse(0));
    s.put(
        Signal.THREAD_SUPPORT,
        Math.log(thread.stream().mapToDouble(m -> Math.exp(3 * pool.fused(m))).sum()) / 3);
    s.put(Signal.THREAD_COVER, wanted.share(threadMasks.getOrDefault(entry.thread(), 0L)));
    s.put(Signal.THREAD_SIZE, Math.log(thread.size()));
    s.put(
        Signal.OPENING_MATCH,
        thread.stream()
            .filter(m -> m.entry().equals(opening))
            .mapToDouble(pool::fused)
            .findFirst()
            .orElse(0));
    s.put(Signal.CITED, flag(cited.contains(entry.thread())));
    return s;
  }
}
