package org.listlore.discord;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import net.dv8tion.jda.api.JDA;
import net.dv8tion.jda.api.requests.Route;
import net.dv8tion.jda.api.utils.AttachedFile;
import net.dv8tion.jda.api.utils.data.DataObject;
import net.dv8tion.jda.api.utils.messages.MessageCreateData;
import net.dv8tion.jda.internal.requests.RestActionImpl;
import org.jspecify.annotations.Nullable;
import org.listlore.chat.Reply;

/**
 * Posts to a channel by its id alone. JDA can send only to channels in its cache, where an archived
 * thread looks the same as a deleted one, so this goes by the custom route that {@link Route}
 * describes.
 */
final class Poster {
  private static final int NONCE_LENGTH = 25;

  /** Bounds the backlog of a channel that is asked faster than Discord lets the bot post. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  private final JDA jda;
  private final String channel;

  Poster(JDA jda, String channel) {
    this.jda = jda;
    this.channel = channel;
  }

  static CompletableFuture<Poster> toUser(JDA jda, String user) {
    return new RestActionImpl<Poster>(
            jda,
            Route.Self.CREATE_PRIVATE_CHANNEL.compile(),
            DataObject.empty().put("recipient_id", user),
            (response, request) -> new Poster(jda, response.getObject().getString("id")))
        .submit();
  }

  /**
   * Posts a reply, as several messages if it may not be an embed and is too long for one.
   *
   * @param nonce for some minutes, Discord drops a second message with the same one
   * @param inReplyTo the id of the message that it answers
   */
  CompletableFuture<Void> post(
      Reply reply, Allowance allowance, String nonce, @Nullable String inReplyTo) {
    List<MessageCreateData> parts = Layout.within(allowance, reply);
    CompletableFuture<Void> sent = send(parts.get(0), nonce, allowance.reply() ? inReplyTo : null);
    for (int i = 1; i < parts.size(); i++) {
      MessageCreateData part = parts.get(i);
      String suffix = "+" + i;
      String own =
          nonce.substring(Math.max(0, nonce.length() + suffix.length() - NONCE_LENGTH)) + suffix;
      sent = sent.thenCompose(previous -> send(part, own, null));
    }
    return sent;
  }

  private CompletableFuture<Void> send(
      MessageCreateData message, String nonce, @Nullable String inReplyTo) {
    DataObject json = message.toData().put("nonce", nonce).put("enforce_nonce", true);
    if (inReplyTo != null) {
      json.put(
          "message_reference",
          DataObject.empty().put("message_id", inReplyTo).put("fail_if_not_exists", false));
    }
    Route.CompiledRoute route = Route.Messages.SEND_MESSAGE.compile(channel);
    RestActionImpl<Void> action =
        message.getFiles().isEmpty()
            ? new RestActionImpl<>(jda, route, json)
            : new RestActionImpl<>(
                jda,
                route,
                AttachedFile.createMultipartBody(message.getFiles(), json).build(),
                null);
    return action.timeout(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS).submit();
  }
}
