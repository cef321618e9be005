package org.listlore.mail;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One discussion.
 *
 * @param messages never empty; oldest first, and each after its parent
 */
public record MailThread(String id, List<Message> messages) {
  /** The first subject in the thread, as a title. */
  public @Nullable String subject() {
    for (Message message : messages) {
      if (message.subject() != null) {
        String title =
            Subjects.title(
                message.subject(), message.postings().stream().map(Posting::list).toList());
        if (!title.isEmpty()) {
          return title;
        }
      }
    }
    return null;
  }
}
