package org.listlore.store;

import java.nio.ByteBuffer;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one file showed of a month on a pipermail site. Links to the month's messages are worked out
 * from these. They hold hashes only, so nothing of a forgotten message stays behind in them.
 *
 * @param entries in the order in which pipermail numbered them
 */
public record PipermailMonth(YearMonth month, Kind kind, List<Entry> entries) {
  private static final int ENTRY_BYTES = 2 * Integer.BYTES;

  public PipermailMonth {
    entries = List.copyOf(entries);
  }

  /** The kind of file. The names are stored. */
  public enum Kind {
    /** The month's mail, whole; or no entries, for a month known to have had none. */
    TEXT,
    /** The month's mail, cut off before its end. */
    CUT_TEXT,
    /** A page that lists the month's messages. */
    INDEX
  }

  /**
   * One message.
   *
   * @param key in an index, its page's number; otherwise the hash of its Message-ID
   * @param subject the hash of what an index and the mail agree on in its subject
   */
  public record Entry(int key, int subject) {
    public static Entry ofMessage(@Nullable String messageId, @Nullable String subject) {
      return new Entry(keyOf(messageId), hash(subject));
    }

    public static Entry ofPage(int number, @Nullable String subject) {
      return new Entry(number, hash(subject));
    }

    /** The key of the message with this Message-ID. */
    public static int keyOf(@Nullable String messageId) {
      return messageId == null ? 0 : messageId.hashCode();
    }

    /** Only ASCII letters and digits survive every charset, and an index drops "Re:". */
    private static int hash(@Nullable String subject) {
      String text = subject == null ? "" : subject.toLowerCase(Locale.ROOT).replace("re:", "");
      int hash = 0;
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        hash = c < 0x80 && Character.isLetterOrDigit(c) ? 31 * hash + c : hash;
      }
      return hash;
    }
  }

  /** The entries as they are stored and exported: two big-endian 32-bit numbers each. */
  public byte[] pack() {
    ByteBuffer bytes = ByteBuffer.allocate(entries.size() * ENTRY_BYTES);
    entries.forEach(entry -> bytes.putInt(entry.key).putInt(entry.subject));
    return bytes.array();
  }

  /** The reverse of {@link #pack}. */
  public static PipermailMonth unpack(YearMonth month, Kind kind, byte[] packed) {
    List<Entry> entries = new ArrayList<>();
    for (ByteBuffer bytes = ByteBuffer.wrap(packed); bytes.remaining() >= ENTRY_BYTES; ) {
      entries.add(new Entry(bytes.getInt(), bytes.getInt()));
    }
    return new PipermailMonth(month, kind, entries);
  }
}
