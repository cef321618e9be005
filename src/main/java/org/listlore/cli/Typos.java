package org.listlore.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Guesses which name someone meant. */
final class Typos {
  private Typos() {}

  /** The known name that is nearest to what was typed, if any is near. */
  static Optional<String> meant(String typed, List<String> known) {
    return known.stream()
        .filter(name -> distance(typed, name) <= Math.max(2, name.length() / 3))
        .min(Comparator.comparingInt(name -> distance(typed, name)));
  }

  /** How many letters must be added, dropped or changed to turn one name into the other. */
  private static int distance(String typed, String known) {
    int[] row = IntStream.rangeClosed(0, known.length()).toArray();
    for (int i = 0; i < typed.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < known.length(); j++) {
        boolean same = Character.toLowerCase(typed.charAt(i)) == known.charAt(j);
        int cost = Math.min(diagonal + (same ? 0 : 1), Math.min(row[j], row[j + 1]) + 1);
        diagonal = row[j + 1];
        row[j + 1] = cost;
      }
    }
    return row[known.length()];
  }
}
