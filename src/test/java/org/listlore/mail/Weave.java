package org.listlore.mail;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.listlore.testing.Letter;

/** The messages that some letters make together. */
record Weave(List<Message> messages) {
  static Weave of(Letter... letters) {
    List<Copy> copies = Stream.of(letters).map(letter -> new Copy("lamps", letter.mail())).toList();
    return new Weave(Weaver.weave(copies).stream().map(Weaver.Woven::message).toList());
  }

  Message get(int oldestFirst) {
    return messages.get(oldestFirst);
  }

  /** For each message, oldest first, the place of its parent, or -1. */
  List<Integer> parents() {
    List<String> ids = messages.stream().map(Message::id).collect(Collectors.toList());
    return messages.stream().map(message -> ids.indexOf(message.parent())).toList();
  }

  long threads() {
    return messages.stream().map(Message::thread).distinct().count();
  }

  List<Span> quotes(int oldestFirst) {
    return get(oldestFirst).body().spans().stream()
        .filter(span -> span.kind() == Span.Kind.QUOTE)
        .toList();
  }
}
