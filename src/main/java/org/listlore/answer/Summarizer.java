package org.listlore.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.listlore.index.Words;
import org.listlore.mail.MailThread;
import org.listlore.mail.Message;
import org.listlore.search.Corpus;
import org.listlore.search.English;
import org.listlore.search.Reading;
import org.listlore.text.Contribution;
import org.listlore.text.Sentence;
import org.listlore.text.Urls;

/** Picks the sentences that tell a thread's story. */
final class Summarizer {
  static final int SENTENCES = 5;
  private static final int LONGEST_LINE = 320;
  private static final int LINES_PER_MESSAGE = 40;

  record Option(
      Contribution contribution,
      Reading.Line line,
      int order,
      Map<String, Double> f,
      Set<String> terms) {}

  record Summary(List<Passage> lines, List<Passage> brief) {}

  static List<Option> options(MailThread thread, Corpus corpus) {
    Echoes echoes = new Echoes(thread);
    List<Option> options = new ArrayList<>();
    Set<String> subject = new HashSet<>();
    Words.partsOf(Objects.toString(thread.subject(), "")).stream()
        .filter(t -> !English.isFiller(t.word()))
        .forEach(t -> subject.add(t.term()));
    Map<String, Integer> spread = new HashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    Map<String, Integer> replies = new HashMap<>();
    thread.messages().forEach(m -> replies.merge(Objects.toString(m.parent()), 1, Integer::sum));
    int n = 0;
    for (Message message : thread.messages()) {
      for (Contribution contribution : Contribution.of(message)) {
        List<Sentence> sentences = contribution.sentences();
        List<Reading.Line> lines =
            sentences.stream()
                .limit(LINES_PER_MESSAGE)
                .map(s -> new Reading.Line(s, Words.partsOf(s.text()), 0))
                .filter(l -> !l.sentence().code() && !Phrasing.isCourtesy(l))
                .toList();
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < lines.size(); i++) {
          Reading.Line line = lines.get(i);
          String text = line.sentence().text();
          Set<String> terms = new HashSet<>();
          Words.partsOf(Urls.without(text)).stream()
              .filter(t -> !English.isFiller(t.word()))
              .forEach(t -> terms.add(t.term()));
          seen.addAll(terms);
          terms.forEach(t -> counts.merge(t, 1, Integer::sum));
          Map<String, Double> f = new LinkedHashMap<>();
          f.put("opening", n == 0 ? 1.0 : 0);
          f.put("last", n == thread.messages().size() - 1 ? 1.0 : 0);
          f.put("msgpos", n / (double) thread.messages().size());
          f.put("pos", Math.log(1 + i));
          f.put("first", i == 0 ? 1.0 : 0);
          f.put("final", i == lines.size() - 1 ? 1.0 : 0);
          f.put("msglen", Math.log(lines.size()));
          f.put("len", Math.log(1 + Math.min(terms.size(), 16)));
          f.put("toolong", text.length() > LONGEST_LINE ? 1.0 : 0);
          f.put("asks", line.sentence().asks() ? 1.0 : 0);
          f.put("asksopen", line.sentence().asks() && n == 0 ? 1.0 : 0);
          f.put("echo", Math.log(1 + echoes.of(contribution, line.sentence())));
          f.put("back", Phrasing.leansBack(line) ? 1.0 : 0);
          f.put("forward", Phrasing.leansForward(line) ? 1.0 : 0);
          f.put("stance", Phrasing.takesStance(line) ? 1.0 : 0);
          f.put("decision", line.has(English::reportsDecision) ? 1.0 : 0);
          f.put("reason", line.has(English::givesReason) ? 1.0 : 0);
          f.put("we", line.has(w -> w.equals("we")) ? 1.0 : 0);
          f.put("me", line.has(w -> w.equals("i") || w.equals("im")) ? 1.0 : 0);
          f.put("url", text.contains("://") ? 1.0 : 0);
          f.put("ended", ".?!".indexOf(text.charAt(text.length() - 1)) >= 0 ? 1.0 : 0);
          f.put("upper", Character.isUpperCase(text.charAt(0)) ? 1.0 : 0);
          f.put(
              "function",
              line.tokens().stream().filter(t -> English.isFiller(t.word())).count() * 5
                      >= line.tokens().size()
                  ? 1.0
                  : 0);
          f.put(
              "subject", terms.stream().filter(subject::contains).count() / (subject.size() + 1.0));
          f.put("replies", Math.log(1 + replies.getOrDefault(message.id(), 0)));
          f.put(
              "starter",
              n > 0 && message.author().key().equals(thread.messages().get(0).author().key())
                  ? 1.0
                  : 0);
          f.put("quoted", contribution.quoted() ? 1.0 : 0);
          options.add(new Option(contribution, line, options.size(), f, terms));
        }
        seen.forEach(t -> spread.merge(t, 1, Integer::sum));
      }
      n++;
    }
    for (Option o : options) {
      o.f()
          .put(
              "central",
              o.terms().stream().mapToDouble(t -> Math.log(spread.getOrDefault(t, 1))).sum()
                  / Math.sqrt(o.terms().size() + 3));
      o.f()
          .put(
              "frequent",
              o.terms().stream().mapToDouble(t -> Math.log(counts.getOrDefault(t, 1))).sum()
                  / Math.sqrt(o.terms().size() + 3));
    }
    return options;
  }

  static Summary of(MailThread thread, Corpus corpus) {
    List<Option> best =
        options(thread, corpus).stream()
            .sorted(
                Comparator.comparingDouble(
                    o ->
                        -(o.f().getOrDefault("len", 0.0)
                            + o.f().getOrDefault("opening", 0.0) * 0.5
                            - 0.4 * o.f().getOrDefault("pos", 0.0)
                            - o.f().getOrDefault("back", 0.0)
                            + o.f().getOrDefault("subject", 0.0))))
            .limit(SENTENCES)
            .sorted(Comparator.comparingInt(Option::order))
            .toList();
    List<Passage> lines =
        best.stream()
            .map(o -> Excerpts.of(o.contribution(), List.of(o.line()), token -> 0, LONGEST_LINE))
            .toList();
    return new Summary(lines, lines.subList(0, Math.min(2, lines.size())));
  }
}
