package org.listlore.answer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reply to a question.
 *
 * @param answered false if the archive does not seem to cover it; there are then no passages
 * @param passages at most three, best first
 * @param threads at most five, best first; when not answered, the closest ones
 * @param readAs the question as it was understood, if a typo in it was corrected
 * @param notes lines to show the asker, such as why a filter could not be read
 */
public record Answer(
    boolean answered,
    List<Passage> passages,
    List<ThreadOverview> threads,
    @Nullable String readAs,
    List<String> notes) {}
