package org.listlore.search;

/** The evidence that a contribution answers a question. */
enum Signal {
  KEYWORD(2, 3),
  MEANING(3, 0),
  SECOND_MEANING(0, 0),
  PASSAGE_COVER(1, 1),
  SENTENCE_COVER(0, 0),
  OWN_COVER(1, 1),
  ANY_COVER(0, 0),
  SUBJECT_COVER(0, 0),
  SUBJECT_FIT(0, 0),
  DENSITY(0, 0),
  PAIRS(0, 0),
  LENGTH(0, 0),
  ASKS(-0.5, -0.5),
  ASKS_IT(0, 0),
  REASON(0, 0),
  DECISION(0, 0),
  OPENS(0, 0),
  OPENS_ASKING(0, 0),
  ANSWERS_OPENING(0, 0),
  ANSWERS_QUESTION(0, 0),
  BY_ASKER(0, 0),
  DEPTH(0, 0),
  ORDER(0, 0),
  PARENT_MATCH(0, 0),
  REPLIES(0, 0),
  REPLY_MATCH(0, 0),
  REGULAR(0.1, 0.1),
  PERSON(3, 3),
  YEAR(1.5, 1.5),
  STAND_IN(0, 0),
  THREAD_KEYWORD(0, 0),
  THREAD_MEANING(0, 0),
  THREAD_FOCUS(0, 0),
  THREAD_SUPPORT(0, 0),
  THREAD_COVER(0, 0),
  THREAD_SIZE(0, 0),
  OPENING_MATCH(0, 0),
  CITED(0.3, 0.3);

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
