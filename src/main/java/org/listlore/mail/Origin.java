package org.listlore.mail;

import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/**
 * Where an archive site keeps a message, as far as the source shows. Links are built from these
 * facts.
 *
 * @param month the pipermail month that holds it
 * @param position its zero-based place in that month's intact file, repeats counted
 * @param pipermailPage the number in the name of its pipermail page
 * @param mailArchivePage the number in the name of its mail-archive.com page
 */
public record Origin(
    @Nullable YearMonth month,
    @Nullable Integer position,
    @Nullable Integer pipermailPage,
    @Nullable Integer mailArchivePage) {
  public static final Origin UNKNOWN = new Origin(null, null, null, null);
}
