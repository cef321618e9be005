package org.listlore.mail;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One discussion.
 *
 * @param messages never empty; oldest first, and each after its parent
 */
public record MailThread(String id, List<Message> messages) {
  private static final Comparator<Message> OLDEST_FIRST =
      Comparator.comparing(Message::date, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Message::id);

  /** The thread of all these messages, put in reading order. */
  public static MailThread of(Collection<Message> messages) {
    Map<String, List<Message>> replies = new HashMap<>();
    messages.forEach(message -> replies.put(message.id(), new ArrayList<>()));
    Queue<Message> ready = new PriorityQueue<>(OLDEST_FIRST);
    for (Message message : messages) {
      List<Message> siblings = message.parent() == null ? null : replies.get(message.parent());
      (siblings == null ? ready : siblings).add(message);
    }
    List<Message> ordered = new ArrayList<>(messages.size());
    for (Message next = ready.poll(); next != null; next = ready.poll()) {
      ordered.add(next);
      ready.addAll(replies.getOrDefault(next.id(), List.of()));
    }
    return new MailThread(ordered.get(0).thread(), List.copyOf(ordered));
  }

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
