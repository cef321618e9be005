package org.listlore.mail;

import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Subject lines without what mailers and lists put in front of them. */
public final class Subjects {
  private static final Pattern PREFIXES =
      Pattern.compile(
          "(?iu)^(?:\\s*+(?:re|fwd?|aw|sv|wg|tr|antw|odp|res|回复|答复)\\s?(?:\\[\\d+]|\\(\\d+\\))?\\s?[:：])*+\\s*+");
  private static final Pattern TAG = Pattern.compile("^\\[([^\\]\\s]++)]");

  private Subjects() {}

  /** A subject as a title: no "Re:", and no tag that names one of the lists. Other tags stay. */
  public static String title(String subject, Collection<String> lists) {
    String rest = PREFIXES.matcher(subject).replaceFirst("");
    for (Matcher tag = TAG.matcher(rest);
        tag.find() && lists.stream().anyMatch(tag.group(1)::equalsIgnoreCase);
        tag = TAG.matcher(rest)) {
      rest = PREFIXES.matcher(rest.substring(tag.end())).replaceFirst("");
    }
    return rest.strip();
  }
}
