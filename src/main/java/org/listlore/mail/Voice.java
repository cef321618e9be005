package org.listlore.mail;

import org.jspecify.annotations.Nullable;

/** The paragraphs of one body that one person seems to have written, and what introduces them. */
record Voice(int depth, @Nullable Attribution introduction) {
  static Voice of(Zone zone) {
    int depth = zone.kind == Span.Kind.ATTRIBUTION ? zone.depth + 1 : zone.depth;
    return new Voice(depth, zone.introduction);
  }
}
