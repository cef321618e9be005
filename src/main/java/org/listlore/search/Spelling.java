package org.listlore.search;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.listlore.index.Query;
import org.listlore.index.Token;
import org.listlore.index.Words;

/** Corrects typos against the words of the archive. */
final class Spelling {
  /** Shorter words have too many neighbours for a correction to be trusted. */
  private static final int SHORTEST = 5;

  /** From this length a word may hold two slips. */
  private static final int LONG = 9;

  /** Others made the same slip, if a word one edit away is this many times commoner. */
  private static final int SLIP_RATIO = 60;

  /** A word in more than this share of the mail is taken as meant. */
  private static final double RARE = 0.0008;

  private static final Pattern WORD =
      Pattern.compile("(?<![\\w:`&@#./'’-])\\p{L}\\p{Ll}+(?![\\w:`*(!/'’-])");

  private final Corpus corpus;

  Spelling(Corpus corpus) {
    this.corpus = corpus;
  }

  /**
   * A text with its typos corrected. Identifiers and names of authors are left alone.
   *
   * @param eager whether also to change short words and English ones, as a mere suggestion may
   */
  String correct(String text, boolean eager) {
    return WORD.matcher(text)
        .replaceAll(
            word -> {
              String rest = text.substring(0, word.start()) + text.substring(word.end());
              return Matcher.quoteReplacement(
                  correctWord(word.group(), rest, eager).orElse(word.group()));
            });
  }

  private Optional<String> correctWord(String typed, String rest, boolean eager) {
    List<Token> tokens = Words.of(typed);
    if (tokens.size() != 1 || typed.length() < SHORTEST - (eager ? 1 : 0)) {
      return Optional.empty();
    }
    Token token = tokens.get(0);
    int frequency = corpus.frequency(token.term());
    boolean rare = frequency <= corpus.catalog().total().messages() * RARE;
    if (!rare
        || English.isFiller(token.word())
        || ((!eager || frequency > 0) && corpus.embedder().knows(token.word()))
        || corpus.has(new Query.Term(Query.Field.AUTHOR, token.term()))) {
      return Optional.empty();
    }
    int mostEdits = frequency == 0 && typed.length() >= (eager ? SHORTEST + 1 : LONG) ? 2 : 1;
    for (int edits = 1; edits <= mostEdits; edits++) {
      for (String word : corpus.view().spellings(token.word(), edits, corpus.scope())) {
        if (corpus.count(new Query.Term(Query.Field.SPELLING, word)) > frequency * SLIP_RATIO
            && fits(word, rest)) {
          return Optional.of(word);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Whether some message has a word together with at least half of the other words of the question.
   * An unknown name is often one letter from a word that has nothing to do with it.
   */
  private boolean fits(String word, String rest) {
    List<Query> others =
        English.topicsOf(Words.partsOf(rest)).stream()
            .limit(Wanted.MOST)
            .<Query>map(
                term ->
                    new Query.Any(
                        List.of(
                            new Query.Term(Query.Field.OWN, term),
                            new Query.Term(Query.Field.SUBJECT, term))))
            .toList();
    return others.isEmpty()
        || corpus.has(
            new Query.AtLeast((others.size() + 1) / 2, others)
                .within(new Query.Term(Query.Field.SPELLING, word)));
  }
}
