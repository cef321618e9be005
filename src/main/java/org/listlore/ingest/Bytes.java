package org.listlore.ingest;

import java.util.Arrays;

/** Collects the bytes of one message, and drops those far enough past the limit to prove it. */
final class Bytes {
  private static final int USUAL_SIZE = 64 * 1024;
  private static final int MOST = Limits.MESSAGE_BYTES + 2;

  private byte[] bytes = new byte[USUAL_SIZE];
  private int length;

  void append(byte[] source, int start, int end) {
    int count = Math.min(end - start, MOST - length);
    if (length + count > bytes.length) {
      int wanted = Math.max(length + count, bytes.length * 2);
      bytes = Arrays.copyOf(bytes, wanted >= Limits.MESSAGE_BYTES ? MOST : wanted);
    }
    System.arraycopy(source, start, bytes, length, count);
    length += count;
  }

  /** Whether the bytes end as a message in an mbox should, with a whole line. */
  boolean endsLine() {
    return length > 0 && bytes[length - 1] == '\n';
  }

  /** Hands over the bytes, less the blank line that ends a message in an mbox, and starts anew. */
  byte[] take() {
    boolean blankLine = endsLine() && length >= 2 && bytes[length - 2] == '\n';
    byte[] taken = length == MOST ? bytes : Arrays.copyOf(bytes, blankLine ? length - 1 : length);
    bytes = bytes.length > USUAL_SIZE ? new byte[USUAL_SIZE] : bytes;
    length = 0;
    return taken;
  }
}
