package org.listlore.chat;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.listlore.answer.Archive;
import org.listlore.answer.Passage;
import org.listlore.answer.ThreadChoice;
import org.listlore.answer.ThreadOverview;
import org.listlore.mail.MailThread;
import org.listlore.mail.Message;
import org.listlore.mail.Scope;
import org.listlore.mail.Span;
import org.listlore.search.Reading;

/** Shows a thread's summary, and then its messages a page at a time. */
final class ThreadCommand implements Command {
  static final String NAME = "thread";
  static final String OPEN = "thread.open";
  static final String PICK = "thread.pick";
  static final String PAGE = "thread.page";
  private static final String SUMMARY = "thread.summary";
  private static final String SEEK = "thread.seek";
  private static final String JUMP = "thread.jump";
  private static final String RELATED = "thread.related";

  /** In a control's state, this says that quotes are shown in full. */
  private static final String UNFOLDED = "quotes";

  /** What comes along when an id is copied from a reply. */
  private static final Pattern AS_COPIED =
      Pattern.compile("^`?/thread |^`(?=[^`]++`$)|(?<=^`[^`]{1,100})`$");

  private static final int NAMES = 5;
  private static final int MENU = 25;

  /** The characters of mail that are kept laid out. */
  private static final int LAID_OUT = 4_000_000;

  private final Desk desk;

  /**
   * Spares each turn of a page the layout of the whole thread. The mail is its key, so it is never
   * stale.
   */
  private final LoadingCache<Reading, ThreadPages> laidOut;

  private record Reading(MailThread thread, boolean unfolded) {
    int size() {
      return thread.messages().stream().mapToInt(message -> message.body().text().length()).sum();
    }
  }

  ThreadCommand(Desk desk) {
    this.desk = desk;
    this.laidOut =
        Caffeine.newBuilder()
            .maximumWeight(LAID_OUT)
            .weigher((Reading reading, ThreadPages pages) -> reading.size())
            .expireAfterWrite(Duration.ofMinutes(5))
            .build(reading -> new ThreadPages(reading.thread(), desk.links(), reading.unfolded()));
  }

  @Override
  public Definition definition() {
    return Command.define(
        NAME,
        "Summarise a thread and read its messages",
        Command.required(
            NAME,
            "A subject, an id, a Message-ID or a link to the archive",
            Definition.Kind.COMPLETED),
        PRIVATE);
  }

  @Override
  public List<Action> actions() {
    return List.of(
        new Action(OPEN, Action.Effect.OPENS, (visit, use) -> summary(visit, use.part(0))),
        new Action(PICK, Action.Effect.OPENS, (visit, use) -> summary(visit, use.value())),
        new Action(RELATED, Action.Effect.OPENS, (visit, use) -> related(visit, use.part(0))),
        new Action(SUMMARY, Action.Effect.TURNS, (visit, use) -> summary(visit, use.part(0))),
        new Action(
            PAGE, Action.Effect.TURNS, (visit, use) -> read(visit, use, pages -> use.page())),
        new Action(
            SEEK,
            Action.Effect.TURNS,
            (visit, use) -> read(visit, use, pages -> pages.pageOf(use.part(0)))),
        new Action(
            JUMP,
            Action.Effect.TURNS,
            (visit, use) -> read(visit, use, pages -> pages.pageOf(use.value()))));
  }

  @Override
  public List<Choice> complete(Visit visit, Arguments typed, String option) {
    return subjects(
        desk.archive(),
        desk.title(visit, typed.text(NAME)),
        visit.scope(desk.list(visit, typed, "")));
  }

  static List<Choice> subjects(Archive archive, String typed, Scope scope) {
    List<Choice> choices = new ArrayList<>();
    for (ThreadChoice thread : archive.completeSubject(typed, scope)) {
      Instant date = thread.date();
      String facts =
          " ("
              + (date == null ? "" : Wording.day(date).label() + ", ")
              + Wording.count(thread.messageCount(), "message")
              + ")";
      choices.add(
          new Choice(
              Wording.subject(thread.subject(), Wording.CHOICE - facts.length()) + facts,
              thread.id(),
              null));
    }
    return choices;
  }

  @Override
  public Reply run(Visit visit, Arguments arguments) {
    String typed = AS_COPIED.matcher(arguments.text(NAME)).replaceAll("");
    String bare = typed.replaceAll("^<|>$", "");
    if (bare.matches("(?i)https?://\\S+")) {
      return summary(
          visit,
          desk.links()
              .resolve(bare)
              .filter(reference -> desk.archive().overview(reference, visit.scope()).isPresent())
              .orElseThrow(
                  () ->
                      new Declined(
                          "That link leads to no message in this archive. Try the thread's subject.")));
    }
    if (desk.archive().overview(typed, visit.scope()).isPresent()) {
      return summary(visit, typed);
    }
    String title = desk.title(visit, typed);
    List<ThreadChoice> titled =
        title.isEmpty() ? List.of() : desk.archive().completeSubject(title, visit.scope());
    return titled.stream()
        .filter(thread -> title.equalsIgnoreCase(thread.subject()))
        .findFirst()
        .or(() -> titled.stream().findFirst())
        .map(thread -> summary(visit, thread.id()))
        .orElseThrow(
            () ->
                new Declined(
                    "No thread has the subject or id " + Wording.quoted(typed) + ". Try /search."));
  }

  static Declined gone() {
    return new Declined("That thread is not in the archive here.");
  }

  static void addFollowUps(Draft draft, ControlIds ids, String thread) {
    draft.button(ids.shared(AskCommand.IN_THREAD, thread), "Ask about this thread");
    draft.button(ids.shared(RELATED, thread), "Related threads");
  }

  private Reply summary(Visit visit, String reference) {
    ThreadOverview thread =
        desk.archive().overview(reference, visit.scope()).orElseThrow(ThreadCommand::gone);
    Function<Cards, List<Block>> narration = desk.narration(null, thread.summary());
    Optional<Message> entry = entry(visit, thread, reference);
    return desk.fit(
        visit,
        cards -> {
          List<Block> written = narration.apply(cards);
          Draft draft =
              new Draft()
                  .section(title(thread.subject()), cards.facts(thread, NAMES))
                  .section(written);
          draft.section(sentences(cards, thread, !written.isEmpty()));
          draft.button(
              desk.ids().owned(PAGE, visit, 0, thread.id()),
              thread.messageCount() == 1 ? "Read the message" : "Read the messages");
          entry.ifPresent(
              message ->
                  draft.button(
                      desk.ids().owned(SEEK, visit, 0, message.id()),
                      "Go to " + Wording.name(message.author().display()) + "'s message"));
          addFollowUps(draft, desk.ids(), thread.id());
          return draft;
        });
  }

  /** The message by which a thread was named, unless that is its first. */
  private Optional<Message> entry(Visit visit, ThreadOverview thread, String reference) {
    if (reference.equals(thread.id())) {
      return Optional.empty();
    }
    return desk.archive().thread(reference, visit.scope()).stream()
        .flatMap(whole -> whole.messages().stream().skip(1))
        .filter(
            message ->
                reference.equals(message.id())
                    || reference.replaceAll("^<|>$", "").equals(message.messageId()))
        .findFirst();
  }

  /** The summary, with one credit for each run of sentences from one message. */
  private static List<Block> sentences(Cards cards, ThreadOverview thread, boolean numbered) {
    List<Block> blocks = new ArrayList<>();
    Passage before = null;
    int number = 1;
    for (Passage sentence : thread.summary()) {
      if (before != null && Cards.sameVoice(before, sentence) && !numbered) {
        blocks.remove(blocks.size() - 1);
      }
      blocks.addAll(
          cards.passage(sentence, Cards.WHOLE, numbered ? "[" + number++ + "] " : "", null));
      before = sentence;
    }
    return blocks;
  }

  private static Block title(@Nullable String subject) {
    return Line.of(Wording.subject(subject, Cards.SHORT)).heading();
  }

  private Reply read(Visit visit, Action.Use use, ToIntFunction<ThreadPages> wanted) {
    MailThread thread =
        desk.archive().thread(use.part(0), visit.scope()).orElseThrow(ThreadCommand::gone);
    boolean unfolded = use.part(1).equals(UNFOLDED);
    ThreadPages all = laidOut.get(new Reading(thread, unfolded));
    int count = all.pages().size();
    int index = Math.min(wanted.applyAsInt(all), count - 1);
    ThreadPages.Page page = all.pages().get(index);
    String place =
        "Page "
            + (index + 1)
            + " of "
            + count
            + " · "
            + Wording.count(thread.messages().size(), "message");
    Draft draft = new Draft().section(title(thread.subject()), Line.of(place).note());
    page.sections().forEach(draft::section);

    ControlIds ids = desk.ids();
    String[] state = {thread.id(), unfolded ? UNFOLDED : ""};
    if (count > 1) {
      draft.button(ids.owned(PAGE, visit, index - 1, state), "Previous", index > 0);
      draft.button(ids.owned(PAGE, visit, index + 1, state), "Next", index + 1 < count);
    }
    draft.button(ids.owned(SUMMARY, visit, 0, thread.id()), "Summary");
    List<Message> shown =
        thread.messages().subList(page.first(), page.first() + page.sections().size());
    if (unfolded || shown.stream().anyMatch(ThreadCommand::hasFoldedQuote)) {
      String toggle = ids.owned(SEEK, visit, 0, shown.get(0).id(), unfolded ? "" : UNFOLDED);
      draft.button(toggle, unfolded ? "Fold quotes" : "Unfold quotes");
    }
    draft.button(ids.shared(AskCommand.IN_THREAD, thread.id()), "Ask about this thread");
    if (count > 2 && thread.messages().size() > 1) {
      draft.menu(ids.owned(JUMP, visit, 0, state), "Go to a message", around(thread, page.first()));
    }
    return draft.reply();
  }

  private static boolean hasFoldedQuote(Message message) {
    return message.body().spans().stream()
        .anyMatch(span -> span.kind() == Span.Kind.QUOTE && !span.source().standsIn());
  }

  /** As many messages near one as a menu holds, and always the first and the last. */
  private static List<Choice> around(MailThread thread, int index) {
    int count = thread.messages().size();
    int from = Math.max(1, Math.min(index - MENU / 3, count - MENU + 1));
    return IntStream.range(0, count)
        .filter(i -> i == 0 || i == count - 1 || (i >= from && i < from + MENU - 2))
        .mapToObj(
            i -> {
              Message message = thread.messages().get(i);
              String label = (i + 1) + ". " + Wording.name(message.author().display());
              String start = Wording.cut(message.body().ownWords().strip(), Cards.WHOLE);
              String opening = Wording.line(start, Wording.CHOICE);
              return new Choice(
                  Line.of(label).date(message.date()).text().plain(),
                  message.id(),
                  opening.isEmpty() ? null : opening);
            })
        .toList();
  }

  private Reply related(Visit visit, String reference) {
    ThreadOverview thread =
        desk.archive().overview(reference, visit.scope()).orElseThrow(ThreadCommand::gone);
    List<ThreadOverview> related = desk.archive().related(thread.id(), visit.scope());
    String subject = "“" + Wording.subject(thread.subject(), Wording.ECHO) + "”";
    if (related.isEmpty()) {
      throw new Declined("No other thread seems related to " + subject + ".");
    }
    return desk.fit(
        visit,
        cards ->
            desk.addThreads(
                new Draft().heading("Related to " + subject, List.of()), cards, related, 1));
  }
}
