package org.listlore.answer;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.listlore.index.Words;
import org.listlore.mail.MailThread;
import org.listlore.search.English;
import org.listlore.search.Reading;
import org.listlore.text.Contribution;

/**
 * How much each sentence of one thread deserves a place in its summary. The scale is roughly the
 * share of readers who would pick it.
 */
final class Salience {
  /** Writers get to the point early. */
  private static final double LATE = -0.08;

  /** The subject says what the thread is about. */
  private static final double ON_SUBJECT = 0.25;

  /** So do the words that many of its messages share. */
  private static final double CENTRAL = 0.12;

  /** A sentence that others picked out to quote is one that mattered. */
  private static final double ECHO = 0.09;

  /** A message that drew replies moved the discussion. */
  private static final double REPLIED_TO = 0.03;

  /** What the opening message asks or proposes is the reason for the thread. */
  private static final double OPENING_POINT = 0.12;

  /** A direct reply to the opening message is where its answer is. */
  private static final double FIRST_REPLY = 0.04;

  /** "I disagree" and "we should" mark the positions. */
  private static final double STANCE = 0.04;

  /** A decision outlasts the arguments. */
  private static final double DECISION = 0.1;

  /** Headings, list items and addresses have no full stop. */
  private static final double UNFINISHED = -0.13;

  /** Text with hardly an "of" or a "the" is a log, a table or a title. */
  private static final double NOT_PROSE = -0.15;

  /** A sentence that opens in lower case often began before a piece of code. */
  private static final double RUNS_ON = -0.07;

  /** "That would break it" makes no sense alone. */
  private static final double LEANS_BACK = -0.1;

  /** Nor does a sentence that ends with a colon. */
  private static final double LEANS_FORWARD = -0.1;

  /** For each word of substance that a sentence has fewer than {@link #ENOUGH_TERMS}. */
  private static final double THIN = -0.04;

  /** A long sentence, or one with a link, is hard to read; twice so if cut, or led by the link. */
  private static final double UNWIELDY = -0.08;

  /** Quoted mail from outside the thread is background, unless the thread opens with it. */
  private static final double SECOND_HAND = -0.2;

  private static final int ENOUGH_TERMS = 6;
  private static final int LONG = 280;

  private final Echoes echoes;
  private final String first;
  private final Set<String> subject;
  private final Map<String, Integer> replies = new HashMap<>();
  private final Map<String, Double> spread = new HashMap<>();

  Salience(MailThread thread, List<Remark> remarks) {
    echoes = new Echoes(thread);
    first = remarks.get(0).contribution().message().id();
    subject = English.topicsOf(Words.partsOf(Objects.toString(thread.subject(), "")));
    thread
        .messages()
        .forEach(message -> replies.merge(Objects.toString(message.parent()), 1, Integer::sum));
    Map<String, BitSet> turns = new HashMap<>();
    for (Remark remark : remarks) {
      remark
          .terms()
          .forEach(term -> turns.computeIfAbsent(term, key -> new BitSet()).set(remark.turn()));
    }
    double all = Math.log(2.0 + remarks.get(remarks.size() - 1).turn());
    turns.forEach((term, used) -> spread.put(term, Math.log(used.cardinality()) / all));
  }

  double of(Remark remark) {
    return topic(remark) + role(remark) + form(remark);
  }

  private double topic(Remark remark) {
    double onSubject = 0;
    double central = 0;
    for (String term : remark.terms()) {
      onSubject += subject.contains(term) ? 1 : 0;
      central += spread.getOrDefault(term, 0.0);
    }
    return ON_SUBJECT * onSubject / (subject.size() + 1)
        + CENTRAL * central / Math.sqrt(remark.terms().size() + 3.0);
  }

  private double role(Remark remark) {
    Reading.Line line = remark.line();
    Contribution contribution = remark.contribution();
    boolean opening = remark.turn() == 0;
    return LATE * Math.log1p(remark.place())
        + ECHO * Math.log1p(echoes.of(contribution, line.sentence()))
        + REPLIED_TO * Math.log1p(replies.getOrDefault(contribution.message().id(), 0))
        + (opening && (line.sentence().asks() || Phrasing.proposes(line)) ? OPENING_POINT : 0)
        + (first.equals(contribution.message().parent()) ? FIRST_REPLY : 0)
        + (Phrasing.takesStance(line) ? STANCE : 0)
        + (line.has(English::reportsDecision) ? DECISION : 0)
        + (contribution.quoted() && !opening ? SECOND_HAND : 0);
  }

  private static double form(Remark remark) {
    Reading.Line line = remark.line();
    String text = remark.text();
    return (Phrasing.isFinished(line) ? 0 : UNFINISHED)
        + (Character.isLowerCase(text.charAt(0)) ? RUNS_ON : 0)
        + (Phrasing.isProse(line) ? 0 : NOT_PROSE)
        + (Phrasing.leansBack(line) || Phrasing.pointsBack(line) ? LEANS_BACK : 0)
        + (Phrasing.leansForward(line) ? LEANS_FORWARD : 0)
        + THIN * Math.max(0, ENOUGH_TERMS - remark.terms().size())
        + (text.length() > LONG || text.contains("://") ? UNWIELDY : 0)
        + (text.startsWith("http") ? UNWIELDY : 0)
        + (text.length() > Summarizer.LONGEST_LINE ? UNWIELDY : 0);
  }
}
