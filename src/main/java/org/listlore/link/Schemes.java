package org.listlore.link;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The link schemes by name. */
final class Schemes {
  private enum Needs {
    URL,
    ADDRESS
  }

  private record Kind(String name, BiFunction<Site, ListFacts, Scheme> create, Set<Needs> needs) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("pipermail", Pipermail::new, Set.of(Needs.URL)),
          new Kind("hyperkitty", HyperKitty::new, Set.of(Needs.URL, Needs.ADDRESS)),
          new Kind("public-inbox", (site, facts) -> Template.publicInbox(site), Set.of(Needs.URL)),
          new Kind("ponymail", (site, facts) -> new PonyMail(site), Set.of(Needs.ADDRESS)),
          new Kind("mail-archive", MailArchive::new, Set.of()),
          new Kind("template", (site, facts) -> Template.of(site), Set.of(Needs.URL)));

  private Schemes() {}

  static Scheme create(Site site, ListFacts facts) {
    return kind(site.scheme()).create.apply(site, facts);
  }

  static void check(String scheme, @Nullable String url, @Nullable String address) {
    Set<Needs> needs = kind(scheme).needs;
    if (url == null && needs.contains(Needs.URL)) {
      throw new IllegalArgumentException("Links of scheme " + scheme + " need a url.");
    }
    if (address == null && needs.contains(Needs.ADDRESS)) {
      throw new IllegalArgumentException(
          "Links of scheme " + scheme + " need the list's address, such as dev@example.org.");
    }
    if (url != null && scheme.equals("template") != url.contains(Template.ID)) {
      throw new IllegalArgumentException(
          "A url holds " + Template.ID + " if its scheme is template, and only then.");
    }
  }

  private static Kind kind(String name) {
    for (Kind kind : KINDS) {
      if (kind.name.equals(name)) {
        return kind;
      }
    }
    String names = KINDS.stream().map(Kind::name).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "There is no link scheme called " + name + ". Use one of " + names + ".");
  }
}
