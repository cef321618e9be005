package org.listlore.link;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.Origin;

/** mail-archive.com: a saved page by its number, and anything else by its Message-ID. */
final class MailArchive implements Scheme {
  private static final Pattern BY_ID = Pattern.compile("^/search\\?(?:l=mid&)?q=([^&#]++)");
  private static final Pattern PAGE = Pattern.compile("^msg(\\d{1,9})\\.html");

  private final String base;
  private final @Nullable String address;
  private final Directory directory;

  MailArchive(Site site, ListFacts facts) {
    this.base = site.base("https://www.mail-archive.com");
    this.address = site.address();
    this.directory = new Directory(facts, message -> facts.originOf(message).mailArchivePage());
  }

  @Override
  public Optional<Link> to(@Nullable String messageId, Origin origin) {
    Integer page = origin.mailArchivePage();
    if (page != null && address != null) {
      String name = String.format(Locale.ROOT, "msg%05d.html", page);
      return Optional.of(new Link(base + "/" + address + "/" + name, true));
    }
    return Optional.ofNullable(messageId)
        .map(id -> new Link(base + "/search?l=mid&q=" + Urls.escape(id), true));
  }

  @Override
  public Optional<String> resolve(String url) {
    return Urls.after(base, url)
        .flatMap(rest -> Urls.group(BY_ID, rest))
        .map(Urls::messageId)
        .or(() -> savedPage(url));
  }

  private Optional<String> savedPage(String url) {
    return Urls.after(base + "/" + address + "/", Urls.unescape(url))
        .flatMap(rest -> Urls.group(PAGE, rest))
        .flatMap(page -> directory.find(Integer.valueOf(page), message -> true));
  }
}
