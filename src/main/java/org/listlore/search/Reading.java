package org.listlore.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.listlore.index.Token;
import org.listlore.index.Words;
import org.listlore.text.Contribution;
import org.listlore.text.Sentence;

/** A contribution divided into sentences, with the wanted terms that each one holds. */
public record Reading(Contribution contribution, List<Line> lines) {

  /** A sentence, its tokens, and the mask of the wanted terms among them. */
  public record Line(Sentence sentence, List<Token> tokens, long mask) {
    public boolean has(Predicate<String> word) {
      for (Token token : tokens) {
        if (word.test(token.word())) {
          return true;
        }
      }
      return false;
    }
  }

  public static Reading of(Contribution contribution, Wanted wanted) {
    List<Line> lines = new ArrayList<>();
    for (Sentence sentence : contribution.sentences()) {
      List<Token> tokens = Words.of(sentence.text());
      lines.add(new Line(sentence, tokens, wanted.maskOf(tokens)));
    }
    return new Reading(contribution, lines);
  }

  public List<Sentence> sentences() {
    return lines.stream().map(Line::sentence).toList();
  }

  /** The lines that ask something. */
  Stream<Line> questions() {
    return lines.stream().filter(line -> line.sentence().asks());
  }

  /** The wanted terms anywhere in it. */
  long mask() {
    return mask(0, lines.size());
  }

  /** The wanted terms in the lines from one index up to another. */
  public long mask(int from, int to) {
    long mask = 0;
    for (int i = Math.max(0, from); i < Math.min(to, lines.size()); i++) {
      mask |= lines.get(i).mask();
    }
    return mask;
  }
}
