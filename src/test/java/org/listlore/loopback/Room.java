package org.listlore.loopback;

import java.util.Arrays;
import java.util.Optional;
import net.dv8tion.jda.api.Permission;

/** The places where people can talk to the bot. With two shards, each server has its own. */
public enum Room {
  GENERAL(Room.HOME),
  OFF_TOPIC(Room.HOME),
  /** A thread of {@link #GENERAL}. */
  THREAD(Room.HOME),
  NO_EMBEDS(Room.HOME, Permission.MESSAGE_EMBED_LINKS),
  NO_HISTORY(Room.HOME, Permission.MESSAGE_HISTORY),
  READ_ONLY(Room.HOME, Permission.MESSAGE_SEND),
  ELSEWHERE(Room.AWAY),
  /** Each person's own direct messages. */
  DIRECT(null);

  /** The id of the server that has most of the rooms. */
  public static final String HOME = "419430400000000000";

  /** The id of the server that has {@link #ELSEWHERE}. */
  public static final String AWAY = "419430400004194304";

  final String server;

  /** What the bot may not do here. */
  final long denied;

  Room(String server, Permission... denied) {
    this.server = server;
    this.denied = Permission.getRaw(denied);
  }

  /** The channel's id. */
  public String id() {
    return name().chars().reduce(7, (hash, c) -> (hash * 31 + c) % 1_000_003) + "000000000000";
  }

  static Optional<Room> withId(String id) {
    return Arrays.stream(values()).filter(room -> room.id().equals(id)).findFirst();
  }
}
