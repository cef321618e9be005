package org.listlore.ingest;

import java.io.InputStream;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** A zip of files in any format. */
final class Zip extends Container {
  @Override
  public boolean recognises(Input input) {
    return input.head().startsWith("PK\3\4") || input.head().startsWith("PK\5\6");
  }

  @Override
  ArchiveInputStream<?> open(InputStream in) {
    return new ZipArchiveInputStream(in);
  }
}
