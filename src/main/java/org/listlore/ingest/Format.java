package org.listlore.ingest;

import java.io.IOException;

/** One way of keeping mail in a file. Implementations hold no state. */
interface Format {
  /** Whether a file that starts like this is in this format. */
  boolean recognises(Input input);

  /** Reports everything in the file to the sink, going on past any message that is bad. */
  void read(Input input, Sink sink) throws IOException;
}
