package org.listlore.search;

/**
 * Whether the best candidates are about the question at all. Ranks cannot say, since something
 * always comes first, so every input here is on a scale that does not depend on the other
 * candidates. Each is the best among the first few candidates.
 *
 * @param threadCover the share of the question that a candidate's thread holds
 * @param subjectCover the share that its subject holds
 * @param keyword its BM25 score for each unit of the question's weight
 * @param cosine that of its closest chunk; NaN without vectors
 */
record Confidence(double threadCover, double subjectCover, double keyword, double cosine) {

  /** An archive that covers a matter has a thread with nearly all of its words. */
  private static final double THREAD_COVER = 5.1;

  /** A matter that made it into a subject was discussed, not merely mentioned. */
  private static final double SUBJECT_COVER = 2.2;

  /** The words should be used often and together, not once in a long mail. */
  private static final double KEYWORD = 3.8;

  /** A close meaning vouches for a question asked in other words. */
  private static final double COSINE = 3.8;

  /** What the closest chunk scores when it is neither clearly right nor clearly wrong. */
  private static final double MIDDLING_COSINE = 0.5;

  /**
   * Two words meet by chance; half of eight words do not. Times the log of their number, from two
   * up to {@link #LONG}.
   */
  private static final double LENGTH = 3.7;

  /** A name that the archive never uses is usually the very thing that is asked about. */
  private static final double UNKNOWN = -2.5;

  /**
   * Whoever limits a question to a thread or by a filter has said where the answer is, so the words
   * found there count for more.
   */
  private static final double FILTERED = 3;

  /** A question that names one of the list's writers is about the list. */
  private static final double PERSON = 2.5;

  /** Words meet by chance more often in more mail. Times the log of the thousands of messages. */
  private static final double CHANCE = -0.2;

  /** Past this many words, a long text about anything would vouch for itself. */
  private static final int LONG = 8;

  private static final double THRESHOLD = 9.4;

  Confidence or(Confidence other) {
    return new Confidence(
        Math.max(threadCover, other.threadCover),
        Math.max(subjectCover, other.subjectCover),
        Math.max(keyword, other.keyword),
        Math.max(cosine, other.cosine));
  }

  boolean suffices(Question question, int messages) {
    return THREAD_COVER * threadCover
            + SUBJECT_COVER * subjectCover
            + KEYWORD * keyword
            + (Double.isNaN(cosine) ? 0 : COSINE * (cosine - MIDDLING_COSINE))
            + LENGTH * Math.log(Math.max(2, Math.min(LONG, question.terms().size())))
            + CHANCE * Math.log(messages / 1000.0)
            + (question.people().isEmpty() ? 0 : PERSON)
            + UNKNOWN * question.unknown()
            + (question.filter() == null ? 0 : FILTERED * threadCover)
        > THRESHOLD;
  }
}
