package org.listlore.discord;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.listlore.loopback.Exchange;
import org.listlore.loopback.LoopbackDiscord;
import org.listlore.loopback.Person;
import org.listlore.loopback.Posted;
import org.listlore.loopback.Room;

/** A bot for each test, which sets it up and starts it. */
abstract class OwnStudio {
  static final String QUESTION = "why did we drop the lead glaze?";
  static final String ANSWER = "because it leaches into food";

  Studio studio;
  LoopbackDiscord discord;
  Person member;

  @BeforeEach
  void open(@TempDir Path folder) {
    studio = new Studio(folder);
    discord = studio.discord;
    member = discord.person(Room.GENERAL);
  }

  @AfterEach
  void close() {
    studio.close();
  }

  static Exchange ask(Person person) {
    return person.slash("ask", "question", QUESTION);
  }

  /** Waits for the bot's first message of its own in a person's channel. */
  Posted firstPostTo(Person person) {
    Studio.until(() -> !discord.channels().seenBy(person).isEmpty());
    return discord.channels().seenBy(person).get(0);
  }
}
