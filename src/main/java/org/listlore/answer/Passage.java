package org.listlore.answer;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.MessageRef;

/**
 * A few sentences of a message, word for word. Prose is unwrapped; code keeps its line breaks.
 *
 * @param message the message that holds the text
 * @param author who wrote the text, who for a quote is not that message's sender
 * @param date when they wrote it
 * @param quoted whether the archive has these words only as a quote in that message
 * @param text at most 600 characters, with {@code …} where a sentence was cut or text left out
 * @param highlights the words that match the query, in order and never overlapping
 * @param code the whole lines that are code, in order and never overlapping
 */
public record Passage(
    MessageRef message,
    @Nullable String author,
    @Nullable Instant date,
    boolean quoted,
    String text,
    List<Range> highlights,
    List<Range> code) {
  /** Characters of the text from {@code start} up to but not including {@code end}. */
  public record Range(int start, int end) {}
}
