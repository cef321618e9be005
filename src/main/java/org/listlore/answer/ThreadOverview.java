package org.listlore.answer;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.MessageRef;

/**
 * A thread at a glance.
 *
 * @param opening its first message, which is where a link to the thread leads
 * @param participants the names of those who wrote, most messages first
 * @param summary about five sentences in reading order
 * @param brief the one or two of those that say most, for where there is little room
 */
public record ThreadOverview(
    String id,
    @Nullable String subject,
    MessageRef opening,
    @Nullable Instant firstDate,
    @Nullable Instant lastDate,
    List<String> participants,
    int messageCount,
    List<Passage> summary,
    List<Passage> brief) {}
