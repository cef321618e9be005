package org.listlore.embedding;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a BERT-style model in ONNX Runtime, on the calling thread, and averages over the tokens. */
final class OnnxEmbedder implements Embedder {
  /*
   * Texts go through the model one at a time. The model is quantized dynamically, with one scale
   * for a whole batch, so a batched text's vector would depend on its neighbours; and a single text
   * needs no padding. Callers get their throughput from calling on several threads.
   */

  /** Time grows faster than length, and a chunk of prose rarely needs more. */
  private static final int MOST_TOKENS = 192;

  private final String model;

  /** Keeps the native session from being freed under a running call. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  private @Nullable WordPiece tokenizer;
  private boolean tried;
  private volatile @Nullable Loaded loaded;

  private record Loaded(OrtEnvironment environment, OrtSession session, WordPiece tokenizer) {}

  /** The class path has the model as {@code MODEL.onnx} and {@code MODEL-tokenizer.json}. */
  OnnxEmbedder(String model) {
    this.model = model;
  }

  @Override
  public String name() {
    return model + "/" + MOST_TOKENS + "/" + SCALE;
  }

  @Override
  public synchronized boolean available() {
    if (!tried) {
      tried = true;
      try {
        loaded = load();
      } catch (IOException | OrtException | LinkageError | RuntimeException e) {
        LoggerFactory.getLogger(OnnxEmbedder.class)
            .warn(
                "The embedding model cannot run here, so questions are answered by keyword alone: {}",
                String.valueOf(e.getCause() == null ? e : e.getCause()));
      }
    }
    return loaded != null;
  }

  private Loaded load() throws IOException, OrtException {
    OrtEnvironment environment =
        OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR);
    environment.setTelemetry(false);
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      options.setMemoryPatternOptimization(false); // Plans are kept for each length of input.

      return new Loaded(
          environment, environment.createSession(read(".onnx"), options), tokenizer());
    }
  }

  private byte[] read(String suffix) throws IOException {
    try (InputStream in = OnnxEmbedder.class.getResourceAsStream("/" + model + suffix)) {
      if (in == null) {
        throw new IOException(model + suffix + " is missing from the jar");
      }
      return in.readAllBytes();
    }
  }

  private synchronized WordPiece tokenizer() {
    if (tokenizer == null) {
      try {
        tokenizer = WordPiece.read(read("-tokenizer.json"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return tokenizer;
  }

  @Override
  public boolean knows(String word) {
    return tokenizer().knows(word);
  }

  @Override
  public byte[] embed(String text) {
    boolean available = available();
    use.readLock().lock();
    try {
      Loaded running = loaded;
      if (!available || running == null) {
        throw new IllegalStateException("The embedding model is not available");
      }
      return run(running, running.tokenizer().encode(text, MOST_TOKENS));
    } catch (OrtException e) {
      throw new IllegalStateException("The embedding model failed: " + e.getMessage(), e);
    } finally {
      use.readLock().unlock();
    }
  }

  private byte[] run(Loaded running, long[] ids) throws OrtException {
    long[] ones = new long[ids.length];
    Arrays.fill(ones, 1);
    try (OnnxTensor tokens = tensor(running, ids);
        OnnxTensor mask = tensor(running, ones);
        OnnxTensor types = tensor(running, new long[ids.length]);
        OrtSession.Result result =
            running
                .session()
                .run(
                    Map.of("input_ids", tokens, "attention_mask", mask, "token_type_ids", types))) {
      FloatBuffer states = ((OnnxTensor) result.get(0)).getFloatBuffer();
      double[] pooled = new double[states.remaining() / ids.length];
      while (states.hasRemaining()) {
        for (int i = 0; i < pooled.length; i++) {
          pooled[i] += states.get();
        }
      }
      return quantize(pooled);
    }
  }

  private static OnnxTensor tensor(Loaded running, long[] values) throws OrtException {
    return OnnxTensor.createTensor(
        running.environment(), LongBuffer.wrap(values), new long[] {1, values.length});
  }

  private static byte[] quantize(double[] vector) {
    double length = Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
    byte[] bytes = new byte[vector.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Math.max(-127, Math.min(127, Math.round(vector[i] / length * SCALE)));
    }
    return bytes;
  }

  @Override
  public synchronized void close() {
    use.writeLock().lock();
    try {
      Loaded running = loaded;
      tried = true;
      loaded = null;
      if (running != null) {
        running.session().close();
      }
    } catch (OrtException e) {
      throw new IllegalStateException("The embedding model could not be released", e);
    } finally {
      use.writeLock().unlock();
    }
  }
}
