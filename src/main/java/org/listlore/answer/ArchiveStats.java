package org.listlore.answer;

import java.time.Instant;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What the archive holds. A cross-post counts once in the totals and once under each of its lists.
 *
 * @param vectorBacklog how many messages still wait for their vectors
 */
public record ArchiveStats(Counts total, SortedMap<String, Counts> lists, int vectorBacklog) {
  /** How much mail there is, and the dates it covers. */
  public record Counts(
      int messages, int threads, int authors, @Nullable Instant first, @Nullable Instant last) {}
}
