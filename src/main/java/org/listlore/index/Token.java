package org.listlore.index;

/**
 * A word of a text, as it is indexed.
 *
 * @param term lower-case, without accents, and stemmed
 * @param word the same, not stemmed
 * @param position counts parts; a compound has the position of its first part
 */
public record Token(String term, String word, Shape shape, int position, int start, int end) {
  /** How a token relates to the text. Every letter of a text is in exactly one part. */
  public enum Shape {
    /** A plain word, or one word of an identifier. */
    PART,
    /** A whole identifier or path, such as {@code as_c_str} or {@code std::io}. */
    COMPOUND,
    /** An identifier with the sign before it, such as {@code &mut} or {@code #[test}. */
    SIGNED
  }
}
