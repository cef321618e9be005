package org.listlore.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.listlore.store.Database;
import org.listlore.store.MailStore;
import org.listlore.text.Contribution;
import org.listlore.text.Sentence;

/**
 * What the benchmark asks of an archive. It is drawn from the archive itself, the same every time,
 * so that any list can be measured and no two archives get easier questions.
 */
final class Workload {
  /** Enough for a minute at fifty a second without a repeat. */
  private static final int QUESTIONS = 4000;

  private static final Pattern PLAIN_QUESTION =
      Pattern.compile("[A-Z][a-z]+(?: [A-Za-z',-]+){5,15}\\?");

  private Workload() {}

  /** Questions of 6 to 16 words that people asked on the list, in a seeded order. */
  static List<String> questions(Path data) {
    Set<String> asked = new TreeSet<>();
    try (Database database = Database.open(data)) {
      new MailStore(database)
          .forEach(
              message ->
                  Contribution.of(message).get(0).sentences().stream()
                      .map(Sentence::text)
                      .filter(PLAIN_QUESTION.asMatchPredicate())
                      .forEach(asked::add));
    }
    List<String> questions = new ArrayList<>(asked);
    Collections.shuffle(questions, new Random(1));
    return questions.subList(0, Math.min(QUESTIONS, questions.size()));
  }

  /** A question's two longest words, as someone would search for it. */
  static String query(String question) {
    return Pattern.compile("[^A-Za-z]+")
        .splitAsStream(question)
        .sorted(Comparator.comparingInt(String::length).reversed())
        .limit(2)
        .collect(Collectors.joining(" "));
  }

  /** The first one to six letters of that search, as autocomplete sees them. */
  static String typing(String question) {
    String query = query(question);
    return query.substring(0, Math.min(query.length(), 1 + question.length() % 6));
  }
}
