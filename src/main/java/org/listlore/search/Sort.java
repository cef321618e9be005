package org.listlore.search;

/** The order of search results. */
public enum Sort {
  RELEVANCE,
  NEWEST,
  OLDEST
}
