package org.listlore.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;

/** The characters of a reader, in UTF-8. */
final class Utf8Stream extends BlockStream {
  private final Reader reader;
  private final char[] chars = new char[8192];
  private ByteBuffer pending = ByteBuffer.allocate(0);

  Utf8Stream(Reader reader) {
    this.reader = reader;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!pending.hasRemaining()) {
      int count = reader.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return -1;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        count += Math.max(0, reader.read(chars, count, 1));
      }
      pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
    }
    int count = Math.min(length, pending.remaining());
    pending.get(into, offset, count);
    return count;
  }
}
