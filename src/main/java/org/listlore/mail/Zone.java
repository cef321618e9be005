package org.listlore.mail;

import org.jspecify.annotations.Nullable;

/** One paragraph of a body with its role, while its message is being worked out. */
final class Zone {
  final int start;
  final int end;

  /** Whether it has fewer quote marks than its depth, so that its role is a guess. */
  final boolean unmarked;

  /** For a quote, what introduced it. The paragraphs of one quoted mail share the same object. */
  final @Nullable Attribution introduction;

  Span.Kind kind;
  int depth;

  Zone(
      Span.Kind kind,
      int start,
      int end,
      int depth,
      boolean unmarked,
      @Nullable Attribution introduction) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.depth = depth;
    this.unmarked = unmarked;
    this.introduction = introduction;
  }

  Zone copy() {
    return new Zone(kind, start, end, depth, unmarked, introduction);
  }
}
