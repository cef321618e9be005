package org.listlore.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Things that some tests need and a fresh clone lacks. Without them such a test skips, except in
 * CI.
 */
public final class Prerequisites {
  private Prerequisites() {}

  /** A file or folder of the real archives and labelled sets kept beside the checkout. */
  public static Path shared(String name) {
    Path path = Path.of("..", "shared", name).toAbsolutePath().normalize();
    require(Files.exists(path), "../shared/" + name + " is absent");
    return path;
  }

  /** Where a program is installed, if it is on the PATH. */
  public static Optional<Path> onPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /**
   * Skips the test, saying why, unless a condition holds; fails it under {@code listlore.strict}.
   */
  public static void require(boolean present, String whatIsMissing) {
    if (!present) {
      if (Boolean.getBoolean("listlore.strict")) {
        throw new AssertionError(whatIsMissing);
      }
      System.err.println("Skipped: " + whatIsMissing);
    }
    assumeTrue(present, whatIsMissing);
  }
}
