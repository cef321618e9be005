package org.listlore.answer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.listlore.mail.MailThread;
import org.listlore.mail.Message;
import org.listlore.mail.Span;
import org.listlore.text.Contribution;
import org.listlore.text.Sentence;

/** How much each sentence of a thread was picked out and quoted by later messages. */
final class Echoes {
  /** So many letters from the start of a sentence identify it, however it was wrapped. */
  private static final int FINGERPRINT = 32;

  private static final int SHORTEST = 12;

  /** A quote of this many letters is a chosen sentence or two; a longer one says less of each. */
  private static final double POINTED_QUOTE = 200;

  /** A quote of more characters than this was not chosen at all. */
  private static final int WHOLESALE = 1200;

  private final Map<String, List<String>> quotesOf = new HashMap<>();

  Echoes(MailThread thread) {
    for (Message message : thread.messages()) {
      for (Span span : message.body().spans()) {
        String source =
            span.source().message() == null ? message.parent() : span.source().message();
        if (span.kind() == Span.Kind.QUOTE
            && span.depth() <= 1
            && source != null
            && span.end() - span.start() <= WHOLESALE) {
          quotesOf
              .computeIfAbsent(source, id -> new ArrayList<>())
              .add(letters(message.body().text(), span.start(), span.end(), Integer.MAX_VALUE));
        }
      }
    }
  }

  /** The number of later quotes that hold a sentence, each counted by how pointed it is. */
  double of(Contribution contribution, Sentence sentence) {
    List<String> quotes = quotesOf.getOrDefault(contribution.message().id(), List.of());
    String fingerprint =
        quotes.isEmpty() ? "" : letters(sentence.text(), 0, sentence.text().length(), FINGERPRINT);
    double echo = 0;
    for (String quote : quotes) {
      if (fingerprint.length() >= SHORTEST && quote.contains(fingerprint)) {
        echo += Math.min(1, POINTED_QUOTE / quote.length());
      }
    }
    return echo;
  }

  private static String letters(String text, int start, int end, int most) {
    StringBuilder letters = new StringBuilder(Math.min(most, end - start));
    for (int i = start; i < end && letters.length() < most; i++) {
      char c = text.charAt(i);
      if (c >= 'A' && Character.isLetter(c)) {
        letters.append(c);
      }
    }
    return letters.toString();
  }
}
