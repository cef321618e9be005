package org.listlore.mail;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes messages and threads of a cluster of copies. The result depends on the set of copies alone,
 * never on their order.
 */
public final class Weaver {
  private Weaver() {}

  /**
   * A message and what it was made of.
   *
   * @param copies best first
   * @param aliases the ids that its other copies would have had alone
   */
  public record Woven(Message message, List<Copy> copies, List<String> aliases) {}

  /** The messages of a cluster, oldest first. */
  public static List<Woven> weave(Collection<Copy> cluster) {
    if (cluster.isEmpty()) {
      return List.of();
    }
    List<Draft> drafts = drafts(cluster);
    Unflattener.restore(drafts);
    Threader threader = new Threader(drafts);
    threader.followHeaders();
    Quotes.trace(drafts);
    threader.finish();
    drafts.forEach(Weaver::nameQuotedPages);
    return drafts.stream().map(Weaver::finish).toList();
  }

  private static List<Draft> drafts(Collection<Copy> cluster) {
    List<Draft> drafts = new ArrayList<>();
    Set<Long> taken = new HashSet<>();
    for (List<Copy> copies : Duplicates.group(cluster)) {
      Mail best = copies.get(0).mail();
      long id = copies.get(0).id();
      while (!taken.add(id)) {
        id = ShortId.of(best.date(), Hash.of(id, Hash.of(best.body())));
      }
      drafts.add(new Draft(copies, id));
    }
    drafts.sort(Draft.OLDEST_FIRST);
    for (int rank = 0; rank < drafts.size(); rank++) {
      drafts.get(rank).rank = rank;
    }
    return drafts;
  }

  /** Gives mail without headers the author and date by which a reply introduces its words. */
  private static void nameQuotedPages(Draft reply) {
    for (int i = 0; i < reply.zones.size(); i++) {
      Attribution introduction = reply.zones.get(i).introduction;
      Draft.Original original = reply.originals[i];
      Draft page = original == null ? null : original.message();
      if (introduction != null && page != null && page.mail.fidelity() == Fidelity.HEADERLESS) {
        if (page.author.equals(Author.UNKNOWN)) {
          page.author = new Author(introduction.name(), null);
        }
        page.date = page.date == null ? introduction.date() : page.date;
      }
    }
  }

  private static Woven finish(Draft draft) {
    Message message =
        new Message(
            ShortId.format(draft.id),
            draft.messageId(),
            ShortId.format(draft.first.id),
            draft.parent == null ? null : ShortId.format(draft.parent.id),
            draft.author,
            draft.date,
            draft.mail.subject(),
            new Body(draft.text, spans(draft)),
            draft.mail.attachments(),
            postings(draft.copies));
    List<String> aliases = new ArrayList<>(0);
    for (Copy copy : draft.copies.subList(1, draft.copies.size())) {
      aliases.add(ShortId.format(copy.id()));
    }
    return new Woven(message, draft.copies, aliases);
  }

  /** Joins neighbouring paragraphs that agree in role, depth and source. */
  private static List<Span> spans(Draft draft) {
    List<Span> spans = new ArrayList<>();
    Span open = null;
    Draft.Original previous = null;
    for (int i = 0; i < draft.zones.size(); i++) {
      Zone zone = draft.zones.get(i);
      Draft.Original original = draft.originals[i];
      boolean asBefore = open != null && original != null && original.equals(previous);
      Span.Source source = asBefore && open != null ? open.source() : source(zone, original);
      int start = zone.start;
      int depth = isEnclosure(draft, zone, original) ? 0 : zone.depth;
      if (open != null
          && open.kind() == zone.kind
          && open.depth() == depth
          && open.source().equals(source)) {
        start = spans.remove(spans.size() - 1).start();
      }
      open = new Span(zone.kind, start, zone.end, depth, source);
      spans.add(open);
      previous = original;
    }
    return List.copyOf(spans);
  }

  /** See {@link Span#isEnclosure}. */
  private static boolean isEnclosure(Draft draft, Zone zone, Draft.@Nullable Original original) {
    return zone.kind == Span.Kind.QUOTE
        && zone.marks == 0
        && draft.parent == null
        && (original == null || original.standsIn())
        && !draft.claimsToReply()
        && !Subjects.isForward(draft.mail.subject())
        && !Subjects.isDigest(draft.mail.subject());
  }

  private static Span.Source source(Zone zone, Draft.@Nullable Original original) {
    if (zone.kind != Span.Kind.QUOTE) {
      return Span.Source.UNKNOWN;
    }
    Draft writer = original == null ? null : original.message();
    if (writer != null) {
      return new Span.Source(
          writer.author.display(), writer.date, ShortId.format(writer.id), false);
    }
    Attribution introduction = original == null ? zone.introduction : original.introduction();
    return new Span.Source(
        introduction == null ? null : introduction.name(),
        introduction == null ? null : introduction.date(),
        null,
        original != null && original.standsIn());
  }

  private static List<Posting> postings(List<Copy> copies) {
    Map<String, Origin> origins = new TreeMap<>();
    for (Copy copy : copies) {
      origins.merge(copy.list(), copy.mail().origin(), Origin::merge);
    }
    return origins.entrySet().stream()
        .map(list -> new Posting(list.getKey(), list.getValue()))
        .toList();
  }
}
