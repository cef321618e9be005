package org.listlore.ingest;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.Fidelity;
import org.listlore.mail.Mail;
import org.listlore.mail.Origin;

/** Decodes one Internet message. Plain text, which most list mail is, bypasses the MIME parser. */
final class MailParser {
  private static final List<String> MIME_HEADERS =
      List.of("content-type", "content-transfer-encoding", "content-disposition");

  private MailParser() {}

  /**
   * Decodes a message.
   *
   * @param envelopeDate when it was delivered, for want of a Date header
   */
  static Found parse(byte[] raw, Headers headers, @Nullable String envelopeDate, Origin origin)
      throws BadMailException, IOException {
    if (raw.length > Limits.MESSAGE_BYTES) {
      throw Limits.exceeded("the message", Limits.MESSAGE_BYTES);
    }
    if (headers.bodyStart() > Limits.HEADER_BYTES) {
      throw Limits.exceeded("its header block", Limits.HEADER_BYTES);
    }
    MimeValue type = MimeValue.parse(headers.get("content-type"));
    String charset = type.parameter("charset");
    Content content = content(raw, headers, type);
    String inReplyTo = headers.get("in-reply-to");
    String references = headers.get("references");
    Mail mail =
        new Mail(
            Fidelity.INTACT,
            HeaderText.messageId(headers.get("message-id")),
            HeaderText.ancestors(references, inReplyTo),
            inReplyTo != null || references != null,
            Senders.in(headers, charset),
            date(headers, envelopeDate),
            HeaderText.decode(headers.get("subject", charset)),
            PlainText.trim(content.text()),
            content.attachments(),
            origin,
            SlimMail.of(raw, headers, content, charset));
    return new Found(mail, new ListClues(ListNames.declaredIn(headers), null));
  }

  /**
   * The Date header, or else the envelope's date. That differs by seconds between two archives of
   * one mail, so the first server's stamp stands in for it where they roughly agree.
   */
  private static @Nullable Instant date(Headers headers, @Nullable String envelopeDate) {
    Instant date = MailDates.parse(headers.get("date"));
    if (date != null) {
      return date;
    }
    Instant delivered = MailDates.parse(envelopeDate);
    return headers.all("received").stream()
        .map(stamp -> MailDates.parse(stamp.substring(stamp.lastIndexOf(';') + 1)))
        .filter(Objects::nonNull)
        .filter(at -> delivered == null || Duration.between(at, delivered).abs().toDays() == 0)
        .reduce((later, earlier) -> earlier)
        .orElse(delivered);
  }

  private static Content content(byte[] raw, Headers headers, MimeValue type)
      throws BadMailException, IOException {
    int start = headers.bodyStart();
    if (!type.isPlainText() || Transfer.isEncoded(headers.get("content-transfer-encoding"))) {
      Map<String, String> mime = new HashMap<>();
      MIME_HEADERS.forEach(name -> mime.computeIfAbsent(name, headers::get));
      return MimeReader.read(mime, raw, start);
    }
    Map<String, String> lost = type.value().isEmpty() ? LostHeaders.of(raw, start) : Map.of();
    if (!lost.isEmpty()) {
      return MimeReader.read(lost, raw, start);
    }
    if (raw.length - start > Limits.TEXT_BYTES) {
      throw Limits.exceeded("its text", Limits.TEXT_BYTES);
    }
    return PlainText.of(Charsets.decode(raw, start, raw.length, type.parameter("charset")), type);
  }
}
