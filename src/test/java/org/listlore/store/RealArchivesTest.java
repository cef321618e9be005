package org.listlore.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.listlore.ingest.Importer;
import org.listlore.mail.MailThread;
import org.listlore.mail.Message;
import org.listlore.mail.Span;
import org.listlore.testing.Prerequisites;

/** Threads, duplicates and credit in real mail. */
class RealArchivesTest {
  private static final String[] DAMAGED_MONTHS = {
    "rust-dev/2012-June.txt", "rust-dev/2014-February.txt"
  };

  @TempDir Path folder;
  private int imports;

  @Test
  void damagedMonthsGetTheParentsThatTheIntactOnesName() {
    Map<Instant, Instant> truth = parentDates(imported(DAMAGED_MONTHS));
    List<Message> damaged = imported("rust-dev-scraped");
    Map<Instant, Instant> found = parentDates(damaged);
    Set<Instant> held = damaged.stream().map(Message::date).collect(Collectors.toSet());
    truth
        .entrySet()
        .removeIf(pair -> !held.contains(pair.getKey()) || !held.contains(pair.getValue()));

    long right = truth.entrySet().stream().filter(found.entrySet()::contains).count();

    assertThat(truth).hasSizeGreaterThan(350);
    assertThat((double) right / truth.size()).isGreaterThan(0.96);
  }

  @Test
  void savedPagesAreOneThreadAndCreditTheMailThatTheyQuote() {
    List<Message> pages =
        imported("rust-dev-scraped/001_msg08764.txt", "rust-dev-scraped/000_msg08763.txt");
    MailThread thread = MailThread.of(pages);
    Message first = thread.messages().get(0);

    assertThat(pages).extracting(Message::thread).containsExactly(thread.id(), thread.id());
    assertThat(thread.messages())
        .extracting(it -> it.author().name())
        .containsExactly("Kevin Ballard", null);
    assertThat(first.body().spans())
        .filteredOn(span -> first.body().textOf(span).contains("I wrote up an RFC"))
        .extracting(Span::source)
        .containsExactly(new Span.Source("Niko Matsakis", null, null, true));
  }

  @Test
  void intactMonthsReplaceDamagedOnesWhicheverComeFirst() {
    List<Message> damagedFirst = imported("rust-dev-scraped", DAMAGED_MONTHS[0], DAMAGED_MONTHS[1]);

    assertThat(imported(DAMAGED_MONTHS[1], DAMAGED_MONTHS[0], "rust-dev-scraped"))
        .isEqualTo(damagedFirst);
    assertThat(damagedFirst)
        .map(Message::body)
        .isEqualTo(imported(DAMAGED_MONTHS).stream().map(Message::body).toList());
  }

  @Test
  void threeExportsOfOneMonthAgree() throws IOException {
    String[] exports;
    try (Stream<Path> files = Files.list(Prerequisites.shared("data/peer-mail/ponymail"))) {
      exports =
          files
              .map(file -> "peer-mail/ponymail/" + file.getFileName())
              .filter(name -> name.contains("maven-dev-2017-11-"))
              .toArray(String[]::new);
    }
    List<String> together = outline(imported(exports));

    assertThat(exports)
        .hasSize(3)
        .allSatisfy(export -> assertThat(outline(imported(export))).isEqualTo(together));
  }

  @Test
  void pagesAndTheMonthsTextAgree() throws IOException {
    List<Message> both = imported("openocd");
    String text;
    try (Stream<Path> files = Files.walk(Prerequisites.shared("data/openocd"))) {
      text =
          files
              .map(Path::toString)
              .filter(name -> name.endsWith(".txt.gz"))
              .findAny()
              .orElseThrow();
    }

    assertThat(outline(both)).isNotEmpty().isEqualTo(outline(imported(text)));
  }

  /** Imports each source in a run of its own. */
  private List<Message> imported(String... sources) {
    try (Database database = Database.open(folder.resolve("data" + imports++))) {
      MailStore store = new MailStore(database);
      for (String source : sources) {
        Path path = Prerequisites.shared("data").resolve(source);
        new Importer(database, store).run(List.of(path), "list", Importer.Progress.NONE);
      }
      List<Message> messages = new ArrayList<>();
      store.forEach(messages::add);
      return messages;
    }
  }

  private static List<String> outline(List<Message> messages) {
    return messages.stream().map(it -> it.id() + " " + it.parent() + " " + it.thread()).toList();
  }

  private static Map<Instant, Instant> parentDates(List<Message> messages) {
    Map<String, Instant> dates = new HashMap<>();
    messages.forEach(message -> dates.put(message.id(), message.date()));
    Map<Instant, Instant> parents = new HashMap<>();
    for (Message message : messages) {
      if (dates.get(message.parent()) != null) {
        parents.put(message.date(), dates.get(message.parent()));
      }
    }
    return parents;
  }
}
