package org.listlore.mail;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lists that a request may see.
 *
 * @param hidden lists that are closed to the asker
 * @param only the one list that the asker chose, if any
 */
public record Scope(Set<String> hidden, @Nullable String only) {
  public static final Scope EVERYTHING = new Scope(Set.of(), null);

  public Scope {
    hidden = Set.copyOf(hidden);
  }

  /** This scope with another choice of list. A hidden list stays hidden. */
  public Scope choose(@Nullable String list) {
    return new Scope(hidden, list);
  }

  public boolean sees(String list) {
    return hidden.stream().noneMatch(list::equalsIgnoreCase)
        && (only == null || only.equalsIgnoreCase(list));
  }

  /** The message without its postings to lists out of scope, or empty if it has no other. */
  public Optional<Message> view(Message message) {
    List<Posting> seen =
        message.postings().stream().filter(posting -> sees(posting.list())).toList();
    if (seen.size() == message.postings().size()) {
      return Optional.of(message);
    }
    return seen.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Message(
                message.id(),
                message.messageId(),
                message.thread(),
                message.parent(),
                message.author(),
                message.date(),
                message.subject(),
                message.body(),
                message.attachments(),
                seen));
  }

  /** The part of a thread that is in scope, or empty if none is. */
  public Optional<MailThread> view(MailThread thread) {
    List<Message> seen =
        thread.messages().stream().flatMap(message -> view(message).stream()).toList();
    return seen.isEmpty() ? Optional.empty() : Optional.of(new MailThread(thread.id(), seen));
  }
}
