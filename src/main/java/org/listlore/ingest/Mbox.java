package org.listlore.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.Origin;

/** Messages one after another, each under an {@link Envelope}: mboxo, mboxrd and pipermail. */
final class Mbox implements Format {
  @Override
  public boolean recognises(Input input) {
    String head = input.head();
    int at = 0;
    while (at >= 0 && !envelopeAt(head, at)) {
      at = head.indexOf("\nFrom ", at);
      at += at < 0 ? 0 : 1;
    }
    // Text may stand above the first message, unless that text is a message itself.
    return at == 0
        || (at > 0
            && head.lastIndexOf('\0', at) < 0
            && !WebPage.isHtml(input)
            && new Headers(head.substring(0, at).getBytes(ISO_8859_1)).wellKnown() < 2);
  }

  private static boolean envelopeAt(String head, int at) {
    return head.startsWith("From", at)
        && Envelope.at(head.substring(at, Math.min(head.length(), at + Lines.LOOKAHEAD))) != null;
  }

  @Override
  public void read(Input input, Sink sink) throws IOException {
    new Reading(input, sink).run();
  }

  /** One pass over one file. */
  private static final class Reading {
    private final Input input;
    private final Sink sink;
    private final PipermailVolume volume;
    private final Bytes message = new Bytes();
    private @Nullable Envelope envelope;
    private long line = 1;
    private long count;
    private boolean exported;

    Reading(Input input, Sink sink) {
      this.input = input;
      this.sink = sink;
      this.volume = new PipermailVolume(input.name());
    }

    void run() throws IOException {
      for (Lines lines = new Lines(input.stream()); lines.next(); ) {
        int marks = lines.marksBeforeFrom();
        Envelope next = marks == 0 ? Envelope.at(lines.ahead()) : null;
        if (next != null && (envelope == null || envelope.isOfPatch() || !next.isOfPatch())) {
          finishMessage();
          envelope = next;
          line = lines.number();
        } else {
          lines.copyTo(message, marks > 0 ? 1 : 0);
        }
      }
      boolean whole = message.endsLine();
      finishMessage();
      volume.months(whole).forEach(month -> sink.month(month, ListClues.NONE));
    }

    private void finishMessage() {
      Envelope above = Objects.requireNonNullElse(envelope, Envelope.LOST);
      byte[] raw = envelope == null ? SingleMail.within(message.take()) : message.take();
      if (envelope == null && raw.length == 0) {
        return;
      }
      Headers headers = new Headers(raw);
      exported = (exported || count == 0) && ExportedMail.isOne(above, headers);
      String position = "message " + ++count + " at line " + line;
      if (exported) {
        sink.attempt(input, position, () -> ExportedMail.read(raw, above, sink::month));
        return;
      }
      RandomBoundary.settle(raw, headers);
      Origin origin = volume.place(above, headers);
      sink.attempt(input, position, () -> MailParser.parse(raw, headers, above.date(), origin));
    }
  }
}
