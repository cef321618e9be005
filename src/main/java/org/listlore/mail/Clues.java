package org.listlore.mail;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * The hashes by which a copy finds all others that can bear on it. Two copies belong in one cluster
 * when both hold a clue and either of them seeks it.
 */
public final class Clues {
  /**
   * A reply seeks its subject and quotes in its own period of this length and in the one before.
   */
  static final Duration PERIOD = Duration.ofDays(30);

  /** A digest quotes dozens of mails; past this many, quotes are not followed. */
  private static final int MOST_QUOTES = 40;

  private static final int HASH_BITS = 44;

  private final Copy copy;
  private final List<Clue> clues = new ArrayList<>();

  private Clues(Copy copy) {
    this.copy = copy;
  }

  /** One hash that a copy holds. */
  public record Clue(long hash, boolean sought) {}

  public static List<Clue> of(Copy copy) {
    Mail mail = copy.mail();
    Clues clues = new Clues(copy);
    clues.add(copy.id(), true); // So that two mails can never take one id unnoticed.
    if (mail.messageId() != null) {
      clues.add(ofMessageId(mail.messageId()), true);
    }
    for (String reference : mail.references()) {
      clues.add(ofMessageId(reference), true);
    }
    if (mail.date() != null) {
      clues.addInPeriod(0, Hash.mix(mail.date().getEpochSecond()), mail.messageId() == null);
    }
    if (!copy.topic().isEmpty()) {
      clues.addRecent(Hash.of(Hash.of(copy.topic()), Hash.of(copy.list())), copy.isReply());
    }
    copy.opening()
        .ifPresent(
            hash -> {
              clues.add(hash, mail.date() == null);
              clues.addRecent(hash, false);
            });
    boolean placed = !mail.references().isEmpty() && mail.fidelity() != Fidelity.FLATTENED;
    clues.addQuoted(!placed || Subjects.isDigest(mail.subject()));
    return clues.clues;
  }

  /** The clue that every mail holds which has or cites a Message-ID. */
  public static long ofMessageId(String messageId) {
    return Hash.of(messageId);
  }

  private void add(long hash, boolean sought) {
    clues.add(new Clue(hash, sought));
  }

  /** A clue that counts only close in time, so that a stock phrase cannot chain the years. */
  private void addRecent(long hash, boolean sought) {
    addInPeriod(0, hash, sought);
    if (sought) {
      addInPeriod(-1, hash, true);
    }
  }

  /** The clue starts with the period, so that an import writes its clues close together. */
  private void addInPeriod(int offset, long hash, boolean sought) {
    Instant date = copy.mail().date();
    if (date != null) {
      long period = Math.floorDiv(date.getEpochSecond(), PERIOD.toSeconds()) + offset;
      add(period << HASH_BITS | hash >>> (Long.SIZE - HASH_BITS), sought);
    }
  }

  /** Mail that its headers place only holds its first quote, for a page without headers to seek. */
  private void addQuoted(boolean sought) {
    List<Zone> zones = copy.zones();
    boolean undated = copy.mail().date() == null;
    int left = sought ? MOST_QUOTES : 1;
    for (int i = 0; i < zones.size() && left > 0; i++) {
      Zone zone = zones.get(i);
      boolean starts =
          i == 0
              || zones.get(i - 1).kind == Span.Kind.ATTRIBUTION
              || (undated && zones.get(i - 1).depth != zone.depth);
      OptionalLong opening =
          starts && zone.kind == Span.Kind.QUOTE ? copy.openingAt(i) : OptionalLong.empty();
      if (opening.isPresent()) {
        left--;
        add(opening.getAsLong(), undated);
        if (sought) {
          addRecent(opening.getAsLong(), true);
        }
      }
    }
  }
}
