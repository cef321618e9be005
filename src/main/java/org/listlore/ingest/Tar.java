package org.listlore.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** A tar of files in any format. */
final class Tar extends Container {
  private static final int MAGIC_AT = 257;

  @Override
  public boolean recognises(Input input) {
    return input.head().startsWith("ustar\0", MAGIC_AT)
        || input.head().startsWith("ustar  \0", MAGIC_AT);
  }

  @Override
  ArchiveInputStream<?> open(InputStream in) {
    return new TarArchiveInputStream(in, UTF_8.name());
  }
}
