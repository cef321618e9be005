package org.listlore.ingest;

import java.util.Set;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;

/** Sets HTML out as plain mail: blocks become lines, and blockquotes get {@code >} marks. */
final class HtmlText implements NodeFilter {
  private static final Set<String> UNSEEN = Set.of("head", "script", "style", "title", "template");
  private static final Set<String> PARAGRAPHS =
      Set.of("p", "blockquote", "table", "ul", "ol", "h1", "h2", "h3", "h4", "h5", "h6");
  private static final Set<String> LINES =
      Set.of("div", "li", "tr", "pre", "dt", "dd", "hr", "section", "article", "address", "center");

  /** Deeper quotes look alike, and their marks would outweigh the text. */
  private static final int DEEPEST_QUOTE = 20;

  private final StringBuilder text = new StringBuilder();
  private int quoteDepth;
  private int lastDepth;
  private int preformatted;
  private int owedBreaks;
  private boolean owedSpace;

  private HtmlText() {}

  static String of(String html) {
    return of(Jsoup.parse(html).body());
  }

  static String of(Element element) {
    HtmlText reader = new HtmlText();
    element.filter(reader);
    return reader
        .text
        .toString()
        .lines()
        .map(line -> line.equals("-- ") ? line : line.stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof TextNode words) {
      PlainText.clean(words.getWholeText()).chars().forEach(c -> take((char) c));
    } else if (node instanceof Element element) {
      if (UNSEEN.contains(element.normalName())) {
        return FilterResult.SKIP_ENTIRELY;
      }
      edge(element, 1);
      switch (element.normalName()) {
        case "br" -> owedBreaks++;
        case "li" -> write("- ");
        case "hr" -> {
          write("_".repeat(32));
          owedBreaks = 1;
        }
        case "td", "th" -> owedSpace = true;
        default -> {}
      }
    }
    return FilterResult.CONTINUE;
  }

  @Override
  public FilterResult tail(Node node, int depth) {
    if (node instanceof Element element) {
      if (element.normalName().equals("a")) {
        showTarget(element);
      }
      edge(element, -1);
    }
    return FilterResult.CONTINUE;
  }

  /** Steps into an element, or out of it. */
  private void edge(Element element, int step) {
    String name = element.normalName();
    if (PARAGRAPHS.contains(name)) {
      // Outlook makes a paragraph of every line.
      owedBreaks = Math.max(owedBreaks, element.hasClass("MsoNormal") ? 1 : 2);
    } else if (LINES.contains(name)) {
      owedBreaks = Math.max(owedBreaks, 1);
    }
    quoteDepth += name.equals("blockquote") ? step : 0;
    preformatted += name.equals("pre") ? step : 0;
  }

  /** Keeps the URL of a link whose words do not give it. */
  private void showTarget(Element link) {
    String target = HeaderText.oneLine(link.attr("href"));
    String words = link.text();
    if (target.startsWith("http") && !words.isEmpty() && !words.contains(".")) {
      owedSpace = true;
      write("<" + target + ">");
    }
  }

  private void take(char c) {
    if (c == '\n' && preformatted > 0) {
      owedBreaks++;
    } else if (c <= ' ' && preformatted == 0) {
      owedSpace = true;
    } else {
      write(c == '\u00a0' ? " " : String.valueOf(c));
    }
  }

  private void write(String words) {
    int depth = Math.min(quoteDepth, DEEPEST_QUOTE);
    if (text.isEmpty() || owedBreaks > 0) {
      if (!text.isEmpty()) {
        text.append('\n');
        text.append(owedBreaks > 1 ? ">".repeat(Math.min(depth, lastDepth)) + "\n" : "");
      }
      text.append(">".repeat(depth)).append(depth > 0 ? " " : "");
    } else if (owedSpace && text.charAt(text.length() - 1) != ' ') {
      text.append(' ');
    }
    text.append(words);
    owedBreaks = 0;
    owedSpace = false;
    lastDepth = depth;
  }
}
