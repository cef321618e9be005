package org.listlore.mail;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One mail as one source gave it to one list. A message has one or more. It remembers how its body
 * divides once that is asked, and is for one thread at a time.
 */
public final class Copy {
  /** Enough words to tell one mail from nearly all others, and few enough to be quoted whole. */
  static final int OPENING_WORDS = 8;

  private final String list;
  private final Mail mail;
  private @Nullable List<Zone> zones;
  private @Nullable String text;
  private @Nullable String topic;

  public Copy(String list, Mail mail) {
    this.list = list;
    this.mail = mail;
  }

  public String list() {
    return list;
  }

  public Mail mail() {
    return mail;
  }

  /** The body; if it was flattened, with such lines as can be told without other mail. */
  String text() {
    if (text == null) {
      text = mail.fidelity() == Fidelity.FLATTENED ? Unflattener.alone(mail) : mail.body();
    }
    return text;
  }

  /** The paragraphs of {@link #text}. They must not be changed. */
  List<Zone> zones() {
    if (zones == null) {
      zones = Zoner.zones(text(), mail.author());
    }
    return zones;
  }

  String topic() {
    if (topic == null) {
      topic = Subjects.topic(mail.subject());
    }
    return topic;
  }

  /** The id of a message that has no better copy than this. */
  long id() {
    long when = mail.date() == null ? 0 : mail.date().getEpochSecond();
    String name = mail.messageId();
    if (name == null) {
      name = mail.author().key() + '\n' + topic() + '\n' + mail.body().strip();
    }
    return ShortId.of(mail.date(), Hash.of(Hash.of(name), when));
  }

  /** Whether its headers, subject or quotes show that it answers something. */
  boolean isReply() {
    if (mail.replyHeader() || !mail.references().isEmpty() || Subjects.isReply(mail.subject())) {
      return true;
    }
    return zones().stream().anyMatch(zone -> zone.kind == Span.Kind.QUOTE);
  }

  /** A hash of the sender's first words, or empty if there are too few to tell a mail by. */
  OptionalLong opening() {
    for (int zone = 0; zone < zones().size(); zone++) {
      if (zones().get(zone).kind == Span.Kind.OWN) {
        return openingAt(zone);
      }
    }
    return OptionalLong.empty();
  }

  /** The same for a paragraph and those after it that have its role and depth. */
  OptionalLong openingAt(int index) {
    Zone first = zones().get(index);
    int end = first.end;
    for (Zone zone : zones().subList(index, Math.min(zones().size(), index + OPENING_WORDS))) {
      if (zone.kind != first.kind || zone.depth != first.depth) {
        break;
      }
      end = zone.end;
    }
    Words words = Words.first(OPENING_WORDS, text(), first.start, end);
    return words.size() < Words.PHRASE
        ? OptionalLong.empty()
        : OptionalLong.of(words.run(0, words.size()));
  }
}
