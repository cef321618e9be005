package org.listlore.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.listlore.mail.Scope;
import org.listlore.search.DateRange;
import org.listlore.search.SearchRequest;
import org.listlore.search.Sort;

class ExploringTest {
  private static final Scope ALL = Scope.EVERYTHING;

  private Shelf shelf;
  private Archive archive;

  @BeforeEach
  void fill(@TempDir Path folder) {
    shelf = new Shelf(folder).add("lantern", Shelf.lantern());
    archive = shelf.archive();
  }

  @AfterEach
  void close() {
    shelf.close();
  }

  @Test
  void whoRanksPeopleByWhatTheyWroteOnATopic() {
    assertThat(archive.who("rename channel", ALL))
        .extracting(expert -> expert.name() + " " + expert.messageCount())
        .containsExactly("Cleo Marsh 2", "Bruno Vale 1");
  }

  @Test
  void aTimelineCountsEveryMonthFromTheFirstMention() {
    Timeline timeline = archive.timeline("because", ALL);

    assertThat(timeline.months())
        .hasSize(27)
        .containsEntry(YearMonth.of(2012, 3), 1)
        .containsEntry(YearMonth.of(2012, 4), 0);
    assertThat(Shelf.nameOf(timeline.firstMention().passage())).isEqualTo("tail2");
    assertThat(timeline.keyThreads())
        .extracting(ThreadOverview::subject)
        .containsExactly("Tail calls", "Renaming channels", "Build times");
  }

  @Test
  void aDigestPutsTheBusiestThreadFirst() {
    Digest digest =
        archive.digest(new DateRange(LocalDate.of(2013, 1, 1), LocalDate.of(2014, 2, 2)), ALL);

    assertThat(digest.messageCount()).isEqualTo(4);
    assertThat(digest.threads())
        .extracting(ThreadOverview::subject)
        .containsExactly("Renaming channels", "Strings for C++");
  }

  @Test
  void aThreadIsRelatedToTheOneItLinksTo() {
    assertThat(archive.related("stack@example.org", ALL))
        .extracting(ThreadOverview::subject)
        .startsWith("Tail calls")
        .doesNotContain("Deep recursion");
  }

  @Test
  void completesSubjectsAndNamesFromTheStartsOfWords() {
    assertThat(archive.completeSubject("chan ren", ALL))
        .extracting(ThreadChoice::subject)
        .containsExactly("Renaming channels");
    assertThat(archive.completeSubject("", ALL)).hasSize(6);
    assertThat(archive.completeAuthor("emi", ALL)).containsExactly("Émile Roux");
  }

  @Test
  void reportsOnlyMailThatArrivedSinceAndIsRecent() {
    long before = archive.sequence();
    shelf.add(
        "lantern",
        List.of(
            Shelf.mail(
                "new",
                "",
                "Ada Quill",
                "2015-01-05",
                "A faster linker",
                "The linker is twice as fast now."),
            Shelf.mail("old", "", "Ada Quill", "2011-01-05", "First linker", "We have a linker.")));
    Instant since = Instant.parse("2014-01-01T00:00:00Z");

    Arrivals arrivals = archive.arrivals("linker", before, since, ALL);

    assertThat(arrivals.hits())
        .extracting(hit -> Shelf.nameOf(hit.passage()))
        .containsExactly("new");
    assertThat(archive.arrivals("linker", arrivals.sequence(), since, ALL).hits()).isEmpty();
  }

  @Test
  void aHiddenListShowsNowhere() {
    shelf.add(
        "board",
        List.of(
            Shelf.mail(
                "secret",
                "",
                "Zed Hollow",
                "2015-01-05",
                "Salaries",
                "The treasurer raised all salaries."),
            Shelf.mail(
                "aside",
                "slow",
                "Zed Hollow",
                "2015-01-06",
                "Re: Build times",
                "The treasurer will pay for faster machines to make our builds quick.")));
    shelf.library.embed(Library.Progress.UNHEARD);
    Scope outside = new Scope(Set.of("board"), null);
    Function<Scope, List<Object>> everything =
        scope ->
            List.of(
                archive.ask("what about the treasurer", scope),
                archive.ask("tresurer", scope),
                archive.search(new SearchRequest("tresurer", Sort.RELEVANCE, 0, 5), scope),
                archive.search(new SearchRequest("builds", Sort.NEWEST, 0, 5), scope),
                archive.overview("slow@example.org", scope),
                archive.thread("secret@example.org", scope),
                archive.who("builds", scope),
                archive.completeAuthor("z", scope),
                archive.completeSubject("sal", scope),
                archive.stats(scope),
                archive.digest(
                    new DateRange(LocalDate.of(2015, 1, 1), LocalDate.of(2016, 1, 1)), scope));
    String secrets = "(?si).*(treasurer|zed|salar|board).*";

    assertThat(everything.apply(ALL))
        .allSatisfy(result -> assertThat(result.toString()).matches(secrets));
    assertThat(everything.apply(outside)).noneMatch(result -> result.toString().matches(secrets));
    assertThat(everything.apply(outside.choose("board")))
        .noneMatch(result -> result.toString().matches(secrets));
    assertThat(archive.stats(outside).total().messages()).isEqualTo(10);
  }

  @Test
  void aCrossPostIsOneResultFoundUnderEachList() {
    shelf.add("tools", Shelf.lantern().subList(8, 9));

    assertThat(Stream.of("linker", "linker list:tools", "linker list:lantern").map(shelf::found))
        .containsOnly("slow");
    assertThat(archive.stats(ALL).total().messages()).isEqualTo(10);
  }

  @Test
  void repeatedLookupsComeFromTheCacheUntilTheMailChanges() {
    ResultPage first = shelf.search("linker");
    assertThat(shelf.search("linker")).isSameAs(first);
    assertThat(archive.ask("why no tail calls", ALL))
        .isSameAs(archive.ask("why no tail calls", ALL));
    assertThat(shelf.library.cacheUse()).containsEntry("pages", new Library.CacheUse(1, 1));

    shelf.store.forget("slow@example.org");

    assertThat(shelf.search("linker").hits()).as("even before the index catches up").isEmpty();
  }
}
