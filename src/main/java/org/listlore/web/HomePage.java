package org.listlore.web;

import java.util.ArrayList;
import java.util.List;
import org.listlore.answer.ArchiveStats;
import org.listlore.answer.ThreadChoice;
import org.listlore.search.SearchRequest;
import org.listlore.search.Sort;

/** What the reader's first page shows. */
record HomePage(List<Shelf> lists, List<ThreadChoice> largest) {
  private static final int THREADS = 10;

  /**
   * One list.
   *
   * @param address the search for its newest threads
   */
  record Shelf(String name, String facts, String address) {}

  static HomePage of(ArchiveStats stats, List<ThreadChoice> largest) {
    List<Shelf> lists = new ArrayList<>();
    stats
        .lists()
        .forEach(
            (name, counts) ->
                lists.add(
                    new Shelf(
                        Show.text(name),
                        String.join(
                            " · ",
                            Show.count(counts.messages(), "message"),
                            Show.count(counts.threads(), "thread"),
                            Show.days(counts.first(), counts.last())),
                        SearchPage.address(
                            SearchRequest.withFilter("", "list", name), Sort.NEWEST, 0))));
    return new HomePage(lists, largest.stream().limit(THREADS).toList());
  }
}
