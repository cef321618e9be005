package org.listlore.ingest;

import java.io.IOException;
import java.io.InputStream;

/** A stream that need only say how to read a block. Closing it closes nothing beneath it. */
abstract class BlockStream extends InputStream {
  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
  }
}
