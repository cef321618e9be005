package org.listlore.link;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.MessageRef;
import org.listlore.mail.Posting;
import org.listlore.store.Database;
import org.listlore.store.MailStore;
import org.listlore.store.PipermailMonths;

/**
 * Links to the configured archive sites, and to listlore's own reader where they have no exact one.
 * It is safe for many threads, and sees at once what any process has imported.
 */
public final class SiteLinks implements Links {
  private static final Pattern READER_PAGE = Pattern.compile("^/[mt]/([^/?#]++)");

  /** Discord's limit for a link button. A longer link is no use there, and no real id needs one. */
  private static final int LONGEST_URL = 512;

  private record Configured(ListLinks settings, List<Scheme> schemes) {}

  private final Map<String, Configured> lists = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final @Nullable String reader;

  /**
   * Creates the links of some lists. Any other list is linked to the reader, if at all.
   *
   * @param publicUrl where people reach the reader, or null if they cannot
   */
  public SiteLinks(
      List<ListLinks> settings, @Nullable URI publicUrl, Database database, MailStore mail) {
    this.reader = publicUrl == null ? null : Urls.withoutEndSlash(publicUrl.toString());
    for (ListLinks list : settings) {
      ListFacts facts = new ListFacts(list.list(), new PipermailMonths(database), mail);
      List<Scheme> schemes =
          list.sites().stream().map(site -> Schemes.create(site, facts)).toList();
      lists.put(list.list(), new Configured(list, schemes));
    }
  }

  @Override
  public Optional<Link> to(MessageRef message) {
    List<Link> links = new ArrayList<>();
    boolean inReader = false;
    for (Posting posting : message.postings()) {
      Configured list = lists.get(posting.list());
      boolean shown = reader != null && (list == null || !list.settings.limited());
      inReader |= shown;
      if (list != null && !(shown && list.settings.alwaysReader())) {
        list.schemes.stream()
            .flatMap(scheme -> scheme.to(message.messageId(), posting.origin()).stream())
            .filter(link -> link.url().length() <= LONGEST_URL)
            .findFirst()
            .ifPresent(links::add);
      }
    }
    if (inReader) {
      links.add(new Link(reader + "/m/" + message.id(), true));
    }
    return links.stream().filter(Link::exact).findFirst().or(() -> links.stream().findFirst());
  }

  @Override
  public Optional<String> resolve(String pasted) {
    String text = pasted.strip();
    // People wrap a link in angle brackets to keep Discord from unfolding it.
    String url =
        text.startsWith("<") && text.endsWith(">") ? text.substring(1, text.length() - 1) : text;
    return Optional.ofNullable(reader)
        .flatMap(base -> Urls.after(base, url))
        .flatMap(rest -> Urls.group(READER_PAGE, rest))
        .map(Urls::unescape)
        .or(
            () ->
                lists.values().stream()
                    .flatMap(list -> list.schemes.stream())
                    .flatMap(scheme -> scheme.resolve(url).stream())
                    .findFirst());
  }
}
