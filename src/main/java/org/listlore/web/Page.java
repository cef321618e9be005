package org.listlore.web;

/** What the reader makes of a request. */
sealed interface Page {
  record Html(String text) implements Page {}

  /** The content is at another, relative, address. */
  record Elsewhere(String location) implements Page {}

  /** There is no such thing, or none that may be shown. Visitors cannot tell which. */
  record Missing() implements Page {}

  record Busy() implements Page {}
}
