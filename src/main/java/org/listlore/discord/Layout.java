package org.listlore.discord;

import java.util.List;
import net.dv8tion.jda.api.EmbedBuilder;
import net.dv8tion.jda.api.entities.Message;
import net.dv8tion.jda.api.entities.MessageEmbed;
import net.dv8tion.jda.api.utils.FileUpload;
import net.dv8tion.jda.api.utils.messages.MessageCreateBuilder;
import net.dv8tion.jda.api.utils.messages.MessageCreateData;
import org.listlore.chat.Block;
import org.listlore.chat.Reply;

/**
 * Makes Discord messages of a reply. Every message starts here, so none can ping anyone or pass a
 * limit. An answer is one embed, which takes less of a phone's screen than one for each section; a
 * notice is a plain line.
 */
final class Layout {
  /** A muted amber, which shows on both the light and the dark theme. */
  private static final int COLOUR = 0xC98A2B;

  private static final String PICTURE = "chart.png";
  private static final String CUT = "\n…";

  private Layout() {}

  /** The reply to an interaction, which may always embed and attach. */
  static MessageCreateData single(Reply reply) {
    MessageCreateBuilder message = silent().setComponents(Controls.rows(reply.controls()));
    if (reply.notice()) {
      return withText(message, fitted(reply, true, Message.MAX_CONTENT_LENGTH)).build();
    }
    return withEmbed(message, reply, true).build();
  }

  /** One message, or several where a long reply may not be an embed. */
  static List<MessageCreateData> within(Allowance allowance, Reply reply) {
    if (allowance.embed() && !reply.notice()) {
      return List.of(
          withEmbed(silent(), reply, allowance.attach())
              .setComponents(Controls.rows(reply.controls()))
              .build());
    }
    List<MessageCreateBuilder> messages =
        Pages.of(reply, true, Message.MAX_CONTENT_LENGTH).stream()
            .map(page -> withText(silent(), page))
            .toList();
    messages.get(messages.size() - 1).setComponents(Controls.rows(reply.controls()));
    return messages.stream().map(MessageCreateBuilder::build).toList();
  }

  private static MessageCreateBuilder silent() {
    return new MessageCreateBuilder().setAllowedMentions(List.of()).mentionRepliedUser(false);
  }

  private static MessageCreateBuilder withText(MessageCreateBuilder message, String text) {
    // Otherwise Discord adds a preview of each link.
    return message.setContent(text).setSuppressEmbeds(text.contains("://"));
  }

  private static MessageCreateBuilder withEmbed(
      MessageCreateBuilder message, Reply reply, boolean mayAttach) {
    EmbedBuilder embed =
        new EmbedBuilder()
            .setColor(COLOUR)
            .setDescription(fitted(reply, !mayAttach, MessageEmbed.DESCRIPTION_MAX_LENGTH));
    for (Reply.Section section : reply.sections()) {
      for (Block block : section.blocks()) {
        if (mayAttach && block instanceof Block.Picture picture) {
          String description =
              Controls.label(picture.description(), FileUpload.MAX_DESCRIPTION_LENGTH);
          message.setFiles(FileUpload.fromData(picture.png(), PICTURE).setDescription(description));
          embed.setImage("attachment://" + PICTURE);
        }
      }
    }
    return message.setEmbeds(embed.build());
  }

  /** A reply that keeps to its contract always fits; one that does not is cut, not lost. */
  private static String fitted(Reply reply, boolean pictureAsText, int limit) {
    List<String> pages = Pages.of(reply, pictureAsText, limit - CUT.length());
    return pages.size() == 1 ? pages.get(0) : pages.get(0) + CUT;
  }
}
