package org.listlore.chat;

import java.util.List;

/**
 * One message from the bot.
 *
 * <p>It has 1 to 10 sections, at most one menu and at most 10 buttons. Its text stays within 4,000
 * characters even when written as Markdown, given that escaping adds at most one character to each
 * ASCII punctuation mark, or to each backtick in a block of code, and that a date is written as its
 * label.
 *
 * @param sections to be shown with a gap or a rule between them
 * @param notice true for a short line about the request itself, such as a refusal or a failure,
 *     which should never replace an earlier reply
 */
public record Reply(List<Section> sections, List<Control> controls, boolean notice) {
  public Reply {
    sections = List.copyOf(sections);
    controls = List.copyOf(controls);
  }

  /** Blocks that belong together, such as a passage and its credit. */
  public record Section(List<Block> blocks) {
    public Section {
      blocks = List.copyOf(blocks);
    }
  }

  /** A line about the request itself. */
  public static Reply notice(String line) {
    Text text = new Text(List.of(new Text.Words(Text.Style.PLAIN, line)));
    return new Reply(List.of(new Section(List.of(new Block.Paragraph(text)))), List.of(), true);
  }
}
