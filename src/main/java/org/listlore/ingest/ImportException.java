package org.listlore.ingest;

/** An import could not start or go on. The message names the cause and is fit to show. */
public final class ImportException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ImportException(String message) {
    super(message);
  }

  static ImportException interrupted() {
    return new ImportException("The import was stopped. Run it again to finish it.");
  }
}
