package org.listlore.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** The files that archivers write, for a list called lanterns. */
public final class ArchiveFiles {
  private static final DateTimeFormatter CTIME =
      DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss yyyy", Locale.US);

  private ArchiveFiles() {}

  /** A message as pipermail's monthly file has it. Its Message-ID is the name at example.org. */
  public static String piped(String name, String day) {
    OffsetDateTime date = morningOf(day);
    return """
        From ada at example.org  %s
        From: ada at example.org (Ada Quill)
        Date: %s
        Subject: [lanterns] About %s
        Message-ID: <%s@example.org>

        All that I know of %s.

        """
        .formatted(CTIME.format(date), RFC_1123_DATE_TIME.format(date), name, name, name);
  }

  /** The web page of the message that {@link #piped} gives. */
  public static String page(String name, String day, int number) {
    return """
        <!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">
        <HTML><HEAD><TITLE> [lanterns] About %1$s</TITLE></HEAD><BODY>
        <H1>[lanterns] About %1$s</H1>
        <B>Ada Quill</B>
        <A HREF="mailto:lanterns%%40example.org?Subject=x&In-Reply-To=%%3C%1$s%%40example.org%%3E"
           >ada at example.org </A><BR>
        <I>%2$s</I>
        <UL><LI><a href="date.html#%3$d">[ date ]</a></UL>
        <!--beginarticle-->
        <PRE>All that I know of %1$s.
        </PRE>
        <!--endarticle-->
        <a href="https://example.org/mailman/listinfo/lanterns">More information</a>
        </body></html>
        """
        .formatted(name, CTIME.format(morningOf(day)), number);
  }

  /** A month's date.html, such as that of "March 2020", which numbers messages from the first. */
  public static String index(String month, int first, String... names) {
    String rows =
        IntStream.range(0, names.length)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT,
                        "<LI><A HREF=\"%06d.html\">[lanterns] About %s\n</A><I>Ada Quill</I>\n",
                        first + i,
                        names[i]))
            .collect(Collectors.joining());
    return """
        <HTML><HEAD><title>The lanterns %1$s Archive by date</title></HEAD><BODY>
        <h1>%1$s Archives by date</h1>
        <ul><li><a href="thread.html#start">[ thread ]</a></ul>
        <ul>%2$s</ul></BODY></HTML>
        """
        .formatted(month, rows);
  }

  /** A list's front page, given its monthly files, newest first. */
  public static String contents(String... files) {
    String row = "<tr><td><A href=\"%s/thread.html\">Thread</a><td><A href=\"%s\">Text</a>\n";
    return "<HTML><HEAD><title>The lanterns Archives</title></HEAD><BODY><table>\n"
        + Stream.of(files)
            .map(file -> row.formatted(file.substring(0, file.indexOf(".txt")), file))
            .collect(Collectors.joining())
        + "</table></BODY></HTML>\n";
  }

  public static byte[] gzip(String text) {
    return gzip(text.getBytes(UTF_8));
  }

  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static OffsetDateTime morningOf(String day) {
    return OffsetDateTime.parse(day + "T09:00:00Z");
  }
}
