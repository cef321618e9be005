package org.listlore.chat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.listlore.answer.ArchiveStats;

/** Says what the archive holds, and how fresh it is. */
final class StatsCommand implements Command {
  /** As many as one message has room for, with the totals. */
  private static final int LISTS = 15;

  private final Desk desk;
  private final Function<String, Optional<Instant>> lastSync;

  StatsCommand(Desk desk, Function<String, Optional<Instant>> lastSync) {
    this.desk = desk;
    this.lastSync = lastSync;
  }

  @Override
  public Definition definition() {
    return Command.define("stats", "See which lists and dates the archive covers", PRIVATE);
  }

  @Override
  public Reply run(Visit visit, Arguments arguments) {
    ArchiveStats stats = desk.archive().stats(visit.scope());
    if (stats.lists().isEmpty()) {
      return new Draft()
          .section(Line.of("The archive has no mail to show here yet.").paragraph())
          .reply();
    }
    List<String> notes = new ArrayList<>();
    if (stats.lists().size() > 1) {
      notes.add(counts(stats.total()) + " in " + stats.lists().size() + " lists");
    }
    if (stats.lists().size() > LISTS && !visit.inTerminal()) {
      notes.add("These are the " + LISTS + " largest.");
    }
    if (stats.vectorBacklog() > 0) {
      notes.add(
          "Search by meaning is not ready yet for "
              + Wording.count(stats.vectorBacklog(), "message")
              + ". Search by words covers them all.");
    }
    List<Block> lists = new ArrayList<>();
    stats.lists().entrySet().stream()
        .sorted(Comparator.comparingInt(list -> -list.getValue().messages()))
        .limit(visit.inTerminal() ? Long.MAX_VALUE : LISTS)
        .forEach(list -> lists.addAll(describe(list.getKey(), list.getValue())));
    Draft draft = new Draft().heading("The archive", notes).section(lists);
    return visit.inTerminal() ? draft.reply() : Draft.fit(room -> draft);
  }

  private List<Block> describe(String list, ArchiveStats.Counts counts) {
    Line dates = new Line().dates(counts.first(), counts.last()).next();
    dates.plain(
        lastSync.apply(list).map(time -> "last synced " + ago(time)).orElse("never synced"));
    return List.of(
        new Line().bold(Wording.cut(list, Wording.CHOICE)).plain(": " + counts(counts)).paragraph(),
        dates.note());
  }

  private static String counts(ArchiveStats.Counts counts) {
    return String.join(
        ", ",
        Wording.count(counts.messages(), "message"),
        Wording.count(counts.threads(), "thread"),
        Wording.count(counts.authors(), "person", "people"));
  }

  private String ago(Instant time) {
    Duration age = Duration.between(time, desk.clock().instant());
    if (age.toHours() >= 48) {
      return "on " + Wording.day(time).label();
    } else if (age.toHours() >= 1) {
      return Wording.count((int) age.toHours(), "hour") + " ago";
    }
    return age.toMinutes() < 1
        ? "just now"
        : Wording.count((int) age.toMinutes(), "minute") + " ago";
  }
}
