package org.listlore.store;

import org.jspecify.annotations.Nullable;

/** The database could not be read or written. The message names the cause and is fit to show. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
