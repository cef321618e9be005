package org.listlore.ingest;

/** One message cannot be read. The message says why, in words that can follow a file's name. */
final class BadMailException extends Exception {
  private static final long serialVersionUID = 1L;

  BadMailException(String message) {
    super(message);
  }
}
