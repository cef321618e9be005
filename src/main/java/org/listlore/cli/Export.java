package org.listlore.cli;

import java.io.IOException;
import org.listlore.ingest.MboxExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Write every message to standard output.")
final class Export implements Subcommand {
  enum Format {
    JSONL,
    MBOX
  }

  @Option(
      names = "--format",
      paramLabel = "jsonl|mbox",
      required = true,
      description = "One line of JSON a message, or an mbox that imports back the same.")
  Format format = Format.JSONL;

  @Override
  public boolean run(Invocation invocation) throws IOException {
    Streams streams = invocation.streams();
    if (format == Format.MBOX && streams.resultsGoToTerminal()) {
      throw new Misuse("Raw mail can upset a terminal. Send it to a file: > archive.mbox");
    }
    try (Workspace workspace = invocation.open()) {
      if (format == Format.MBOX) {
        new MboxExport(workspace.database(), workspace.store()).writeTo(streams.results());
      } else {
        try (JsonLines out = new JsonLines(streams.results(), workspace.links())) {
          out.messages(workspace.store());
        }
      }
      return true;
    }
  }
}
