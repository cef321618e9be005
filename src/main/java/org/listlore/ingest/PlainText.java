package org.listlore.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Undoes what mailers and archivers do to plain text. */
final class PlainText {
  private static final String SIGNATURE_MARK = "-- ";
  private static final String ESCAPED_FROM = ">From ";

  private static final Pattern UUENCODED =
      Pattern.compile("(?m)^begin [0-7]{3,4} (.{1,200}+)\n(?:[ -`]{0,63}+\n)++end$");
  private static final Pattern SCRUBBED =
      Pattern.compile(
          "(?m)^An? [^\n]{1,80}? was scrubbed\\.\\.\\.\nName: (?!not available$)(.{1,200})$");

  private PlainText() {}

  /** The text of a part of the given type. */
  static Content of(String decoded, MimeValue type) {
    String text = withLineFeeds(decoded);
    if (type.has("format", "flowed")) {
      text = unflow(text, type.has("delsp", "yes"));
    }
    if (text.contains(ESCAPED_FROM)) {
      text = unescapeFrom(text);
    }
    List<String> attachments = new ArrayList<>();
    if (text.contains(" was scrubbed...\nName: ")) {
      SCRUBBED.matcher(text).results().forEach(note -> attachments.add(name(note.group(1))));
    }
    if (text.contains("\nend") && text.contains("begin ")) {
      UUENCODED.matcher(text).results().forEach(file -> attachments.add(name(file.group(1))));
      text = UUENCODED.matcher(text).replaceAll("");
    }
    return new Content(text, List.copyOf(attachments));
  }

  /** The text without blank lines before it or white space after it. */
  static String trim(String text) {
    int start = 0;
    for (int i = 0; i < text.length() && text.charAt(i) <= ' '; i++) {
      start = text.charAt(i) == '\n' ? i + 1 : start;
    }
    return text.substring(start).stripTrailing();
  }

  static String withLineFeeds(String text) {
    String lines = text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    return lines.replace("\0", "").replace("\ufeff", "");
  }

  private static String name(String text) {
    return Objects.requireNonNullElse(HeaderText.decode(text), text).strip();
  }

  /** A ">From " with no quoted line beside it was escaped by some mail server on the way. */
  private static String unescapeFrom(String text) {
    String[] lines = text.split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      if (lines[i].startsWith(ESCAPED_FROM)
          && (i == 0 || !(lines[i - 1].startsWith(">") || lines[i - 1].endsWith("wrote:")))
          && (i + 1 == lines.length || !lines[i + 1].startsWith(">"))) {
        lines[i] = lines[i].substring(1);
      }
    }
    return String.join("\n", lines);
  }

  /** Joins the lines that RFC 3676 marks as soft, by a space at their end. */
  private static String unflow(String text, boolean deleteSpace) {
    StringBuilder out = new StringBuilder(text.length());
    int openDepth = -1;
    for (String line : text.split("\n", -1)) {
      int depth = 0;
      while (line.startsWith(">", depth)) {
        depth++;
      }
      String words = line.substring(line.startsWith(" ", depth) ? depth + 1 : depth);
      // Mailers pad the marks of an inner quote, and often end a paragraph on a soft line.
      if (depth != openDepth
          || words.isBlank()
          || words.startsWith(">")
          || words.equals(SIGNATURE_MARK)) {
        out.append(out.isEmpty() ? "" : "\n").append(">".repeat(depth));
        out.append(depth > 0 && !words.isEmpty() ? " " : "");
      }
      boolean soft = words.endsWith(" ") && !words.isBlank() && !words.equals(SIGNATURE_MARK);
      out.append(words, 0, words.length() - (soft && deleteSpace ? 1 : 0));
      openDepth = soft ? depth : -1;
    }
    return out.toString();
  }
}
