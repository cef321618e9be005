package org.listlore.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmbedderTest {
  private static double cosine(byte[] a, byte[] b) {
    return IntStream.range(0, a.length).map(i -> a[i] * b[i]).sum()
        / (double) (Embedder.SCALE * Embedder.SCALE);
  }

  @Test
  void placesAQuestionNearItsAnswerThoughTheyShareNoWord() {
    try (Embedder embedder = Embedder.bundled()) {
      byte[] question = embedder.embed("why is compiling so slow");
      byte[] answer = embedder.embed("Builds take ages because the optimiser runs twice.");
      byte[] other = embedder.embed("Our next meetup will be at a pub in Leeds.");

      assertThat(cosine(question, answer)).isGreaterThan(cosine(question, other) + 0.1);
      assertThat(cosine(answer, answer)).isBetween(0.98, 1.02);
    }
  }

  @Test
  void aModelThatCannotLoadIsUnavailable() {
    try (Embedder embedder = new OnnxEmbedder("absent")) {
      assertThat(embedder.available()).isFalse();
    }
  }

  @Test
  void tokenizesAsBertDoes() {
    WordPiece pieces =
        new WordPiece(
            Map.of(
                "[UNK]", 0, "[CLS]", 1, "[SEP]", 2, "cafe", 3, "un", 4, "##safe", 5, "!", 6, "##s",
                7));

    assertThat(pieces.encode("Caf\u00e9 unsafe! unxyz", 20)).containsExactly(1, 3, 4, 5, 6, 0, 2);
    assertThat(pieces.encode("cafe cafe cafe cafe", 4)).containsExactly(1, 3, 3, 2);
  }
}
