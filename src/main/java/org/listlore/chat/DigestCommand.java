package org.listlore.chat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.listlore.answer.ArchiveStats;
import org.listlore.answer.Digest;
import org.listlore.answer.ThreadOverview;
import org.listlore.mail.Scope;
import org.listlore.search.DateRange;
import org.listlore.search.Dates;
import org.listlore.search.SearchRequest;
import org.listlore.search.Sort;

/** Summarises the main threads of a week, a month or a year. */
final class DigestCommand implements Command {
  private static final String TURN = "digest.turn";
  private static final String OPTION = "period";
  private static final String EARLIER = "Earlier";
  private static final int THREADS = 5;

  /** "month", "last week", "week of 3 Feb 2014"; empty text matches too. */
  private static final Pattern RELATIVE =
      Pattern.compile(
          "(?i)(?:the )?(?:(this|last|latest) )?(week|month|year)?(?:(?<=week|month|year) (?:of )?(.++))?");

  private final Desk desk;

  DigestCommand(Desk desk) {
    this.desk = desk;
  }

  @Override
  public Definition definition() {
    return Command.define(
        "digest",
        "Summarise the main threads of a week, month or year",
        Command.optional(
            OPTION,
            "week, month or year for the latest; or 2014, Feb 2014, week of 3 Feb 2014",
            Definition.Kind.COMPLETED),
        LIST,
        PRIVATE);
  }

  @Override
  public List<Action> actions() {
    return List.of(new Action(TURN, Action.Effect.TURNS, this::turn));
  }

  @Override
  public Reply run(Visit visit, Arguments arguments) {
    String list = desk.list(visit, arguments, "");
    return show(visit, list, period(arguments.text(OPTION), covered(visit.scope(list))));
  }

  /** Goes to a neighbouring period, or on to the nearest that has mail if that one has none. */
  private Reply turn(Visit visit, Action.Use use) {
    Scope scope = visit.scope(use.part(0));
    Period period = period(use.part(1), covered(scope));
    DateRange range = period.range();
    if (use.part(2).isEmpty() || !desk.archive().digest(range, scope).threads().isEmpty()) {
      return show(visit, use.part(0), period);
    }
    Optional<Instant> nearest =
        use.part(2).equals(EARLIER)
            ? firstDate("before:" + range.start(), Sort.NEWEST, scope)
            : firstDate("after:" + range.end(), Sort.OLDEST, scope);
    return show(
        visit,
        use.part(0),
        nearest.map(time -> period.around(Wording.day(time).date())).orElse(period));
  }

  private Optional<Instant> firstDate(String filter, Sort order, Scope scope) {
    return desk.archive().search(new SearchRequest(filter, order, 0, 1), scope).hits().stream()
        .findFirst()
        .map(hit -> hit.passage().date());
  }

  @Override
  public List<Choice> complete(Visit visit, Arguments typed, String option) {
    DateRange covered = covered(visit.scope(desk.list(visit, typed, "")));
    LocalDate latest = covered.end().minusDays(1);
    Set<Period> periods =
        new LinkedHashSet<>(
            List.of(Period.week(latest), Period.month(latest), Period.year(latest)));
    for (Period kind : List.of(Period.year(latest), Period.month(latest))) {
      Stream.iterate(
              kind,
              period -> period.range().end().isAfter(covered.start()),
              period -> period.plus(-1))
          .limit(600)
          .forEach(periods::add);
    }
    return Desk.matching(
        periods.stream().map(period -> new Choice(period.name(), period.name(), null)).toList(),
        typed.text(OPTION));
  }

  private Reply show(Visit visit, String list, Period period) {
    Scope scope = visit.scope(list);
    DateRange covered = covered(scope);
    Digest digest = desk.archive().digest(period.range(), scope);
    return desk.fit(
        visit,
        cards -> {
          Draft draft = layout(desk, cards, digest, list);
          if (digest.threads().isEmpty()) {
            draft.section(
                Line.of(
                        "There was no mail then. The archive covers "
                            + new Period(covered).name()
                            + ".")
                    .paragraph());
          }
          for (int step : new int[] {-1, 1}) {
            DateRange other = period.plus(step).range();
            boolean mailThatWay =
                step < 0
                    ? covered.start().isBefore(period.range().start())
                    : covered.end().isAfter(period.range().end());
            if (mailThatWay && other.start().getYear() > 0) {
              String days = other.start() + ".." + other.end().minusDays(1);
              String way = step < 0 ? EARLIER : "Later";
              draft.button(desk.ids().owned(TURN, visit, 0, list, days, way), way);
            }
          }
          return draft;
        });
  }

  /** A digest as a reply, whether it was asked for or subscribed to. */
  static Draft layout(Desk desk, Cards cards, Digest digest, String list) {
    String size =
        Wording.count(digest.messageCount(), "message")
            + " in "
            + Wording.count(digest.threadCount(), "thread");
    List<ThreadOverview> threads = digest.threads().stream().limit(THREADS).toList();
    List<String> notes =
        threads.isEmpty()
            ? List.of()
            : List.of(
                size + (digest.threadCount() > threads.size() ? ". These were the busiest." : "."));
    Draft draft =
        new Draft()
            .heading("Digest of " + new Period(digest.period()).name(), Desk.notes(list, notes));
    return desk.addThreads(draft, cards, threads, 2);
  }

  private Period period(String typed, DateRange covered) {
    Matcher relative = RELATIVE.matcher(typed);
    if (!relative.matches()) {
      DateRange range = read(typed);
      boolean open = typed.startsWith("..") || typed.endsWith("..");
      return new Period(open && overlap(range, covered) ? clamp(range, covered) : range);
    }
    String which = Objects.requireNonNullElse(relative.group(1), "latest").toLowerCase(Locale.ROOT);
    LocalDate day = which.equals("latest") ? covered.end().minusDays(1) : desk.today();
    if (relative.group(3) != null) {
      day = read(relative.group(3)).start();
    }
    Period period =
        switch (Objects.requireNonNullElse(relative.group(2), "month").toLowerCase(Locale.ROOT)) {
          case "week" -> Period.week(day);
          case "year" -> Period.year(day);
          default -> Period.month(day);
        };
    return which.equals("last") && relative.group(3) == null ? period.plus(-1) : period;
  }

  private static DateRange read(String typed) {
    Dates.Result result = Dates.parse(typed);
    if (result instanceof Dates.Unread unread) {
      throw new Declined(unread.why());
    }
    return ((Dates.Read) result).range();
  }

  /** The days that have mail, not counting mail that a wrong clock dated in the future. */
  private DateRange covered(Scope scope) {
    ArchiveStats.Counts counts = desk.archive().stats(scope).total();
    Instant first = counts.first();
    Instant last = counts.last();
    LocalDate tomorrow = desk.today().plusDays(1);
    if (last != null && Wording.day(last).date().isAfter(tomorrow)) {
      last = firstDate("before:" + tomorrow, Sort.NEWEST, scope).orElse(last);
    }
    if (first == null || last == null) {
      throw new Declined("The archive has no dated mail to show here yet.");
    }
    return new DateRange(Wording.day(first).date(), Wording.day(last).date().plusDays(1));
  }

  private static boolean overlap(DateRange one, DateRange other) {
    return one.start().isBefore(other.end()) && other.start().isBefore(one.end());
  }

  private static DateRange clamp(DateRange range, DateRange limits) {
    return new DateRange(
        Collections.max(List.of(range.start(), limits.start())),
        Collections.min(List.of(range.end(), limits.end())));
  }
}
