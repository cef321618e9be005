package org.listlore.discord;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.listlore.loopback.Person;
import org.listlore.loopback.Room;

/** One running bot for all the tests of a class, which leave its mail and settings as they are. */
abstract class SharedStudio {
  static Studio studio;

  /** Someone in a server that sees only the open list. */
  final Person asker = studio.discord.person(Room.ELSEWHERE);

  @BeforeAll
  static void start(@TempDir Path folder) {
    studio = new Studio(folder).start();
  }

  @AfterAll
  static void stop() {
    studio.close();
  }
}
