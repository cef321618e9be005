package org.listlore.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.listlore.testing.Letter.letter;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.listlore.mail.Mail;

class MailStoreTest {
  private static final Mail QUESTION = letter("q@example.org").body("Which oil burns best?").mail();
  private static final Mail ANSWER =
      letter("a@example.org")
          .from("Bram Wick")
          .hour(1)
          .replyTo("q@example.org")
          .body("> Which oil burns best?\n\nColza, by far.")
          .mail();

  @TempDir Path folder;
  private Database database;
  private MailStore store;

  @BeforeEach
  void open() {
    database = Database.open(folder);
    store = new MailStore(database);
  }

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void aReplyThatCameFirstJoinsItsParentAndKeepsItsThreadIdAlive() {
    store.add("lamps", List.of(ANSWER));
    String formerThread = store.message("a@example.org").orElseThrow().thread();
    store.add("lamps", List.of(QUESTION));

    assertThat(store.thread(formerThread).orElseThrow().messages())
        .extracting(message -> message.body().ownWords())
        .containsExactly("Which oil burns best?", "Colza, by far.");
  }

  @Test
  void addingAgainChangesNothing() {
    assertThat(store.add("lamps", List.of(QUESTION, ANSWER)))
        .isEqualTo(new MailStore.Tally(2, 0, 0, 0));
    assertThat(store.add("lamps", List.of(QUESTION, ANSWER)))
        .isEqualTo(new MailStore.Tally(0, 2, 0, 0));
    assertThat(store.changesAfter(0, 10)).hasSize(2);
    assertThat(store.sequence()).isEqualTo(2);
  }
}
