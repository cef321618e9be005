package org.listlore.store;

import java.util.List;
import org.listlore.mail.Clues;
import org.listlore.mail.Copy;

/**
 * A new copy, with all the work done on it that needs no other mail and so no lock.
 *
 * @param digest of the copy as it was read, whatever has been cut from it since
 */
@SuppressWarnings("ArrayRecordComponent") // Passed straight to SQLite; never compared.
record Incoming(long digest, Copy copy, byte[] packed, List<Clues.Clue> clues) {
  static Incoming of(long digest, Copy copy) {
    return new Incoming(digest, copy, CopyFormat.pack(copy), Clues.of(copy));
  }
}
