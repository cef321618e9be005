package org.listlore.link;

import java.time.DateTimeException;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.Origin;

/** Pipermail, Mailman 2's archiver: a message's own page if its number is known, else its month. */
final class Pipermail implements Scheme {
  private static final DateTimeFormatter FOLDER =
      DateTimeFormatter.ofPattern("uuuu-MMMM", Locale.US);
  private static final Pattern PAGE =
      Pattern.compile("^/(\\d{4}-[A-Z][a-z]++)/(?:[a-z]++\\.html#)?(\\d{1,9}+)(?:\\.html|$)");

  private record Loaded(long revision, PageNumbers numbers) {}

  private final Site site;
  private final ListFacts facts;
  private final Directory directory;
  private volatile @Nullable Loaded loaded;

  Pipermail(Site site, ListFacts facts) {
    this.site = site;
    this.facts = facts;
    this.directory = new Directory(facts, message -> facts.originOf(message).month());
  }

  @Override
  public Optional<Link> to(@Nullable String messageId, Origin origin) {
    if (origin.month() == null) {
      return Optional.empty();
    }
    String folder = site.base() + "/" + FOLDER.format(origin.month());
    OptionalInt number = numbers().of(messageId, origin);
    return Optional.of(
        number.isPresent()
            ? new Link(String.format(Locale.ROOT, "%s/%06d.html", folder, number.getAsInt()), true)
            : new Link(folder + "/thread.html", false));
  }

  @Override
  public Optional<String> resolve(String url) {
    Matcher page = PAGE.matcher(Urls.after(site.base(), url).orElse(""));
    if (!page.find()) {
      return Optional.empty();
    }
    YearMonth month;
    try {
      month = YearMonth.parse(page.group(1), FOLDER);
    } catch (DateTimeException notAMonth) {
      return Optional.empty();
    }
    int number = Integer.parseInt(page.group(2));
    PageNumbers numbers = numbers();
    return directory.find(
        month, message -> numbers.shows(number, message.messageId(), facts.originOf(message)));
  }

  /** The numbers as of now, since an import in any process may have added to them. */
  private PageNumbers numbers() {
    long revision = facts.months().revision();
    Loaded last = loaded;
    if (last == null || last.revision != revision) {
      last = new Loaded(revision, new PageNumbers(facts.months().of(facts.list()), site));
      loaded = last;
    }
    return last.numbers;
  }
}
