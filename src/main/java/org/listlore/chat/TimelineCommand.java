package org.listlore.chat;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.listlore.answer.Hit;
import org.listlore.answer.ThreadOverview;
import org.listlore.answer.Timeline;

/** Shows when a topic was discussed: a chart, the first mention, and the key threads in order. */
final class TimelineCommand implements Command {
  private static final int KEY_THREADS = 5;

  private final Desk desk;
  private final TimelineChart chart;

  TimelineCommand(Desk desk, TimelineChart chart) {
    this.desk = desk;
    this.chart = chart;
  }

  @Override
  public Definition definition() {
    return Command.define(
        "timeline",
        "Chart when a topic was discussed",
        Command.required("topic", "A few words", Definition.Kind.TEXT),
        LIST,
        PRIVATE);
  }

  @Override
  public Reply run(Visit visit, Arguments arguments) {
    String topic = arguments.text("topic");
    String list = desk.list(visit, arguments, topic);
    Timeline timeline = desk.archive().timeline(topic, visit.scope(list));
    if (timeline.months().isEmpty()) {

      throw new Declined(
          "No dated message mentions "
              + Wording.quoted(topic)
              + ". "
              + Wording.advice(timeline.notes()));
    }
    List<ThreadOverview> threads = timeline.keyThreads().stream().limit(KEY_THREADS).toList();
    String gist = gist(timeline.months());
    Block picture = picture(visit, timeline.months(), threads, gist);
    List<String> notes = new ArrayList<>(timeline.notes());
    notes.add(0, gist);
    return desk.fit(
        visit,
        cards -> {
          Draft draft =
              new Draft()
                  .heading("Timeline of " + Wording.quoted(topic), Desk.notes(list, notes))
                  .section(picture);
          Hit first = timeline.firstMention();
          if (first != null) {
            List<Block> blocks =
                new ArrayList<>(List.of(new Line().bold("First mention").paragraph()));
            blocks.addAll(
                cards.passage(first.passage(), Cards.SHORT, "", first.thread().subject()));
            draft.section(blocks);
            draft.button(
                desk.ids().shared(ThreadCommand.OPEN, first.passage().message().id()),
                "First mention");
          }
          return desk.addThreads(draft, cards, threads, 1);
        });
  }

  private Block picture(
      Visit visit,
      SortedMap<YearMonth, Integer> months,
      List<ThreadOverview> threads,
      String gist) {
    String bars = TextBars.of(months);
    Optional<byte[]> png = visit.inTerminal() ? Optional.empty() : chart.draw(months, threads);
    return png.isPresent()
        ? new Block.Picture(png.get(), "A bar chart of " + gist, bars)
        : new Block.Code(bars);
  }

  private static String gist(SortedMap<YearMonth, Integer> months) {
    String total = Wording.count(months.values().stream().reduce(0, Integer::sum), "message");
    if (months.size() == 1) {
      return total + " in " + Wording.month(months.firstKey());
    }
    Map.Entry<YearMonth, Integer> peak =
        Collections.max(months.entrySet(), Map.Entry.comparingByValue());
    return "%s from %s to %s, most in %s (%s)"
        .formatted(
            total,
            Wording.month(months.firstKey()),
            Wording.month(months.lastKey()),
            Wording.month(peak.getKey()),
            peak.getValue());
  }
}
