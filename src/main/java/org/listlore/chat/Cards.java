package org.listlore.chat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.listlore.answer.Hit;
import org.listlore.answer.Passage;
import org.listlore.answer.ThreadOverview;
import org.listlore.link.Link;
import org.listlore.link.Links;

/** The ways in which passages and threads are shown, the same in every reply. */
final class Cards {
  /** Lengths in characters. A phone shows about 45 on a line. */
  static final int WHOLE = 620;

  static final int SHORT = 170;
  private static final int SUBJECT = 100;

  /** However tight a reply is, less than this says nothing. */
  private static final int SHORTEST = 40;

  private static final int NAMES = 2;

  private final Links links;
  private final boolean showIds;
  private final int room;

  /**
   * Cards for one reply.
   *
   * @param showIds whether each thread shows its id, which is of use on a command line
   * @param room the share of their usual length that excerpts get, in percent
   */
  Cards(Links links, boolean showIds, int room) {
    this.links = links;
    this.showIds = showIds;
    this.room = room;
  }

  int scaled(int length) {
    return Math.max(SHORTEST, length * room / 100);
  }

  /** Someone's words, then a line that starts with a label and says whose, when and where. */
  List<Block> passage(Passage passage, int length, String label, @Nullable String subject) {
    return quote(passage, length, credit(Line.of(label), passage), subject);
  }

  /** Someone's words under a line that has named them already. */
  List<Block> unsigned(Passage passage, int length, @Nullable String subject) {
    return quote(passage, length, Line.of(passage.quoted() ? "As quoted in a reply" : ""), subject);
  }

  private List<Block> quote(Passage passage, int length, Line credit, @Nullable String subject) {
    List<Block> blocks = new ArrayList<>(new Excerpt(passage, scaled(length)).blocks());
    credit.date(passage.date());
    if (subject != null) {
      credit.next().plain(Wording.subject(subject, scaled(SUBJECT * 2 / 3)));
    }
    blocks.add(credit.link(links.to(passage.message())).note());
    return blocks;
  }

  static boolean sameVoice(Passage one, Passage other) {
    return one.message().id().equals(other.message().id())
        && Objects.equals(one.author(), other.author());
  }

  private static Line credit(Line line, Passage passage) {
    line.bold(Wording.name(passage.author()));
    return passage.quoted() ? line.plain(" (as quoted in a reply)") : line;
  }

  /** A thread's numbered subject, and a line with its dates, size, people and link. */
  List<Block> title(int number, ThreadOverview thread) {
    String subject = Wording.subject(thread.subject(), scaled(SUBJECT));
    return new ArrayList<>(
        List.of(new Line().bold(number + ". " + subject).paragraph(), facts(thread, NAMES)));
  }

  /** A thread's title, and some sentences from its summary that are not on show already. */
  List<Block> thread(int number, ThreadOverview thread, int sentences, List<Passage> shown) {
    List<Block> blocks = title(number, thread);
    List<Passage> chosen =
        Stream.concat(thread.brief().stream(), thread.summary().stream())
            .distinct()
            .filter(sentence -> shown.stream().noneMatch(passage -> repeats(sentence, passage)))
            .limit(sentences)
            .sorted(Comparator.comparingInt(thread.summary()::indexOf))
            .toList();
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < chosen.size(); i++) {
      Passage sentence = chosen.get(i);
      String words = new Excerpt(sentence, scaled(SHORT)).flat();
      if (i > 0 && sameVoice(chosen.get(i - 1), sentence)) {
        Line line = lines.get(lines.size() - 1);
        boolean gapShows = line.text().plain().endsWith("…") || words.startsWith("…");
        line.plain((gapShows ? " " : " … ") + words);
      } else {
        lines.add(credit(new Line(), sentence).plain(": " + words));
      }
    }
    lines.forEach(line -> blocks.add(line.paragraph()));
    return blocks;
  }

  /** A thread's title, what it is about, and the passage in it that matched. */
  List<Block> hit(int number, Hit hit) {
    Passage match = hit.passage();
    // The opening message speaks for the thread; a reply needs a line that says what it is about.
    boolean opening = match.message().id().equals(hit.thread().opening().id());
    List<Block> blocks = thread(number, hit.thread(), opening ? 0 : 1, List.of(match));
    blocks.addAll(passage(match, SHORT, "", null));
    return blocks;
  }

  private static boolean repeats(Passage sentence, Passage passage) {
    String one = Wording.flat(sentence.text().replace("…", ""));
    String other = Wording.flat(passage.text().replace("…", ""));
    return other.contains(one) || one.contains(other);
  }

  Block facts(ThreadOverview thread, int names) {
    Line facts = new Line().dates(thread.firstDate(), thread.lastDate());
    facts.next().plain(Wording.count(thread.messageCount(), "message"));
    if (!thread.participants().isEmpty()) {
      facts.next().plain(people(thread.participants(), names));
    }
    Optional<Link> link = links.to(thread.opening()).filter(Line::canShow);
    if (showIds || link.isEmpty()) {
      facts.next().code("/thread " + thread.id());
    }
    return facts.link(link).note();
  }

  private static String people(List<String> people, int most) {
    int named = people.size() == most + 1 ? people.size() : Math.min(most, people.size());
    String names =
        people.stream().limit(named).map(Wording::name).collect(Collectors.joining(", "));
    return named == people.size() ? names : names + " and " + (people.size() - named) + " others";
  }

  /** The entry of a menu that opens a thread, at one of its messages or by its own id. */
  static Choice choice(int number, ThreadOverview thread, String reference) {
    String label =
        Wording.cut(number + ". " + Wording.subject(thread.subject(), SUBJECT), Wording.CHOICE);
    Line facts = new Line().date(thread.firstDate());
    facts.next().plain(Wording.count(thread.messageCount(), "message"));
    return new Choice(label, reference, facts.text().plain());
  }
}
