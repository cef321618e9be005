package org.listlore.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Arrays;
import org.listlore.mail.Origin;

/** One message in a file of its own: an .eml, or an entry of a Maildir. */
final class SingleMail implements Format {
  /** Room for a title, or for an envelope too odd to be known as one. */
  private static final int LINES_ABOVE = 5;

  @Override
  public boolean recognises(Input input) {
    return !WebPage.isHtml(input) && start(input.head()) >= 0;
  }

  /** The message in the text above an mbox's first envelope; nothing if that is just a note. */
  static byte[] within(byte[] text) {
    int start = start(new String(text, 0, Math.min(text.length, Limits.HEADER_BYTES), ISO_8859_1));
    byte[] mail = start < 0 ? new byte[0] : Arrays.copyOfRange(text, start, text.length);
    return new Headers(mail).wellKnown() < 2 ? new byte[0] : mail;
  }

  /** The offset of the first header, or -1 if there is none. */
  private static int start(String head) {
    int at = 0;
    for (int line = 0; line <= LINES_ABOVE; line++) {
      Headers headers = new Headers(head.substring(at).getBytes(ISO_8859_1));
      boolean unmistakable = headers.get("from") != null && headers.get("message-id") != null;
      if (head.substring(0, at).isBlank() ? headers.wellKnown() > 0 : unmistakable) {
        return at;
      }
      at = head.indexOf('\n', at) + 1;
      if (at == 0) {
        break;
      }
    }
    return -1;
  }

  @Override
  public void read(Input input, Sink sink) throws IOException {
    input.stream().skipNBytes(start(input.head()));
    Bytes message = new Bytes();
    for (Lines lines = new Lines(input.stream()); lines.next(); ) {
      lines.copyTo(message, 0);
    }
    byte[] raw = message.take();
    sink.attempt(input, null, () -> MailParser.parse(raw, new Headers(raw), null, Origin.UNKNOWN));
  }
}
