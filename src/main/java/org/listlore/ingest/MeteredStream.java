package org.listlore.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntConsumer;

/** A stream that tells a meter how many bytes each read gave. */
final class MeteredStream extends BlockStream {
  private final InputStream in;
  private final IntConsumer meter;

  MeteredStream(InputStream in, IntConsumer meter) {
    this.in = in;
    this.meter = meter;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = in.read(into, offset, length);
    if (read > 0) {
      meter.accept(read);
    }
    return read;
  }
}
