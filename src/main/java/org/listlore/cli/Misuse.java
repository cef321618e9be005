package org.listlore.cli;

/** Arguments that each are valid, but not together. The message says what to give instead. */
final class Misuse extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Misuse(String message) {
    super(message);
  }
}
