package org.listlore.chat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.listlore.answer.Answer;
import org.listlore.answer.Passage;
import org.listlore.answer.ThreadOverview;
import org.listlore.mail.MessageRef;

/** Answers a question with the passages that answer it, then the threads that they come from. */
final class AskCommand implements Command {
  static final String NAME = "ask";
  static final String QUESTION = "question";
  static final String AGAIN = "ask.again";
  static final String IN_THREAD = "ask.thread";

  /** More would bury the answer; the rest are a button away. */
  static final int THREADS = 3;

  private final Desk desk;

  AskCommand(Desk desk) {
    this.desk = desk;
  }

  @Override
  public Definition definition() {
    return Command.define(
        NAME,
        "Ask the mailing-list archive a question",
        Command.required(
            QUESTION, "What you want to know, in your own words", Definition.Kind.TEXT),
        LIST,
        PRIVATE);
  }

  @Override
  public List<Action> actions() {
    MoreThreads more = new MoreThreads(desk);
    return List.of(
        new Action(MoreThreads.OPEN, Action.Effect.OPENS, more),
        new Action(MoreThreads.PAGE, Action.Effect.TURNS, more),
        new Action(
            AGAIN,
            Action.Effect.OPENS,
            (visit, use) -> run(visit, Arguments.of(QUESTION, use.part(0)))),
        new Action(IN_THREAD, Action.Effect.ASKS, this::askThread));
  }

  @Override
  public Reply run(Visit visit, Arguments arguments) {
    String question = question(arguments);
    String list = desk.list(visit, arguments, question);
    Answer answer = desk.archive().ask(question, visit.scope(list));
    requireUnderstood(answer);
    Function<Cards, List<Block>> narration = desk.narration(question, answer.passages());
    List<ThreadOverview> threads = answer.threads().stream().limit(THREADS).toList();
    return desk.fit(
        visit,
        cards -> {
          Draft draft =
              new Draft()
                  .heading(Wording.line(question, Wording.ECHO), Desk.notes(list, notes(answer)));
          if (answer.answered()) {
            addPassages(draft, cards, answer, narration.apply(cards), true);
          } else {
            draft.section(notFound(!threads.isEmpty()));
          }
          addThreads(draft, cards, answer, threads);
          if (answer.answered() && !threads.isEmpty()) {
            addThreadButtons(draft, threads.get(0), answer);
          }
          if (!threads.isEmpty()) {
            draft.button(desk.ids().shared(MoreThreads.OPEN, list, question), "More results");
          }
          return draft;
        });
  }

  private Reply askThread(Visit visit, Action.Use use) {
    String question = question(Arguments.of(QUESTION, use.value()));
    ThreadOverview thread =
        desk.archive().overview(use.part(0), visit.scope()).orElseThrow(ThreadCommand::gone);
    Answer answer =
        desk.archive()
            .askThread(thread.id(), question, visit.scope())
            .orElseThrow(ThreadCommand::gone);
    requireUnderstood(answer);
    Function<Cards, List<Block>> narration = desk.narration(question, answer.passages());
    List<String> notes = notes(answer);
    notes.add(
        0, "From the thread “" + Wording.subject(thread.subject(), Wording.ECHO) + "” alone.");
    return desk.fit(
        visit,
        cards -> {
          Draft draft = new Draft().heading(Wording.line(question, Wording.ECHO), notes);
          if (answer.answered()) {
            addPassages(draft, cards, answer, narration.apply(cards), false);
          } else {
            draft.section(Line.of("This thread does not seem to cover that.").paragraph());
          }
          addThreadButtons(draft, thread, answer);
          return draft.button(desk.ids().shared(AGAIN, question), "Search the whole archive");
        });
  }

  private static String question(Arguments arguments) {
    String question = arguments.text(QUESTION);
    if (question.isEmpty()) {
      throw new Declined("There is no question in that. Ask one in your own words, or try /help.");
    }
    return question;
  }

  /** If the question could not be looked up, nothing is known of what the archive covers. */
  private static void requireUnderstood(Answer answer) {
    if (!answer.answered() && answer.threads().isEmpty() && !answer.notes().isEmpty()) {
      throw new Declined(String.join(" ", answer.notes()));
    }
  }

  private static List<String> notes(Answer answer) {
    List<String> notes = new ArrayList<>(answer.notes());
    if (answer.readAs() != null) {
      notes.add(0, "Read as " + Wording.quoted(answer.readAs()));
    }
    return notes;
  }

  private static Block notFound(boolean hasClosest) {
    return new Line()
        .bold("The archive does not seem to cover this.")
        .plain(
            hasClosest
                ? " These threads come closest, but may not answer it."
                : " Try other words, or see /help.")
        .paragraph();
  }

  /** The best passage is shown whole and the others by their best sentences, unless cited. */
  private static void addPassages(
      Draft draft, Cards cards, Answer answer, List<Block> narration, boolean withSubjects) {
    draft.section(narration);
    int number = 1;
    for (Passage passage : answer.passages()) {
      String subject =
          answer.threads().stream()
              .filter(thread -> withSubjects && thread.id().equals(passage.message().thread()))
              .findFirst()
              .map(ThreadOverview::subject)
              .orElse(null);
      boolean cited = !narration.isEmpty();
      int length = number == 1 || cited ? Cards.WHOLE : Cards.SHORT;
      draft.section(cards.passage(passage, length, cited ? "[" + number + "] " : "", subject));
      number++;
    }
  }

  private void addThreads(Draft draft, Cards cards, Answer answer, List<ThreadOverview> threads) {
    List<Choice> choices = new ArrayList<>();
    for (ThreadOverview thread : threads) {
      int number = choices.size() + 1;
      int sentences = number == 1 && answer.answered() ? 2 : 1;
      draft.section(cards.thread(number, thread, sentences, answer.passages()));
      choices.add(Cards.choice(number, thread, entry(thread, answer)));
    }
    desk.addMenu(draft, choices);
  }

  private void addThreadButtons(Draft draft, ThreadOverview thread, Answer answer) {
    draft.button(desk.ids().shared(ThreadCommand.OPEN, entry(thread, answer)), "Read the thread");
    ThreadCommand.addFollowUps(draft, desk.ids(), thread.id());
  }

  /** Where to enter a thread: at the message that was quoted, if one was. */
  private static String entry(ThreadOverview thread, Answer answer) {
    return answer.passages().stream()
        .map(Passage::message)
        .filter(message -> message.thread().equals(thread.id()))
        .map(MessageRef::id)
        .findFirst()
        .orElse(thread.id());
  }
}
