package org.listlore.mail;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message while its place in the cluster is being worked out. */
final class Draft {
  /** Undated mail comes last, where it can quote any other. */
  static final Comparator<Draft> OLDEST_FIRST =
      Comparator.comparing(
              (Draft draft) -> draft.date, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparingInt(draft -> draft.date == null ? draft.deepestQuote() : 0)
          .thenComparingLong(draft -> draft.id);

  /** Best first. */
  final List<Copy> copies;

  final Copy best;
  final Mail mail;
  final long id;

  Author author;
  @Nullable Instant date;
  String text;
  List<Zone> zones;

  private @Nullable String authorKey;

  /** Its place among the cluster's drafts, oldest first. */
  int rank;

  @Nullable Draft parent;

  /** The first message of its thread. */
  Draft first = this;

  /** For each paragraph, where it was quoted from, if it is a quote and that is known. */
  @Nullable Original[] originals;

  /**
   * The text that a quote repeats.
   *
   * @param message the message that wrote it, or null if the archive has it only as a quote
   * @param introduction what introduced the first quote of it, if the archive lacks the message
   * @param standsIn whether this is that first quote
   */
  record Original(@Nullable Draft message, @Nullable Attribution introduction, boolean standsIn) {}

  Draft(List<Copy> copies, long id) {
    this.copies = copies;
    this.best = copies.get(0);
    this.mail = best.mail();
    this.id = id;
    this.author = mail.author();
    this.date = mail.date();
    this.text = best.text();
    this.zones = best.zones().stream().map(Zone::copy).toList();
    this.originals = new Original[zones.size()];
  }

  void restore(String restored) {
    text = restored;
    zones = Zoner.zones(restored, author);
    originals = new Original[zones.size()];
  }

  @Nullable String messageId() {
    for (Copy copy : copies) {
      if (copy.mail().messageId() != null) {
        return copy.mail().messageId();
      }
    }
    return null;
  }

  /** The ancestors named by its best copy that names any. */
  List<String> references() {
    for (Copy copy : copies) {
      if (!copy.mail().references().isEmpty()) {
        return copy.mail().references();
      }
    }
    return List.of();
  }

  /** Whether some of the Message-IDs that it named may be gone, its parent's among them. */
  boolean hasLostIds() {
    return mail.fidelity() == Fidelity.FLATTENED;
  }

  /** Whether its headers or subject say that it answers something. */
  boolean claimsToReply() {
    return mail.replyHeader() || !references().isEmpty() || Subjects.isReply(mail.subject());
  }

  /** The {@link Author#key} of its sender. */
  String authorKey() {
    if (authorKey == null) {
      authorKey = mail.author().key();
    }
    return authorKey;
  }

  /** Whether it was sent within some time after another. True where either has no date. */
  boolean follows(Draft earlier, Duration within) {
    return date == null || earlier.date == null || !date.isAfter(earlier.date.plus(within));
  }

  boolean sharesListWith(Draft other) {
    return copies.stream()
        .anyMatch(
            mine -> other.copies.stream().anyMatch(theirs -> mine.list().equals(theirs.list())));
  }

  private int deepestQuote() {
    return zones.stream().mapToInt(zone -> zone.depth).max().orElse(0);
  }
}
