package org.listlore.embedding;

import java.io.IOException;
import java.io.InputStream;

/**
 * A BERT-style model on the class path, and how it wants to be used.
 *
 * @param name the resources are {@code NAME.onnx} and {@code NAME-tokenizer.json}
 * @param meanPooled whether a text's vector is the mean over its tokens rather than the first's
 */
record Model(String name, boolean meanPooled, String questionPrefix) {
  static final Model BGE_SMALL =
      new Model(
          "bge-small-en-v1.5-q",
          false,
          "Represent this sentence for searching relevant passages: ");

  byte[] read(String suffix) throws IOException {
    try (InputStream in = Model.class.getResourceAsStream("/" + name + suffix)) {
      if (in == null) {
        throw new IOException(name + suffix + " is missing from the jar");
      }
      return in.readAllBytes();
    }
  }
}
