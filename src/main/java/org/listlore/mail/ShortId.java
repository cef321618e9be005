package org.listlore.mail;

import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The ids of messages and threads: ten characters for people, 50 bits for the store. The first two
 * characters follow the date, so that mail of one time is stored close together.
 */
public final class ShortId {
  /** Crockford's alphabet, which has no letter that looks like a digit. */
  private static final String DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";

  private static final int LENGTH = 10;
  private static final int HASH_BITS = 40;
  private static final int PERIODS = 1 << (5 * LENGTH - HASH_BITS);
  private static final long PERIOD_SECONDS = Duration.ofDays(32).toSeconds();

  private ShortId() {}

  static long of(@Nullable Instant date, long hash) {
    long period = date == null ? 0 : Math.floorMod(date.getEpochSecond() / PERIOD_SECONDS, PERIODS);
    return period << HASH_BITS | hash >>> (Long.SIZE - HASH_BITS);
  }

  public static String format(long id) {
    char[] text = new char[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      text[i] = DIGITS.charAt((int) (id >>> (5 * (LENGTH - 1 - i))) & 31);
    }
    return new String(text);
  }

  /** The number that an id stands for, in either case, or empty if the text is not an id. */
  public static OptionalLong parse(String text) {
    if (text.length() != LENGTH) {
      return OptionalLong.empty();
    }
    long id = 0;
    for (int i = 0; i < LENGTH; i++) {
      int digit = DIGITS.indexOf(Character.toLowerCase(text.charAt(i)));
      if (digit < 0) {
        return OptionalLong.empty();
      }
      id = id << 5 | digit;
    }
    return OptionalLong.of(id);
  }
}
