package org.listlore.answer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.listlore.embedding.Embedder;
import org.listlore.mail.Mail;
import org.listlore.mail.Scope;
import org.listlore.store.Database;

class UpkeepTest {
  private static final List<Mail> LATER =
      List.of(
          Shelf.mail(
              "later",
              "",
              "Ada Quill",
              "2015-01-05",
              "Debugger",
              "The debugger can now step through macros one at a time."));

  @TempDir Path folder;

  private static Embedder watched() {
    return mock(Embedder.class, delegatesTo(Embedder.bundled()));
  }

  private static int backlog(Shelf shelf) {
    return shelf.archive().stats(Scope.EVERYTHING).vectorBacklog();
  }

  private List<Path> indexFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("index"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"deleted", "emptied", "bit flipped"})
  void aLostIndexIsRebuiltWithoutEmbeddingAgain(String fate) throws IOException {
    try (Shelf shelf = new Shelf(folder).add("lantern", Shelf.lantern())) {
      shelf.library.embed(Library.Progress.UNHEARD);
    }
    for (Path file : indexFiles()) {
      byte[] bytes = Files.readAllBytes(file);
      if (fate.equals("deleted")) {
        Files.delete(file);
      } else if (fate.equals("emptied")) {
        Files.write(file, new byte[0]);
      } else if (file.toString().matches(".*\\.(doc|vec|cfs)")) {
        bytes[bytes.length * 3 / 4] ^= 1;
        Files.write(file, bytes);
      }
    }
    Embedder embedder = watched();
    try (Shelf shelf = new Shelf(folder, embedder)) {
      assertThat(shelf.archive().sequence()).isZero();
      shelf.library.catchUp();
      assertThat(shelf.found("linker")).isEqualTo("slow");
      assertThat(backlog(shelf)).isEqualTo(10);
      shelf.library.embed(Library.Progress.UNHEARD);
      assertThat(backlog(shelf)).isZero();
      verify(embedder, never()).embed(anyString());
    }
  }

  @Test
  void saysWhatToDoWhenTheIndexCannotBeOpened() throws IOException {
    Files.writeString(folder.resolve("index"), "not a folder");

    assertThatThrownBy(() -> new Shelf(folder).close())
        .hasMessageContaining("delete it to have it rebuilt")
        .hasMessageNotContaining("Exception");
  }

  @Test
  void onlyNewMailIsEmbedded() {
    Embedder embedder = watched();
    try (Shelf shelf = new Shelf(folder, embedder).add("lantern", Shelf.lantern())) {
      shelf.library.embed(Library.Progress.UNHEARD);
      clearInvocations(embedder);
      List<String> progress = new ArrayList<>();

      shelf.add("lantern", LATER).library.embed((done, total) -> progress.add(done + "/" + total));

      verify(embedder).embed(anyString());
      assertThat(progress).containsExactly("1/1");
    }
  }

  @Test
  void withoutTheModelQuestionsAreAnsweredByKeyword() {
    Embedder broken = watched();
    doReturn(false).when(broken).available();
    try (Shelf shelf = new Shelf(folder, broken).add("lantern", Shelf.lantern())) {
      shelf.library.embed(Library.Progress.UNHEARD);

      assertThat(backlog(shelf)).isEqualTo(10);
      assertThat(shelf.archive().ask("why no tail calls", Scope.EVERYTHING).passages())
          .extracting(Shelf::nameOf)
          .contains("tail2");
    }
  }

  @Test
  void aFollowerPicksUpWhatAnotherWriterStoresAndSurvivesLosingItsIndex() throws IOException {
    try (Shelf serving = new Shelf(folder).add("lantern", Shelf.lantern());
        Shelf other = new Shelf(folder)) {
      serving.library.follow(true);
      await().atMost(Duration.ofMinutes(1)).until(() -> backlog(serving) == 0);
      for (Path file : indexFiles()) {
        Files.deleteIfExists(file);
      }
      other.store.add("lantern", LATER);

      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> serving.found("debugger").equals("later") && backlog(serving) == 0);
      assertThat(serving.found("linker")).isEqualTo("slow");
    }
  }

  @Test
  void anIndexOfAnotherDatabaseIsNotBelieved() throws IOException {
    new Shelf(folder).add("lantern", LATER).close();
    Files.delete(folder.resolve(Database.FILE_NAME));

    try (Shelf shelf = new Shelf(folder).add("lantern", Shelf.lantern())) {
      assertThat(shelf.archive().completeSubject("", Scope.EVERYTHING))
          .extracting(ThreadChoice::subject)
          .contains("Tail calls")
          .doesNotContain("Debugger");
    }
  }

  @Test
  void forgottenMailLeavesNoTraceInTheIndexFiles() throws IOException {
    try (Shelf shelf = new Shelf(folder).add("lantern", Shelf.lantern())) {
      shelf.library.embed(Library.Progress.UNHEARD);
      String id = shelf.store.message("slow@example.org").orElseThrow().id();
      assertThat(indexBytes()).contains("Build times", id);

      shelf.store.forget(id);
      shelf.library.erase();

      assertThat(indexBytes()).doesNotContain("Build times", id);
    }
  }

  private String indexBytes() throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path file : indexFiles()) {
      all.append(Files.readString(file, ISO_8859_1));
    }
    return all.toString();
  }
}
