package org.listlore.answer;

import java.util.List;
import org.listlore.search.DateRange;

/** The mail of a period: how much there was, and the main threads, the busiest first. */
public record Digest(
    DateRange period, int messageCount, int threadCount, List<ThreadOverview> threads) {}
