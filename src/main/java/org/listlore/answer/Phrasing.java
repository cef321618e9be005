package org.listlore.answer;

import java.util.List;
import java.util.Set;
import org.listlore.index.Token;
import org.listlore.search.English;
import org.listlore.search.Reading;

/** What the wording of a sentence says about its part in a discussion. */
final class Phrasing {
  /** A courtesy is short; "Thanks, but that fails when…" goes on to say something. */
  private static final int LONGEST_COURTESY = 9;

  private static final Set<String> COURTESIES =
      English.words(
          "hi hello hey dear greetings thanks thank thx cheers regards best sincerely sorry apologies congratulations congrats welcome yours hope hth kind");
  private static final Set<String> BACK_REFERENCES =
      English.words(
          "it this that these those they he she such but and or so also however then otherwise thus hence therefore which instead besides plus yes yeah yep no nope indeed likewise similarly again same ditto");
  private static final Set<String> STANCES =
      English.words(
          "propose proposal proposing suggest suggestion recommend should prefer agree disagree think believe idea need needs want must");

  private Phrasing() {}

  /** A greeting, thanks, a sign-off, or a line with hardly a word in it. */
  static boolean isCourtesy(Reading.Line line) {
    List<Token> tokens = line.tokens();
    if (line.sentence().code()) {
      return false;
    }
    if (tokens.isEmpty()) {
      return true;
    }
    String text = line.sentence().text();
    boolean unfinished = ".?!:)".indexOf(text.charAt(text.length() - 1)) < 0;
    return (tokens.size() <= LONGEST_COURTESY && COURTESIES.contains(tokens.get(0).word()))
        || (tokens.size() <= 3 && unfinished && line.sentence().opensParagraph());
  }

  /** Whether a sentence opens by pointing at something said before it. */
  static boolean leansBack(Reading.Line line) {
    List<Token> tokens = line.tokens();
    return !tokens.isEmpty()
        && !line.sentence().code()
        && (BACK_REFERENCES.contains(tokens.get(0).word())
            || (tokens.size() > 1
                && tokens.get(0).word().equals("for")
                && tokens.get(1).word().matches("example|instance")));
  }

  /** Whether a sentence is unfinished without what follows it. */
  static boolean leansForward(Reading.Line line) {
    return !line.sentence().code()
        && (line.sentence().text().endsWith(":") || line.sentence().text().endsWith(","));
  }

  static boolean takesStance(Reading.Line line) {
    return line.has(STANCES::contains);
  }
}
