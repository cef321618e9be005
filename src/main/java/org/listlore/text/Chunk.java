package org.listlore.text;

import java.util.ArrayList;
import java.util.List;

/**
 * A run of sentences that is embedded as one.
 *
 * @param from the index of its first sentence
 * @param to the index after its last
 */
public record Chunk(int from, int to) {
  /** About a paragraph: long enough to say something, short enough to say one thing. */
  private static final int WORDS = 110;

  /** A chunk this full ends with its paragraph, and a remainder this small joins the last chunk. */
  private static final int ENOUGH_WORDS = 70;

  private static final int REMAINDER_WORDS = 25;

  /** "+1" and "Thanks, that worked" have no meaning of their own to find. */
  private static final int FEWEST_WORDS = 6;

  /** Bounds the work that one pasted document can cause; the rest is still found by keyword. */
  private static final int MOST_CHUNKS = 24;

  /** A reply shorter than this is embedded after the end of the quote that it answers. */
  private static final int SHORT_REPLY_WORDS = 50;

  private static final int PROMPT_LENGTH = 200;

  /** Divides a contribution's prose. Code is left to keyword search. */
  public static List<Chunk> divide(List<Sentence> sentences) {
    List<Chunk> chunks = new ArrayList<>();
    int from = 0;
    int words = 0;
    for (int i = 0; i < sentences.size() && chunks.size() < MOST_CHUNKS; i++) {
      Sentence sentence = sentences.get(i);
      int length = isProse(sentence) ? sentence.length() : 0;
      if (words >= REMAINDER_WORDS
          && length > 0
          && (words + length > WORDS || (words >= ENOUGH_WORDS && sentence.opensParagraph()))) {
        chunks.add(new Chunk(from, i));
        from = i;
        words = 0;
      }
      words += length;
    }
    if (chunks.size() < MOST_CHUNKS) {
      if (words < REMAINDER_WORDS && !chunks.isEmpty()) {
        chunks.add(new Chunk(chunks.remove(chunks.size() - 1).from, sentences.size()));
      } else if (words >= FEWEST_WORDS) {
        chunks.add(new Chunk(from, sentences.size()));
      }
    }
    return chunks;
  }

  /** The text to embed: the subject, what a short reply answers, and the prose without its URLs. */
  public String text(Contribution contribution, List<Sentence> sentences) {
    List<Sentence> prose = sentences.subList(from, to).stream().filter(Chunk::isProse).toList();
    StringBuilder text = new StringBuilder(contribution.title()).append(". ");
    if (!prose.isEmpty() && prose.stream().mapToInt(Sentence::length).sum() < SHORT_REPLY_WORDS) {
      text.append(contribution.promptOf(prose.get(0).block(), PROMPT_LENGTH)).append(' ');
    }
    prose.forEach(sentence -> text.append(sentence.text()).append(' '));
    return Urls.without(text.toString()).strip();
  }

  /** Rules, tables and code that lost its line breaks are not worth the model's time. */
  private static boolean isProse(Sentence sentence) {
    if (sentence.code()) {
      return false;
    }
    String text = sentence.text();
    int letters = 0;
    for (int i = 0; i < text.length(); i++) {
      letters += Character.isLetter(text.charAt(i)) ? 1 : 0;
    }
    return letters * 2 > text.length();
  }
}
