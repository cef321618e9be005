package org.listlore.answer;

import java.util.List;

/**
 * Threads with newly stored matching mail, in order of arrival.
 *
 * @param sequence the last change that was looked at, from which to go on next time
 */
public record Arrivals(List<Hit> hits, long sequence) {}
