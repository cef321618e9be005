package org.listlore.answer;

import java.time.YearMonth;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * How a topic was discussed over time.
 *
 * @param months matching messages in every month from the first mention to the last, zeros included
 * @param keyThreads the main threads, oldest first
 * @param notes lines to show the asker
 */
public record Timeline(
    SortedMap<YearMonth, Integer> months,
    @Nullable Hit firstMention,
    List<ThreadOverview> keyThreads,
    List<String> notes) {}
