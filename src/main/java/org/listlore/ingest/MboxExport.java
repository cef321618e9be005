package org.listlore.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.YearMonth;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.Mail;
import org.listlore.mail.Posting;
import org.listlore.store.Database;
import org.listlore.store.MailStore;
import org.listlore.store.PipermailMonth;
import org.listlore.store.PipermailMonths;

/**
 * Writes the archive as one mboxrd file, which any mail program can read and which imports back to
 * the same archive. A cross-post is written once for each of its lists.
 */
public final class MboxExport {
  private static final byte[] FROM = "From ".getBytes(UTF_8);
  private static final int BUFFER_BYTES = 64 * 1024;

  private final PipermailMonths months;
  private final MailStore store;

  public MboxExport(Database database, MailStore store) {
    this.months = new PipermailMonths(database);
    this.store = store;
  }

  /** Writes every message, oldest first, and flushes the stream. */
  public void writeTo(OutputStream target) throws IOException {
    OutputStream out = new BufferedOutputStream(target, BUFFER_BYTES);
    Map<String, Deque<PipermailMonth>> unwritten = new HashMap<>();
    try {
      store.forEachWithMail(
          (message, mail) -> {
            for (Posting posting : message.postings()) {
              Deque<PipermailMonth> pending =
                  unwritten.computeIfAbsent(
                      posting.list(), list -> new ArrayDeque<>(months.of(list)));
              write(posting, mail, takeUpTo(posting.origin().month(), pending), out);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.flush();
  }

  /** A month's numbering travels with the first message of that month or a later one. */
  private static List<PipermailMonth> takeUpTo(
      @Nullable YearMonth month, Deque<PipermailMonth> pending) {
    List<PipermailMonth> taken = new ArrayList<>();
    while (month != null && !pending.isEmpty() && !pending.element().month().isAfter(month)) {
      taken.add(pending.remove());
    }
    return taken;
  }

  private static void write(
      Posting posting, Mail mail, List<PipermailMonth> months, OutputStream out) {
    try {
      out.write(ExportedMail.preface(posting, mail, months).getBytes(UTF_8));
      byte[] raw = ExportedMail.message(mail);
      for (int start = 0, end = 0; start < raw.length; start = ++end) {
        while (end < raw.length && raw[end] != '\n') {
          end++;
        }
        if (needsEscape(raw, start, end)) {
          out.write('>');
        }
        out.write(raw, start, end - start);
        out.write('\n');
      }
      out.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean needsEscape(byte[] raw, int start, int end) {
    int at = start;
    while (at < end && raw[at] == '>') {
      at++;
    }
    return at + FROM.length <= end
        && Arrays.equals(raw, at, at + FROM.length, FROM, 0, FROM.length);
  }
}
