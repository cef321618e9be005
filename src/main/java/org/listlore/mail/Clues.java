package org.listlore.mail;

import java.util.ArrayList;
import java.util.List;

/**
 * The hashes by which a mail finds all other mail that can bear on it. Two mails belong in one
 * cluster when both hold a clue and either of them seeks it.
 */
public final class Clues {
  private Clues() {}

  /** One hash that a mail holds. */
  public record Clue(long hash, boolean sought) {}

  public static List<Clue> of(Mail mail) {
    List<Clue> clues = new ArrayList<>();
    clues.add(new Clue(identity(mail), true));
    for (String reference : mail.references()) {
      clues.add(new Clue(ofMessageId(reference), true));
    }
    return clues;
  }

  /** The clue that every mail holds which has or cites a Message-ID. */
  public static long ofMessageId(String messageId) {
    return Hash.of(messageId);
  }

  static long identity(Mail mail) {
    return mail.messageId() == null ? Hash.of(mail.body()) : ofMessageId(mail.messageId());
  }
}
