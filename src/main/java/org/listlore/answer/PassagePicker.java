package org.listlore.answer;

import java.util.Arrays;
import java.util.List;
import org.listlore.index.Neighbour;
import org.listlore.index.Words;
import org.listlore.search.Candidate;
import org.listlore.search.English;
import org.listlore.search.Question;
import org.listlore.search.Reading;
import org.listlore.search.Wanted;
import org.listlore.text.Chunk;
import org.listlore.text.Contribution;
import org.listlore.text.Sentence;
import org.listlore.text.Urls;

/** Chooses the few sentences of a contribution that best answer a question or show a match. */
final class PassagePicker {
  /** The question's words are the surest sign of the place. */
  private static final double COVER = 1.0;

  /** A passage should get to the point in its first sentence or two. */
  private static final double EARLY_COVER = 0.25;

  /** The chunk closest in meaning finds the place when the words differ. */
  private static final double MEANING = 3.0;

  /** What follows a quote of the question is the answer to it. */
  private static final double PROMPTED = 0.45;

  /** "Because" is what a why-question is after. */
  private static final double REASON = 0.15;

  /** Sentences that others quoted are the ones that mattered. */
  private static final double ECHO = 0.08;

  /** The answer often comes in the sentence after the one with the question's words. */
  private static final double FULLNESS = 0.3;

  /** A paragraph's start needs no introduction, and its end leaves no thought hanging. */
  private static final double CLEAN_EDGE = 0.07;

  /** Opening with "This" or a link, or ending with a colon, sends the reader elsewhere. */
  private static final double LOOSE_EDGE = -0.15;

  /** A question is not an answer. */
  private static final double ASKING = -0.3;

  /** Links use up the room and say little, times the share of the passage that they take. */
  private static final double LINKS = -0.6;

  /** Fewer characters than this under a quote are more often an "Oops!" than an answer. */
  private static final double SHORTEST_ANSWER = 60;

  private static final int PROMPT_LENGTH = 300;

  private final Reading reading;
  private final Wanted wanted;
  private final int longest;
  private final double[] worth;
  private final double[] prompted;
  private final int[] linked;

  private PassagePicker(Reading reading, Wanted wanted, int longest) {
    this.reading = reading;
    this.wanted = wanted;
    this.longest = longest;
    worth = new double[reading.lines().size()];
    prompted = new double[worth.length];
    linked =
        reading.sentences().stream()
            .map(Sentence::text)
            .mapToInt(text -> text.length() - Urls.without(text).length())
            .toArray();
  }

  /** The passage that shows why a contribution matched a search. */
  static Passage forSearch(Contribution contribution, Wanted wanted, int longest) {
    return new PassagePicker(Reading.of(contribution, wanted), wanted, longest).pick();
  }

  /** The passage that answers a question. */
  static Passage forAnswer(Candidate candidate, Question question, Echoes echoes) {
    PassagePicker picker =
        new PassagePicker(candidate.reading(), question.wanted(), Excerpts.LONGEST);
    picker.weighMeaning(candidate.chunks());
    Contribution contribution = candidate.reading().contribution();
    List<Reading.Line> lines = candidate.reading().lines();
    for (int i = 0; i < lines.size(); i++) {
      Sentence sentence = lines.get(i).sentence();
      picker.worth[i] +=
          (sentence.asks() ? ASKING : 0)
              + (question.asksWhy() && lines.get(i).has(English::givesReason) ? REASON : 0)
              + ECHO * Math.min(2, echoes.of(contribution, sentence));
      if (i == 0 || lines.get(i - 1).sentence().block() != sentence.block()) {
        picker.prompted[i] =
            question
                .wanted()
                .share(
                    question
                        .wanted()
                        .maskOf(Words.of(contribution.promptOf(sentence.block(), PROMPT_LENGTH))));
      }
    }
    return picker.pick();
  }

  private void weighMeaning(List<Neighbour> closestFirst) {
    List<Chunk> chunks = Chunk.divide(reading.sentences());
    if (!closestFirst.isEmpty() && closestFirst.size() == chunks.size()) {
      for (Neighbour neighbour : closestFirst) {
        Chunk chunk = chunks.get(neighbour.chunk());
        Arrays.fill(
            worth,
            chunk.from(),
            chunk.to(),
            MEANING * (neighbour.cosine() - closestFirst.get(0).cosine()));
      }
    }
  }

  private Passage pick() {
    List<Reading.Line> lines = reading.lines();
    List<Reading.Line> best = lines.subList(0, Math.min(1, lines.size()));
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int from = 0; from < lines.size(); from++) {
      int length = -1;
      for (int to = from + 1; to <= lines.size() && isEdge(from); to++) {
        Sentence last = lines.get(to - 1).sentence();
        length += last.text().length() + 1;
        if (to > from + 1
            && (length > longest || last.block() != lines.get(from).sentence().block())) {
          break;
        }
        double score = isEdge(to - 1) ? score(from, to, length) : Double.NEGATIVE_INFINITY;
        if (score > bestScore) {
          bestScore = score;
          best = lines.subList(from, to);
        }
      }
    }
    return Excerpts.of(reading.contribution(), best, wanted::maskOf, longest);
  }

  /** A passage neither starts nor ends with a courtesy, unless that is where the match is. */
  private boolean isEdge(int index) {
    Reading.Line line = reading.lines().get(index);
    return line.mask() != 0 || !Phrasing.isCourtesy(line);
  }

  private double score(int from, int to, int length) {
    List<Reading.Line> lines = reading.lines();
    Reading.Line first = lines.get(from);
    double edges =
        (first.sentence().opensParagraph() && !first.sentence().code() ? CLEAN_EDGE : 0)
            + (to == lines.size() || lines.get(to).sentence().opensParagraph() ? CLEAN_EDGE : 0)
            + (from > 0
                    && lines.get(from - 1).sentence().block() == first.sentence().block()
                    && (Phrasing.leansBack(first) || first.sentence().code())
                ? LOOSE_EDGE
                : 0)
            + (Phrasing.leansForward(lines.get(to - 1)) ? LOOSE_EDGE : 0)
            + (first.sentence().text().startsWith("http") ? LOOSE_EDGE : 0);
    return COVER * wanted.share(reading.mask(from, to))
        + EARLY_COVER * wanted.share(reading.mask(from, Math.min(to, from + 2)))
        + PROMPTED * prompted[from] * Math.min(1, length / SHORTEST_ANSWER)
        + Arrays.stream(worth, from, to).average().orElse(0)
        + FULLNESS * Math.min(1, length / (0.65 * longest))
        + LINKS * Arrays.stream(linked, from, to).sum() / longest
        + edges;
  }
}
