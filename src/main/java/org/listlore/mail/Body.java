package org.listlore.mail;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A message's whole text, divided into spans that are in order and do not overlap. */
public record Body(String text, List<Span> spans) {
  private static final Pattern QUOTE_MARKS = Pattern.compile("(?m)^(?:[ \\t]*+>)++ ?");

  /** The sender's own words, with a blank line wherever something else stood between them. */
  public String ownWords() {
    return spans.stream()
        .filter(span -> span.kind() == Span.Kind.OWN)
        .map(span -> textOf(span).stripTrailing())
        .collect(Collectors.joining("\n\n"))
        .strip();
  }

  /** The text of one span, without the marks of quotation. */
  public String textOf(Span span) {
    String part = text.substring(span.start(), span.end());
    return span.depth() == 0 ? part : QUOTE_MARKS.matcher(part).replaceAll("");
  }
}
