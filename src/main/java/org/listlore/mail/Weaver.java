package org.listlore.mail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Makes messages and threads of a cluster of copies. The result depends on the set of copies alone,
 * never on their order.
 */
public final class Weaver {
  private static final Comparator<Copy> BEST_FIRST =
      Comparator.comparing((Copy copy) -> copy.mail().fidelity())
          .thenComparing(copy -> copy.mail().raw(), Arrays::compare)
          .thenComparing(Copy::list);

  private Weaver() {}

  /**
   * A message and what it was made of.
   *
   * @param copies best first
   * @param aliases the ids that its other copies would have had alone
   */
  public record Woven(Message message, List<Copy> copies, List<String> aliases) {}

  public static List<Woven> weave(Collection<Copy> cluster) {
    Map<Long, List<Copy>> groups = new TreeMap<>();
    for (Copy copy : cluster.stream().sorted(BEST_FIRST).toList()) {
      groups.computeIfAbsent(Clues.identity(copy.mail()), key -> new ArrayList<>()).add(copy);
    }
    Map<Long, Long> parents = new HashMap<>();
    groups.forEach(
        (key, copies) -> {
          for (String reference : copies.get(0).mail().references()) {
            long parent = Clues.ofMessageId(reference);
            if (groups.containsKey(parent) && root(parents, parent) != key) {
              parents.put(key, parent);
            }
          }
        });
    List<Woven> woven = new ArrayList<>();
    groups.forEach(
        (key, copies) -> {
          Mail mail = copies.get(0).mail();
          Long parent = parents.get(key);
          Map<String, Posting> postings = new TreeMap<>();
          for (Copy copy : copies) {
            postings.putIfAbsent(copy.list(), new Posting(copy.list(), copy.mail().origin()));
          }
          Message message =
              new Message(
                  id(groups, key),
                  mail.messageId(),
                  id(groups, root(parents, key)),
                  parent == null ? null : id(groups, parent),
                  mail.author(),
                  mail.date(),
                  mail.subject(),
                  zone(mail.body()),
                  mail.attachments(),
                  List.copyOf(postings.values()));
          woven.add(new Woven(message, copies, List.of()));
        });
    return woven;
  }

  private static String id(Map<Long, List<Copy>> groups, long key) {
    return ShortId.format(
        ShortId.of(Objects.requireNonNull(groups.get(key)).get(0).mail().date(), key));
  }

  private static long root(Map<Long, Long> parents, long key) {
    long root = key;
    for (Long up = parents.get(root); up != null; up = parents.get(root)) {
      root = up;
    }
    return root;
  }

  private static Body zone(String text) {
    List<Span> spans = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      if (end > start) {
        int depth = text.charAt(start) == '>' ? 1 : 0;
        boolean continues = !spans.isEmpty() && spans.get(spans.size() - 1).depth() == depth;
        int from = continues ? spans.remove(spans.size() - 1).start() : start;
        Span.Kind kind = depth == 0 ? Span.Kind.OWN : Span.Kind.QUOTE;
        spans.add(new Span(kind, from, end, depth, Span.Source.UNKNOWN));
      }
    }
    return new Body(text, List.copyOf(spans));
  }
}
