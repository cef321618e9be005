package org.listlore.ingest;

/** Bounds on input, far above real mail, that keep an import within a 256 MB heap. */
final class Limits {
  private static final int MIB = 1 << 20;

  /** Bytes of one message with its attachments. Lists rarely allow a tenth of this. */
  static final int MESSAGE_BYTES = 32 * MIB;

  /** Bytes of one web page or headerless text, whose parsed form is many times its size. */
  static final int PAGE_BYTES = 4 * MIB;

  /** Bytes of the text of one message, which is held several times over while it is indexed. */
  static final int TEXT_BYTES = 4 * MIB;

  /** Bytes of one message's headers. */
  static final int HEADER_BYTES = MIB;

  /** MIME parts within parts. A forward of a forward of signed HTML mail has about ten. */
  static final int MIME_DEPTH = 50;

  /** MIME parts of one message. A digest has a few hundred. */
  static final int MIME_PARTS = 2_000;

  /** Containers within containers. Gzipped months in a tar.gz inside a zip are four. */
  static final int CONTAINER_DEPTH = 6;

  /** Mail packs to about a fifth of its size, so a hundredth is not mail. */
  private static final int UNPACK_RATIO = 100;

  private static final long UNPACK_FLOOR = 256L * MIB;

  private Limits() {}

  /** How many bytes a file of this size may unpack to. */
  static long unpackedBytes(long packedBytes) {
    return Math.max(UNPACK_FLOOR, packedBytes * UNPACK_RATIO);
  }

  static BadMailException exceeded(String what, int limitBytes) {
    return new BadMailException(what + " is over the limit of " + limitBytes / MIB + " MiB");
  }
}
