package org.listlore.mail;

import java.time.YearMonth;
import java.util.Comparator;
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

  private static final Comparator<Origin> FIRST_PLACE =
      Comparator.comparing((Origin origin) -> origin.position == null)
          .thenComparing(Origin::month, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(Origin::position, Comparator.nullsLast(Comparator.naturalOrder()));

  /** What two copies on one list show together. Of two places in the archive, the first counts. */
  Origin merge(Origin other) {
    Origin placed = FIRST_PLACE.compare(this, other) <= 0 ? this : other;
    return new Origin(
        placed.month,
        placed.position,
        lower(pipermailPage, other.pipermailPage),
        lower(mailArchivePage, other.mailArchivePage));
  }

  private static @Nullable Integer lower(@Nullable Integer one, @Nullable Integer other) {
    return one == null || (other != null && other < one) ? other : one;
  }
}
