package org.listlore.sync;

import java.net.URI;

/** A source could not be read. The message names the cause and is fit to show. */
final class SyncException extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean wholeSite;

  private SyncException(String message, boolean wholeSite) {
    super(message);
    this.wholeSite = wholeSite;
  }

  /** One file is bad, and others may be fine. */
  static SyncException ofFile(URI url, String fault) {
    return new SyncException(url + " " + fault + ".", false);
  }

  /** The site should be left alone until the next sync. */
  static SyncException ofSite(URI url, String fault) {
    return new SyncException(url + " " + fault + ".", true);
  }

  boolean concernsWholeSite() {
    return wholeSite;
  }
}
