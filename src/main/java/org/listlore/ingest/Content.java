package org.listlore.ingest;

import java.util.List;
import java.util.stream.Collectors;

/** The readable text of a message or a MIME part, and the names of its attachments. */
record Content(String text, List<String> attachments) {
  static final Content NONE = new Content("", List.of());

  /** The parts one after another, with a blank line between. */
  static Content join(List<Content> parts) {
    return new Content(
        parts.stream()
            .map(part -> part.text.stripTrailing())
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("\n\n")),
        parts.stream().flatMap(part -> part.attachments.stream()).toList());
  }
}
