package org.listlore.ingest;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;

/** Tells a file's format from its bytes, and reads it. */
final class Formats {
  private static final List<Format> CONTAINERS = List.of(new Gzip(), new Zip(), new Tar());

  /** Tried in order, from the most distinctive to the least. */
  private static final List<Format> TEXTS =
      List.of(
          new FlattenedPipermail(),
          new Mbox(),
          new SingleMail(),
          new PipermailPage(),
          new PipermailIndexPage(),
          new MailArchivePage(),
          new HeaderlessText());

  private Formats() {}

  /** Reports all that the input holds. Whatever is wrong with it becomes a {@link Problem}. */
  static void read(Input input, Sink sink) {
    try {
      readWithinAllowance(input, sink);
    } catch (Input.TooLargeException e) {
      sink.problem(badFile(input.path(), "it unpacks to over 100 times its size; unpack it first"));
    }
  }

  /** As {@link #read}, for a container's entry: passing the allowance ends the whole container. */
  static void readWithinAllowance(Input input, Sink sink) {
    try {
      if (readAs(CONTAINERS, input, sink)) {
        return;
      }
      Input text = input.asText();
      if (text.head().isBlank()
          && text.stream().readNBytes(Limits.HEADER_BYTES).length == text.head().length()) {
        sink.problem(
            new Problem(Problem.Kind.NOT_MAIL, input.path(), null, "not mail: it is empty"));
        return;
      }
      if (!readAs(TEXTS, text, sink)) {
        sink.problem(notMail(input));
      }
    } catch (IOException e) {
      sink.problem(badFile(input.path(), e));
    }
  }

  private static boolean readAs(List<Format> formats, Input input, Sink sink) throws IOException {
    for (Format format : formats) {
      if (format.recognises(input)) {
        format.read(input, sink);
        return true;
      }
    }
    return false;
  }

  static Problem notMail(Input input) {
    return new Problem(Problem.Kind.NOT_MAIL, input.path(), null, "not mail");
  }

  static Problem badFile(String path, IOException e) {
    String reason;
    if (e instanceof EOFException) {
      reason = "it is cut off";
    } else if (e instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (e instanceof NoSuchFileException) {
      reason = "it no longer exists";
    } else {
      reason = Objects.requireNonNullElse(e.getMessage(), e.toString());
    }
    return badFile(path, reason);
  }

  private static Problem badFile(String path, String reason) {
    return new Problem(Problem.Kind.BAD_FILE, path, null, "cannot be read in full: " + reason);
  }
}
