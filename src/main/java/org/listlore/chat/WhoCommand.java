package org.listlore.chat;

import java.util.ArrayList;
import java.util.List;
import org.listlore.answer.Expert;
import org.listlore.answer.Hit;
import org.listlore.search.SearchRequest;
import org.listlore.search.Sort;

/** Names the people who wrote most to the point about a topic, each with their best message. */
final class WhoCommand implements Command {
  private final Desk desk;

  WhoCommand(Desk desk) {
    this.desk = desk;
  }

  @Override
  public Definition definition() {
    return Command.define(
        "who",
        "Find who wrote most to the point about a topic",
        Command.required("topic", "A few words", Definition.Kind.TEXT),
        LIST,
        PRIVATE);
  }

  @Override
  public Reply run(Visit visit, Arguments arguments) {
    String topic = arguments.text("topic");
    String list = desk.list(visit, arguments, topic);
    List<Expert> experts = desk.archive().who(topic, visit.scope(list));
    if (experts.isEmpty()) {
      // A search for the same can say why, such as that a date could not be read.
      List<String> why =
          desk.archive()
              .search(new SearchRequest(topic, Sort.RELEVANCE, 0, 1), visit.scope(list))
              .notes();
      throw new Declined(
          "Nobody seems to have written about "
              + Wording.quoted(topic)
              + ". "
              + Wording.advice(why));
    }
    return desk.fit(
        visit,
        cards -> {
          Draft draft =
              new Draft()
                  .heading("Who wrote about " + Wording.quoted(topic), Desk.notes(list, List.of()));
          List<Choice> choices = new ArrayList<>();
          for (Expert expert : experts) {
            int number = choices.size() + 1;
            Hit best = expert.best();
            Line name = new Line().bold(number + ". " + Wording.name(expert.name()));
            List<Block> blocks = new ArrayList<>();
            blocks.add(
                name.next().plain(Wording.count(expert.messageCount(), "message")).paragraph());
            blocks.addAll(cards.unsigned(best.passage(), Cards.SHORT, best.thread().subject()));
            draft.section(blocks);
            choices.add(Cards.choice(number, best.thread(), best.passage().message().id()));
          }
          return desk.addMenu(draft, choices);
        });
  }
}
