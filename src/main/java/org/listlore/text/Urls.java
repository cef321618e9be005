package org.listlore.text;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The web addresses in a text. */
public final class Urls {
  private static final Pattern URL =
      Pattern.compile("(?i)https?://[^\\s<>\"]*[^\\s<>\".,;:!?)\\]']");

  private Urls() {}

  public static List<String> in(String text) {
    return text.contains("://")
        ? URL.matcher(text).results().map(MatchResult::group).toList()
        : List.of();
  }

  public static String without(String text) {
    return text.contains("://") ? URL.matcher(text).replaceAll("") : text;
  }
}
