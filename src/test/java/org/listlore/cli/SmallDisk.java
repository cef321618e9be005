package org.listlore.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.listlore.testing.Prerequisites;

/** A real file system of a few megabytes, which only processes started through it can see. */
final class SmallDisk implements AutoCloseable {
  private static final String MOUNT = "mount -t tmpfs -o size=16m tmpfs \"$0\" && echo && exec cat";

  private final Path folder;
  private final Process holder;

  /** Mounts it on a folder, or skips the test where Linux's namespaces are not to be had. */
  SmallDisk(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    Prerequisites.require(
        Prerequisites.onPath("unshare").isPresent() && Prerequisites.onPath("nsenter").isPresent(),
        "unshare or nsenter is not installed");
    holder =
        new ProcessBuilder(
                "unshare", "--map-root-user", "--mount", "sh", "-c", MOUNT, folder.toString())
            .start();
    Prerequisites.require(
        holder.getInputStream().read() == '\n', "a private tmpfs cannot be mounted here");
  }

  /** What to put before a command so that it sees the disk. */
  List<String> entrance() {
    return List.of(
        "nsenter",
        "--target",
        Long.toString(holder.pid()),
        "--user",
        "--mount",
        "--preserve-credentials",
        "--wd=" + folder.getParent());
  }

  void fill() throws IOException {
    assertThat(shell("cat /dev/zero > \"$0/ballast\""))
        .as("the status of writing without end")
        .isNotZero();
  }

  void free() throws IOException {
    assertThat(shell("rm \"$0/ballast\"")).isZero();
  }

  private int shell(String script) throws IOException {
    List<String> command = new ArrayList<>(entrance());
    command.addAll(List.of("sh", "-c", script, folder.toString()));
    return new ProcessBuilder(command).start().onExit().join().exitValue();
  }

  @Override
  public void close() {
    holder.destroyForcibly().onExit().join();
  }
}
