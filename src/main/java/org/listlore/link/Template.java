package org.listlore.link;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.Origin;

/** Any site whose URLs hold the Message-ID: public-inbox, marc.info, Debian, W3C, PostgreSQL. */
final class Template implements Scheme {
  static final String ID = "{id}";

  private static final Pattern ESCAPED_ID = Pattern.compile("^([^/?#]++)");

  private final String template;

  private Template(String template) {
    this.template = template;
  }

  static Template of(Site site) {
    return new Template(Objects.requireNonNull(site.url()));
  }

  static Template publicInbox(Site site) {
    return new Template(site.base() + "/" + ID + "/");
  }

  @Override
  public Optional<Link> to(@Nullable String messageId, Origin origin) {
    return Optional.ofNullable(messageId)
        .map(id -> new Link(template.replace(ID, Urls.escape(id).replace("%40", "@")), true));
  }

  @Override
  public Optional<String> resolve(String url) {
    int at = template.indexOf(ID);
    String suffix = template.substring(at + ID.length());
    return Urls.after(template.substring(0, at), url)
        .map(
            rest ->
                rest.endsWith(suffix) ? rest.substring(0, rest.length() - suffix.length()) : rest)
        .flatMap(rest -> Urls.group(ESCAPED_ID, rest))
        .map(Urls::messageId);
  }
}
