package org.listlore.mail;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Weighs which message a reply answers, where its headers do not say.
 *
 * <p>Flattening takes every Message-ID that looks like a tag, from the mail that has it and from
 * those that cite it alike. So the last ancestor that a flattened reply still names is its parent,
 * or else the parent is a mail without a Message-ID that names that same ancestor last.
 */
final class ParentGuess {
  /** How long after a mail a quote of it still makes a reply. */
  private static final Duration QUOTE_WINDOW = Clues.PERIOD.multipliedBy(2);

  /** Nobody quotes mail that is later than the one they answer. */
  private static final int LATEST_QUOTED = 5;

  /** Quoted directly, and not inside a quote of another. */
  private static final int QUOTED_DIRECTLY = 2;

  /** The first attribution gives its author's name; twice this with the minute of its date. */
  private static final int INTRODUCED = 4;

  /** It has the place that what is left of the headers leaves for the parent. */
  private static final int FITS_HEADERS = 4;

  /** Had it been the parent, the headers would still name it. */
  private static final int RULED_OUT = -12;

  /** People answer others more often than themselves. */
  private static final int SAME_AUTHOR = -1;

  /** Time zones differ by multiples of this many minutes, with few exceptions. */
  private static final int ZONE_STEP = 30;

  private final Draft reply;
  private final @Nullable Draft ancestor;
  private final boolean flattened;
  private final @Nullable Attribution introduction;

  /** The messages that it quotes, each with its least depth. */
  private final Map<Draft, Integer> quoted = new HashMap<>();

  private int latestQuoted = -1;
  private boolean quotesMissingMail;

  /** Takes the nearest ancestor that the reply names and the cluster holds. */
  ParentGuess(Draft reply, @Nullable Draft ancestor) {
    this.reply = reply;
    this.ancestor = ancestor;
    this.flattened = reply.hasLostIds();
    this.introduction =
        reply.zones.stream()
            .filter(zone -> zone.depth == 0)
            .map(zone -> zone.introduction)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    for (int i = 0; i < reply.zones.size(); i++) {
      noteQuote(reply.zones.get(i), reply.originals[i]);
    }
  }

  private void noteQuote(Zone zone, Draft.@Nullable Original original) {
    Draft source = original == null ? null : original.message();
    if (source == null) {
      quotesMissingMail |= original != null && original.introduction() != null && zone.depth == 1;
    } else if (reply.follows(source, QUOTE_WINDOW) && isTelling(zone, source)) {
      quoted.merge(source, zone.depth, Math::min);
      latestQuoted = Math.max(latestQuoted, source.rank);
    }
  }

  /** A few words, or an unmarked repeat, from under another subject prove nothing. */
  private boolean isTelling(Zone zone, Draft source) {
    return source.best.topic().equals(reply.best.topic())
        || (zone.end - zone.start > 40 && (saysItReplies() || reply.date == null));
  }

  /** Whether its headers, subject or an attribution say that it answers something. */
  boolean saysItReplies() {
    return reply.claimsToReply()
        || reply.zones.stream().anyMatch(zone -> zone.introduction != null);
  }

  /** The possible parents, likeliest first. Takes recent mail on the same subject. */
  List<Draft> ranked(List<Draft> recent) {
    Set<Draft> candidates = new HashSet<>(quoted.keySet());
    if (ancestor != null) {
      candidates.removeIf(other -> other.rank < ancestor.rank);
      candidates.add(ancestor);
    }
    for (Draft other : saysItReplies() ? recent : List.<Draft>of()) {
      // A parent that is named but absent can be here only as a copy that lost its Message-ID.
      boolean possible = reply.references().isEmpty() || isNameless(other);
      boolean later = ancestor == null || other.rank > ancestor.rank;
      if (possible && later && (!quotesMissingMail || introduces(other) > INTRODUCED)) {
        candidates.add(other);
      }
    }
    Map<Draft, Integer> scores = new HashMap<>();
    candidates.forEach(other -> scores.put(other, score(other)));
    return candidates.stream()
        .sorted(
            Comparator.<Draft, Integer>comparing(scores::get)
                .thenComparingInt(other -> other.rank)
                .reversed())
        .toList();
  }

  private int score(Draft other) {
    return (other.rank == latestQuoted ? LATEST_QUOTED : 0)
        + (quoted.getOrDefault(other, 0) == 1 ? QUOTED_DIRECTLY : 0)
        + introduces(other)
        + byHeaders(other)
        + (other.authorKey().equals(reply.authorKey()) ? SAME_AUTHOR : 0);
  }

  private int byHeaders(Draft other) {
    String named = last(reply.references());
    if (!flattened || !reply.mail.replyHeader()) {
      return 0;
    } else if (!isNameless(other)) {
      return Objects.equals(named, other.messageId()) ? FITS_HEADERS : RULED_OUT;
    }
    List<String> surviving = other.references().stream().filter(id -> !looksLikeTag(id)).toList();
    return Objects.equals(named, last(surviving)) ? FITS_HEADERS : 0;
  }

  private int introduces(Draft other) {
    if (introduction == null || !introduction.names(other.authorKey())) {
      return 0;
    }
    int minute = introduction.minute();
    boolean timed =
        minute >= 0
            && other.date != null
            && Math.floorMod(other.date.getEpochSecond() / 60 - minute, ZONE_STEP) == 0;
    return timed ? 2 * INTRODUCED : INTRODUCED;
  }

  /** Whether the reply's headers could not name a message. */
  private boolean isNameless(Draft other) {
    String messageId = other.messageId();
    return messageId == null || (flattened && looksLikeTag(messageId));
  }

  private static boolean looksLikeTag(String messageId) {
    return !messageId.isEmpty()
        && (Character.isLetter(messageId.charAt(0)) || messageId.charAt(0) == '/');
  }

  private static @Nullable String last(List<String> ids) {
    return ids.isEmpty() ? null : ids.get(ids.size() - 1);
  }
}
