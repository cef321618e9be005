package org.listlore.search;

/**
 * The evidence that a contribution answers a question. A candidate's score is the weighted sum, and
 * reads as the log of its odds against the others. Each signal has one weight for when vectors take
 * part and one for keywords alone. docs/answers.md says how they were chosen.
 */
enum Signal {
  /** BM25 finds the names, errors and rare words that a model blurs. */
  KEYWORD(2.6, 4.3),

  /** The closest chunk finds the answer that uses other words. */
  MEANING(4, 0),

  /** BM25 can be won with one rare word; this asks for all of them, in the text or the subject. */
  COVER(1.9, 2.6),

  /** Words within three sentences of each other are about one thing. */
  PASSAGE_COVER(1, 0.4),

  /** Neighbours in the question that are neighbours in the mail are a term of art. */
  PAIRS(0.4, 0.8),

  /** The more of a message is questions, the less of it is answer. */
  ASKS(-3.8, -3),

  /** A message that asks this very question matches it best, and answers nothing. */
  ASKS_THE_SAME(-1.1, -1),

  /** An opening message that tells rather than asks, under the question's words, is the source. */
  ANNOUNCES(1.5, 1.5),

  /** An opening message that asks is where the answer is not. */
  OPENS_ASKING(-0.6, -0.6),

  /** The reply to a message that asks this question is the answer to it. */
  ANSWERS_THE_SAME(1.8, 1.7),

  /** So is, more often than not, a direct reply to an opening message that asks anything. */
  ANSWERS_ASKING(1.1, 0.9),

  /** Direct replies to an opening message stay on its topic; deeper ones drift. */
  ANSWERS_OPENING(0.6, 0.5),

  /** The same drift, by the log of the number of replies between it and the opening. */
  DEPTH(-0.1, -0.15),

  /** "Because" beside the question's words is what a why-question is after. */
  REASON(0.3, 1),

  /** "We decided" beside them settles what other mail only mentions. */
  DECISION(1.3, 1.4),

  /** People quote and answer the messages that matter. */
  REPLIES(0.6, 0.6),

  /** Those who write much on a list tend to know its answers. */
  REGULAR(0.45, 0.42),

  /** A quote that stands in for missing mail is often only a pasted manual or log. */
  SECOND_HAND(-1.2, -1.2),

  /** Asking what someone said all but rules out the others. */
  PERSON(6.3, 6),

  /** So does naming a year, though memory may be a little off. */
  YEAR(4.2, 4.5),

  /** An answer seldom repeats the question's words, but its thread has them. */
  THREAD_KEYWORD(1.4, 3),

  /** The same for meaning. */
  THREAD_MEANING(2.5, 0),

  /** A thread that has all of the words between its messages is about the question. */
  THREAD_COVER(4.5, 4),

  /** A long thread matches something by chance. */
  THREAD_SIZE(-0.5, -0.4),

  /** The thread that good matches link to is the one where the matter was settled. */
  CITED(0.4, 0.4);

  private final double withVectors;
  private final double byKeyword;

  Signal(double withVectors, double byKeyword) {
    this.withVectors = withVectors;
    this.byKeyword = byKeyword;
  }

  double weight(boolean vectors) {
    return vectors ? withVectors : byKeyword;
  }
}
