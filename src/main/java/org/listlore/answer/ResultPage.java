package org.listlore.answer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of search results, one for each thread.
 *
 * @param page counted from 0; the last page, if the one asked for lies beyond it
 * @param total how many threads match
 * @param notes lines to show the asker: an ambiguous date, or the filter that emptied the list
 * @param didYouMean a corrected query that has results, when this one has none
 */
public record ResultPage(
    List<Hit> hits,
    int page,
    int pageCount,
    int total,
    List<String> notes,
    @Nullable String didYouMean) {}
