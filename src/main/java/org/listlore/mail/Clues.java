package org.listlore.mail;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The hashes by which a copy finds all others that can bear on it. Two copies belong in one cluster
 * when both hold a clue and either of them seeks it.
 */
public final class Clues {
  /** A reply seeks its subject in its own period of this length and in the one before. */
  static final Duration PERIOD = Duration.ofDays(30);

  /** A digest quotes dozens of mails; past this many, quotes are not followed. */
  private static final int MOST_QUOTES = 40;

  private static final int HASH_BITS = 44;

  private Clues() {}

  /** One hash that a copy holds. */
  public record Clue(long hash, boolean sought) {}

  public static List<Clue> of(Copy copy) {
    Mail mail = copy.mail();
    List<Clue> clues = new ArrayList<>(mail.references().size() + 6);
    clues.add(new Clue(copy.id(), true)); // So that two mails can never take one id unnoticed.
    if (mail.messageId() != null) {
      clues.add(new Clue(ofMessageId(mail.messageId()), true));
    }
    for (String reference : mail.references()) {
      clues.add(new Clue(ofMessageId(reference), true));
    }
    if (mail.date() != null) {
      long seconds = mail.date().getEpochSecond();
      long period = Math.floorDiv(seconds, PERIOD.toSeconds());
      clues.add(new Clue(inPeriod(period, Hash.mix(seconds)), mail.messageId() == null));
      if (!copy.topic().isEmpty()) {
        long topic = Hash.of(Hash.of(copy.topic()), Hash.of(copy.list()));
        clues.add(new Clue(inPeriod(period, topic), copy.isReply()));
        if (copy.isReply()) {
          clues.add(new Clue(inPeriod(period - 1, topic), true));
        }
      }
    }
    copy.opening().ifPresent(hash -> clues.add(new Clue(hash, mail.date() == null)));
    boolean placed = !mail.references().isEmpty() && mail.fidelity() != Fidelity.FLATTENED;
    addQuoted(copy, !placed || Subjects.isDigest(mail.subject()), clues);
    return clues;
  }

  /** The clue that every mail holds which has or cites a Message-ID. */
  public static long ofMessageId(String messageId) {
    return Hash.of(messageId);
  }

  /** Starts with the period, so that an import writes its clues close together. */
  private static long inPeriod(long period, long hash) {
    return period << HASH_BITS | hash >>> (Long.SIZE - HASH_BITS);
  }

  /** Mail that its headers place only holds its first quote, for a page without headers to seek. */
  private static void addQuoted(Copy copy, boolean sought, List<Clue> clues) {
    List<Zone> zones = copy.zones();
    int limit = clues.size() + (sought ? MOST_QUOTES : 1);
    for (int i = 0; i < zones.size() && clues.size() < limit; i++) {
      Zone zone = zones.get(i);
      boolean first = i == 0 || zones.get(i - 1).kind == Span.Kind.ATTRIBUTION;
      boolean undated = copy.mail().date() == null;
      if (zone.kind == Span.Kind.QUOTE
          && (first || (undated && zones.get(i - 1).depth != zone.depth))) {
        copy.openingAt(i).ifPresent(hash -> clues.add(new Clue(hash, sought)));
      }
    }
  }
}
