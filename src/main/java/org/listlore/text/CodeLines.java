package org.listlore.text;

import java.util.Arrays;
import java.util.List;

/** Tells lines of code, logs and patches from lines of prose, in any programming language. */
final class CodeLines {
  /** A longer line is a paragraph that was never wrapped, whatever it holds. */
  private static final int LONGEST = 240;

  private static final List<String> OPENINGS =
      List.of(
          "//",
          "/*",
          "*/",
          "$ ",
          "#include",
          "#define",
          "#if",
          "#endif",
          "#!",
          "#[",
          "@@ ",
          "diff -",
          "+++ ",
          "--- a/",
          "Traceback (",
          "File \"",
          "}");

  private enum Look {
    CODE,
    PROSE,
    UNSURE,
    BLANK
  }

  private CodeLines() {}

  /** For each line, whether it is code. An unsure or blank line goes with its neighbours. */
  static boolean[] mark(List<String> lines) {
    Look[] looks = new Look[lines.size()];
    Arrays.setAll(looks, i -> look(lines.get(i)));
    markFenced(lines, looks);
    boolean[] code = new boolean[looks.length];
    int start = 0;
    while (start < looks.length) {
      int end = start;
      int sure = 0;
      while (end < looks.length && looks[end] != Look.PROSE) {
        sure += looks[end++] == Look.CODE ? 1 : 0;
      }
      if (sure > 0) {
        markRun(lines, looks, start, end, code);
      }
      start = end + 1;
    }
    return code;
  }

  /** Marks from the first sure line to the last, and on through indented lines that touch them. */
  private static void markRun(
      List<String> lines, Look[] looks, int start, int end, boolean[] code) {
    int first = start;
    while (looks[first] != Look.CODE) {
      first++;
    }
    int last = end - 1;
    while (looks[last] != Look.CODE) {
      last--;
    }
    boolean insideParagraph =
        first == last
            && first > 0
            && looks[first - 1] == Look.PROSE
            && !lines.get(first - 1).endsWith(":")
            && !isIndented(lines.get(first));
    if (insideParagraph) {
      return;
    }
    while (first > start
        && looks[first - 1] == Look.UNSURE
        && (isIndented(lines.get(first - 1)) || isOneWordOrTwo(lines.get(first - 1)))) {
      first--;
    }
    while (last + 1 < end && looks[last + 1] == Look.UNSURE && isIndented(lines.get(last + 1))) {
      last++;
    }
    Arrays.fill(code, first, last + 1, true);
  }

  private static void markFenced(List<String> lines, Look[] looks) {
    int open = -1;
    for (int i = 0; i < looks.length; i++) {
      if (isFence(lines.get(i))) {
        if (open >= 0) {
          Arrays.fill(looks, open, i + 1, Look.CODE);
        }
        open = open < 0 ? i : -1;
      }
    }
  }

  static boolean isFence(String line) {
    int ticks = line.indexOf("```");
    return ticks >= 0
        && line.length() - ticks < 16
        && line.substring(0, ticks).isBlank()
        && line.indexOf('`', ticks + 3) < 0;
  }

  private static boolean isOneWordOrTwo(String line) {
    return Character.isLowerCase(line.charAt(0))
        && line.indexOf(' ') == line.lastIndexOf(' ')
        && !line.endsWith(":")
        && !line.endsWith(".");
  }

  private static boolean isIndented(String line) {
    return line.startsWith("  ") || line.startsWith("\t");
  }

  private static Look look(String line) {
    String text = line.strip();
    if (text.isEmpty()) {
      return Look.BLANK;
    }
    if (text.length() > LONGEST) {
      return Look.PROSE;
    }
    if ((text.charAt(0) == 'd' || !Character.isLowerCase(text.charAt(0)))
        && OPENINGS.stream().anyMatch(text::startsWith)) {
      return Look.CODE;
    }
    int plain = 0;
    int symbolic = 0;
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf(' ', start);
      end = end < 0 ? text.length() : end;
      if (text.startsWith("//", start)) {
        break;
      } else if (isSymbolic(text, start, end)) {
        symbolic++;
      } else if (end - start > 1) {
        plain++;
      }
    }
    char last = text.charAt(text.length() - 1);
    boolean statement = last == '{' || last == '}' || (last == ';' && (symbolic > 0 || plain <= 3));
    boolean sentence = last == '.' || last == '?' || Character.isUpperCase(text.charAt(0));
    if ((statement && plain <= 4 + 2 * symbolic)
        || (symbolic > 0 && !sentence && plain <= symbolic + (isIndented(line) ? 2 : 0))) {
      return Look.CODE;
    }
    return plain >= 5 || (plain >= 2 && sentence && !isIndented(line)) ? Look.PROSE : Look.UNSURE;
  }

  /** Whether a stretch between spaces holds an operator, a call or a subscript. */
  private static boolean isSymbolic(String text, int start, int end) {
    if (text.startsWith("http", start)
        || text.startsWith("<http", start)
        || text.startsWith("`", start)) {
      return false;
    }
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c >= 'a' && c <= 'z') {
        continue;
      }
      char before = i > start ? text.charAt(i - 1) : ' ';
      boolean call =
          (c == '(' || c == '[' || c == '<')
              && (Character.isLetterOrDigit(before) || before == '_' || before == '!');
      boolean position =
          c == ':'
              && i + 1 < end
              && Character.isDigit(text.charAt(i + 1))
              && Character.isLetter(before);
      if (call
          || position
          || (c == '=' && end - start < 40 && !text.startsWith("===", start))
          || c == '{'
          || c == '}'
          || c == '|'
          || c == '^'
          || (c == ':' && before == ':')
          || (c == '>' && before == '-')) {
        return true;
      }
    }
    return false;
  }
}
