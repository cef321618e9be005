package org.listlore.cli;

/** Numbers as they read in a sentence. */
final class Counts {
  private Counts() {}

  /** As in "11,621". */
  static String of(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** As in "1 message" and "11,621 messages". */
  static String of(long number, String noun) {
    return of(number) + " " + noun + (number == 1 ? "" : "s");
  }
}
