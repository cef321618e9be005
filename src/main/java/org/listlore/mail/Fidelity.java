package org.listlore.mail;

/**
 * How much of a message its source kept, best first. The best copy of a message is the one shown.
 */
public enum Fidelity {
  /** Headers and line breaks as the list's archiver wrote them: mbox, Maildir or a single mail. */
  INTACT,
  /** A message's web page: author, date, subject and body, but few other headers. */
  PAGE,
  /** An archive that lost its line breaks, and whatever looked like an HTML tag. */
  FLATTENED,
  /** The text of a saved page: a body with no headers at all. */
  HEADERLESS
}
