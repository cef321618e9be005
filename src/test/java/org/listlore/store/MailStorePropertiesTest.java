package org.listlore.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.listlore.mail.Mail;
import org.listlore.mail.Message;

@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF)
class MailStorePropertiesTest {
  private final List<Database> opened = new ArrayList<>();
  private Path folder;

  @BeforeTry
  void createFolder() throws IOException {
    folder = Files.createTempDirectory("listlore");
  }

  @AfterTry
  void deleteFolder() throws IOException {
    opened.forEach(Database::close);
    opened.clear();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Property(seed = "1")
  void threadingIgnoresOrderAndBatching(@ForAll long seed) {
    List<Mail> mails = InventedList.of(seed);
    MailStore atOnce = open();
    atOnce.add("lamps", mails);

    MailStore piecemeal = open();
    shuffledBatches(mails, seed).forEach(batch -> piecemeal.add("lamps", batch));

    assertThat(messages(piecemeal)).isEqualTo(messages(atOnce));
  }

  @Property(seed = "2")
  void aSecondImportChangesNothing(@ForAll long seed) {
    List<Mail> mails = InventedList.of(seed);
    MailStore store = open();
    store.add("lamps", mails);
    long sequence = store.sequence();

    for (List<Mail> batch : shuffledBatches(mails, seed)) {
      assertThat(store.add("lamps", batch)).isEqualTo(new MailStore.Tally(0, batch.size(), 0, 0));
    }
    assertThat(store.sequence()).isEqualTo(sequence);
  }

  @Property(seed = "3")
  void everyIdEverShownStillOpensAThread(@ForAll long seed) {
    MailStore store = open();
    Set<String> shown = new HashSet<>();
    for (List<Mail> batch : shuffledBatches(InventedList.of(seed), seed)) {
      store.add("lamps", batch);
      store.forEach(message -> shown.addAll(List.of(message.id(), message.thread())));
    }

    for (String id : shown) {
      assertThat(store.thread(id).orElseThrow().messages())
          .contains(store.message(id).orElseThrow());
    }
  }

  @Property(seed = "4")
  void followingTheChangesGivesTheStoredMail(@ForAll long seed) {
    MailStore store = open();
    Map<String, Message> follower = new HashMap<>();
    long seen = 0;
    for (List<Mail> batch : shuffledBatches(InventedList.of(seed), seed)) {
      store.add("lamps", batch);
      if (batch.size() == 3 && !follower.isEmpty()) {
        store.forget(Collections.min(follower.keySet()));
      }
      for (MailSource.Change change : store.changesAfter(seen, Integer.MAX_VALUE)) {
        if (change instanceof MailSource.Change.Stored stored) {
          follower.put(stored.message().id(), stored.message());
        } else if (change instanceof MailSource.Change.Removed removed) {
          follower.remove(removed.id());
        }
        seen = change.sequence();
      }
    }

    assertThat(follower.values()).containsExactlyInAnyOrderElementsOf(messages(store));
    assertThat(seen).isEqualTo(store.sequence());
  }

  private MailStore open() {
    opened.add(Database.open(folder.resolve("data" + opened.size())));
    return new MailStore(opened.get(opened.size() - 1));
  }

  private static List<Message> messages(MailStore store) {
    List<Message> messages = new ArrayList<>();
    store.forEach(messages::add);
    return messages;
  }

  private static List<List<Mail>> shuffledBatches(List<Mail> mails, long seed) {
    Random random = new Random(~seed);
    List<Mail> shuffled = new ArrayList<>(mails);
    Collections.shuffle(shuffled, random);
    List<List<Mail>> batches = new ArrayList<>();
    for (int from = 0, to; from < shuffled.size(); from = to) {
      to = Math.min(shuffled.size(), from + 1 + random.nextInt(3));
      batches.add(shuffled.subList(from, to));
    }
    return batches;
  }
}
