package org.listlore.mail;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message of the archive: the best of its copies, placed in its thread.
 *
 * @param id short, and the same on every import
 * @param messageId its Message-ID without angle brackets
 * @param thread the id of its thread
 * @param parent the id of the nearest ancestor that the archive holds
 * @param postings the lists that it went to, by name; never empty
 */
public record Message(
    String id,
    @Nullable String messageId,
    String thread,
    @Nullable String parent,
    Author author,
    @Nullable Instant date,
    @Nullable String subject,
    Body body,
    List<String> attachments,
    List<Posting> postings) {
  public MessageRef ref() {
    return new MessageRef(id, thread, messageId, postings);
  }
}
