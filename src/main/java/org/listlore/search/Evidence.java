package org.listlore.search;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.listlore.index.Entry;
import org.listlore.index.Token;
import org.listlore.index.Words;
import org.listlore.text.Contribution;

/** Measures every {@link Signal} for the contributions that were read for one question. */
final class Evidence {
  /** Links count only from this many of the most promising contributions. */
  private static final int CITING = 10;

  private static final int DEEPEST = 20;

  /** Two words with one between them still make a pair. */
  private static final int PAIR_REACH = 2;

  /** A message with a question in every so many sentences is there to ask. */
  private static final int SENTENCES_PER_QUESTION = 8;

  private final Corpus corpus;
  private final Question question;
  private final Wanted wanted;
  private final Pool pool;
  private final Map<Entry, Reading> readings = new HashMap<>();
  private final Map<String, Long> titles = new HashMap<>();
  private final Map<String, Long> threads = new HashMap<>();
  private final Set<String> cited = new HashSet<>();

  /** Reads the members of a shortlist, which has the most promising first. */
  Evidence(Corpus corpus, Question question, Pool pool, List<Pool.Member> shortlist) {
    this.corpus = corpus;
    this.question = question;
    this.pool = pool;
    wanted = question.wanted();
    corpus.read(shortlist.stream().map(Pool.Member::entry).toList()).forEach(this::read);
  }

  private void read(Entry entry, Contribution contribution) {
    if (readings.size() < CITING) {
      cited.addAll(corpus.threadsCitedBy(contribution));
    }
    Reading reading = Reading.of(contribution, wanted);
    readings.put(entry, reading);
    threads.merge(entry.thread(), reading.mask() | inTitle(entry), (a, b) -> a | b);
  }

  /** Empty if the store has lost the message since it was indexed. */
  Optional<Reading> readingOf(Pool.Member member) {
    return Optional.ofNullable(readings.get(member.entry()));
  }

  /** The share of the question that a contribution's subject holds. */
  double subjectCover(Entry entry) {
    return wanted.share(inTitle(entry));
  }

  /** The share of the question that its thread holds, as far as that was read. */
  double threadCover(Entry entry) {
    return wanted.share(threads.getOrDefault(entry.thread(), 0L));
  }

  Map<Signal, Double> of(Pool.Member member, Reading reading) {
    Entry entry = member.entry();
    Map<Signal, Double> signals = new EnumMap<>(Signal.class);
    signals.put(Signal.KEYWORD, member.keyword());
    signals.put(Signal.MEANING, pool.meaning(member));
    signals.put(Signal.COVER, wanted.share(reading.mask() | inTitle(entry)));
    addSentences(reading, signals);
    addPlace(member, reading, signals);
    addWriter(entry, signals);
    addThread(entry, signals);
    return signals;
  }

  private void addSentences(Reading reading, Map<Signal, Double> signals) {
    List<Reading.Line> lines = reading.lines();
    Set<Long> pairs = new HashSet<>();
    for (int i = 0; i < lines.size(); i++) {
      Reading.Line line = lines.get(i);
      double nearby = wanted.share(reading.mask(i - 1, i + 2));
      if (nearby > 0) {
        signals.merge(Signal.PASSAGE_COVER, nearby, Math::max);
        if (question.asksWhy() && line.has(English::givesReason)) {
          signals.merge(Signal.REASON, nearby, Math::max);
        }
        if (line.has(English::reportsDecision)) {
          signals.merge(Signal.DECISION, nearby, Math::max);
        }
      }
      if (Long.bitCount(line.mask()) > 1) {
        addPairs(line, pairs);
      }
    }
    signals.put(Signal.PAIRS, pairs.size() / (double) Math.max(1, wanted.size() - 1));
    signals.put(Signal.ASKS, reading.questions().count() / (lines.size() + 1.0));
    signals.put(Signal.ASKS_THE_SAME, asksTheSame(reading));
  }

  private void addPairs(Reading.Line line, Set<Long> pairs) {
    long last = 0;
    int lastPosition = 0;
    for (Token token : line.tokens()) {
      long mask = wanted.maskOf(token);
      if (mask != 0) {
        if (token.position() - lastPosition <= PAIR_REACH
            && (mask == last << 1 || last == mask << 1)) {
          pairs.add(mask | last);
        }
        last = mask;
        lastPosition = token.position();
      }
    }
  }

  private double asksTheSame(Reading reading) {
    return reading.questions().mapToDouble(line -> wanted.share(line.mask())).max().orElse(0);
  }

  private void addPlace(Pool.Member member, Reading reading, Map<Signal, Double> signals) {
    Entry entry = member.entry();
    Optional<Pool.Member> parent = pool.parentOf(member);
    double opens = flag(entry.parent() == null);
    double asking = asking(entry, reading);
    boolean answersOpening =
        parent
            .map(Pool.Member::entry)
            .filter(above -> above.parent() == null && !above.authorKey().equals(entry.authorKey()))
            .isPresent();
    int depth = 0;
    for (Optional<Pool.Member> above = parent;
        above.isPresent() && depth < DEEPEST;
        above = pool.parentOf(above.get())) {
      depth++;
    }
    long replies =
        pool.thread(entry.thread()).stream()
            .filter(other -> entry.message().equals(other.entry().parent()))
            .count();
    signals.put(Signal.OPENS_ASKING, opens * asking);
    signals.put(Signal.ANNOUNCES, opens * (1 - asking) * subjectCover(entry));
    signals.put(
        Signal.ANSWERS_ASKING,
        answersOpening
            ? parent
                .flatMap(above -> readingOf(above).map(read -> asking(above.entry(), read)))
                .orElse(0.5)
            : 0);
    signals.put(Signal.ANSWERS_OPENING, flag(answersOpening));
    signals.put(
        Signal.ANSWERS_THE_SAME,
        parent.flatMap(this::readingOf).map(this::asksTheSame).orElse(0.0));
    signals.put(Signal.DEPTH, Math.log1p(depth));
    signals.put(Signal.REPLIES, Math.log1p((double) replies));
  }

  /** From 0 for a message that only tells to 1 for one that was written to ask. */
  private static double asking(Entry entry, Reading reading) {
    return entry.title().contains("?")
        ? 1
        : Math.min(
            1,
            SENTENCES_PER_QUESTION * reading.questions().count() / (reading.lines().size() + 1.0));
  }

  private void addWriter(Entry entry, Map<Signal, Double> signals) {
    Catalog catalog = corpus.catalog();
    double perThousand =
        1000.0 * catalog.messagesBy(entry.authorKey()) / catalog.total().messages();
    Instant date = entry.date();
    signals.put(Signal.REGULAR, Math.log1p(perThousand));
    signals.put(Signal.SECOND_HAND, flag(entry.voice() > 0));
    signals.put(Signal.PERSON, flag(question.people().contains(entry.authorKey())));
    signals.put(
        Signal.YEAR,
        flag(date != null && question.years().contains(date.atZone(ZoneOffset.UTC).getYear())));
  }

  private void addThread(Entry entry, Map<Signal, Double> signals) {
    List<Pool.Member> thread = pool.thread(entry.thread());
    signals.put(
        Signal.THREAD_KEYWORD, thread.stream().mapToDouble(Pool.Member::keyword).max().orElse(0));
    signals.put(Signal.THREAD_MEANING, thread.stream().mapToDouble(pool::meaning).max().orElse(0));
    signals.put(Signal.THREAD_COVER, threadCover(entry));
    signals.put(Signal.THREAD_SIZE, Math.log(thread.size()));
    signals.put(Signal.CITED, flag(cited.contains(entry.thread())));
  }

  private long inTitle(Entry entry) {
    return titles.computeIfAbsent(entry.title(), title -> wanted.maskOf(Words.of(title)));
  }

  private static double flag(boolean holds) {
    return holds ? 1 : 0;
  }
}
