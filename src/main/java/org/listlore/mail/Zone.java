package org.listlore.mail;

import org.jspecify.annotations.Nullable;

/** One paragraph of a body with its role, while its message is being worked out. */
final class Zone {
  final int start;
  final int end;

  /** The quote marks before its first line. With fewer than its depth, its role is a guess. */
  final int marks;

  /** For a quote, what introduced it. The paragraphs of one quoted mail share the same object. */
  final @Nullable Attribution introduction;

  Span.Kind kind;
  int depth;

  Zone(
      Span.Kind kind,
      int start,
      int end,
      int depth,
      int marks,
      @Nullable Attribution introduction) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.depth = depth;
    this.marks = marks;
    this.introduction = introduction;
  }

  Zone copy() {
    return new Zone(kind, start, end, depth, marks, introduction);
  }
}
