package org.listlore.loopback;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.dv8tion.jda.api.Permission;

/** What the bot has posted of its own accord, and where it may not. */
public final class Channels {
  private final Gateway gateway;
  private final List<Posted> posts = new ArrayList<>();
  private final Map<String, Posted> byNonce = new HashMap<>();
  private final Map<String, Refusal> barred = new HashMap<>();

  Channels(Gateway gateway) {
    this.gateway = gateway;
  }

  /** The bot's messages in a person's channel, apart from its replies to interactions. */
  public synchronized List<Posted> seenBy(Person person) {
    return posts.stream().filter(post -> post.channel().equals(person.channel())).toList();
  }

  public void delete(Room room) {
    bar(room.id(), new Refusal(404, 10003, "Unknown Channel"));
    gateway.dispatch(room.server, "CHANNEL_DELETE", Entities.channel(room));
  }

  /** Removes the bot from a room's server. */
  public void kickBot(Room room) {
    bar(room.id(), new Refusal(403, 50001, "Missing Access"));
    gateway.dispatch(room.server, "GUILD_DELETE", Json.of("id", room.server));
  }

  public void closeDirectMessages(Person person) {
    bar(
        Entities.directChannelOf(person.id()),
        new Refusal(403, 50007, "Cannot send messages to this user"));
  }

  /** Takes away the right to post in a room, before the bot has heard of it. */
  public void mute(Room room) {
    bar(room.id(), missingPermissions());
  }

  public synchronized void unmute(Room room) {
    barred.remove(room.id());
  }

  private synchronized void bar(String channel, Refusal refusal) {
    barred.put(channel, refusal);
  }

  synchronized Posted post(String channel, JsonNode body, List<byte[]> files) {
    if (barred.containsKey(channel)) {
      throw barred.get(channel);
    }
    Room.withId(channel).ifPresent(room -> checkPermissions(room, body, files));
    String nonce =
        body.path("enforce_nonce").asBoolean() ? body.path("nonce").asText() : Entities.newId();
    if (!byNonce.containsKey(nonce)) {
      byNonce.put(nonce, Posted.blank(channel).with(body, files));
      posts.add(byNonce.get(nonce));
    }
    return byNonce.get(nonce);
  }

  private static void checkPermissions(Room room, JsonNode body, List<byte[]> files) {
    Set<Permission> granted = Permission.getPermissions(Entities.GRANTED & ~room.denied);
    if (!granted.contains(Permission.MESSAGE_SEND)
        || (!body.path("embeds").isEmpty() && !granted.contains(Permission.MESSAGE_EMBED_LINKS))
        || (!files.isEmpty() && !granted.contains(Permission.MESSAGE_ATTACH_FILES))) {
      throw missingPermissions();
    }
    if (body.has("message_reference") && !granted.contains(Permission.MESSAGE_HISTORY)) {
      throw new Refusal(403, 160002, "Cannot reply without permission to read message history");
    }
  }

  private static Refusal missingPermissions() {
    return new Refusal(403, 50013, "Missing Permissions");
  }
}
