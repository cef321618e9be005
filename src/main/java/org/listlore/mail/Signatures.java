package org.listlore.mail;

import java.util.regex.Pattern;

/** Finds a signature that no dashes announce: a last few short lines of titles and contacts. */
final class Signatures {
  private static final Pattern PHONE =
      Pattern.compile(
          "(?i)\\b(?:tel|phone|fax|mobile|cell|voice|office|ph|mob)\\b\\W{0,12}\\d{2,}"
              + "|\\+\\d{1,3}[ (.-]{1,2}\\d[\\d ().-]{6,18}|\\(?\\b\\d{3}[) .-]{1,2}\\d{3}[ .-]\\d{4}\\b");
  private static final Pattern CONTACT =
      Pattern.compile(
          "(?i)^\\W{0,3}(?:e-?mail|web|www|blog|skype|jabber|xmpp|icq|twitter|pgp|gpg)\\b.{0,20}:");
  private static final Pattern SIGN_OFF =
      Pattern.compile(
          "(?i).{0,24}\\b(?:regards|cheers|thanks|thank you|best|sincerely|wishes|yours)\\b.{0,16}");

  private static final int MOST_LINES = 9;
  private static final int LONGEST_LINE = 100;
  private static final int LONGEST_NAME = 32;

  private final Lines lines;
  private final Author author;

  Signatures(Lines lines, Author author) {
    this.lines = lines;
    this.author = author;
  }

  /** Whether text holds a URL or an e-mail address, also one spelled with "at". */
  static boolean hasAddress(String text) {
    if (text.contains("://") || text.contains("www.") || text.indexOf('@') > 0) {
      return true;
    }
    for (int at = text.indexOf(" at "); at >= 0; at = text.indexOf(" at ", at + 1)) {
      int dot = text.indexOf('.', at);
      int space = text.indexOf(' ', at + 4);
      if (dot > 0 && dot + 1 < (space < 0 ? text.length() : space)) {
        return true;
      }
    }
    return false;
  }

  /** The line at which a signature starts among the last of these, or their end if none does. */
  int start(int first, int end) {
    int from = end - 1;
    while (from > first && !lines.isBlank(from - 1) && !lines.isRule(from)) {
      from--;
    }
    if (end - from > MOST_LINES || (from == first && end - from == 1)) {
      return end;
    }
    if (from == end - 1) {
      boolean signed = lines.startsWith(from, "--") || namesAuthor(from);
      return signed && isCard(from, end) && hasAddress(lines.content(from)) ? from : end;
    }
    for (int line = from; line < end - 1; line++) {
      if (isName(line) && isCard(line + 1, end)) {
        boolean signedAbove = line > from && lines.last(line - 1) == ',';
        if (namesAuthor(line) || hasContact(line + 1, end) || (signedAbove && end - line <= 5)) {
          return line + 1; // The name is a sign-off, and those are the writer's own.
        }
      }
    }
    int start = SIGN_OFF.matcher(lines.content(from)).matches() ? from + 1 : from;
    boolean titled =
        namesAuthor(start) || (lines.isRule(start) && start + 1 < end && namesAuthor(start + 1));
    return from > first && isCard(start, end) && (titled || hasContact(start, end)) ? start : end;
  }

  /** Whether no line is code, a footnote, a list item or a sentence that runs on. */
  private boolean isCard(int from, int end) {
    int sentences = 0;
    for (int line = from; line < end; line++) {
      char first = lines.first(line);
      if (lines.length(line) > LONGEST_LINE
          || ";{}".indexOf(lines.last(line)) >= 0
          || first == '['
          || first == '$'
          || lines.startsWith(line, "PS")
          || lines.startsWith(line, "P.S")) {
        return false;
      }
      sentences += lowerCaseWords(line) >= 5 ? 1 : 0;
    }
    return sentences * 3 <= end - from;
  }

  private int lowerCaseWords(int line) {
    int count = 0;
    for (int at = lines.contentStart(line) + 1; at < lines.end(line); at++) {
      count +=
          lines.text.charAt(at - 1) == ' ' && Character.isLowerCase(lines.text.charAt(at)) ? 1 : 0;
    }
    return count;
  }

  private boolean hasContact(int from, int end) {
    for (int line = from; line < end; line++) {
      String content = lines.content(line);
      if (CONTACT.matcher(content).lookingAt() || PHONE.matcher(content).find()) {
        return true;
      }
    }
    return false;
  }

  /** One to four capitalised words and nothing else, or the sender's name as they spell it. */
  private boolean isName(int line) {
    if (lines.length(line) > LONGEST_NAME || lines.last(line) == ',' || lines.last(line) == ':') {
      return false;
    }
    String content = lines.content(line);
    boolean letters =
        content.chars().allMatch(c -> Character.isLetter(c) || " .-'".indexOf(c) >= 0);
    return letters
        && !SIGN_OFF.matcher(content).matches()
        && (namesAuthor(line)
            || (Character.isUpperCase(lines.first(line)) && lowerCaseWords(line) == 0));
  }

  private boolean namesAuthor(int line) {
    String name = author.name();
    if (name == null || name.length() < 4) {
      return false;
    }
    int start = lines.contentStart(line);
    while (start < lines.end(line) && !Character.isLetter(lines.text.charAt(start))) {
      start++;
    }
    return lines.text.regionMatches(true, start, name, 0, name.length());
  }
}
