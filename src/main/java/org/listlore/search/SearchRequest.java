package org.listlore.search;

/**
 * One page of a search.
 *
 * @param query any text; filters are written in it, as in {@code from:"Ada Quill" after:"Feb 2014"}
 * @param page counted from 0
 */
public record SearchRequest(String query, Sort sort, int page, int pageSize) {
  public SearchRequest {
    if (page < 0 || pageSize < 1) {
      throw new IllegalArgumentException("A page is counted from 0 and holds at least one result");
    }
  }

  /** A query with one more filter, such as a command's {@code from} option. */
  public static String withFilter(String query, String filter, String value) {
    return (filter + ":\"" + value.replaceAll("[\"“”„«»]", " ").strip() + "\" " + query).strip();
  }
}
