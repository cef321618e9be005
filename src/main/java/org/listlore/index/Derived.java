package org.listlore.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.listlore.store.MailSource;
import org.slf4j.LoggerFactory;

/** One Lucene index that is derived from the store: its lock, its commit data and its reader. */
final class Derived implements Closeable {
  /*
   * Each commit records the format, the store it came from, the last sequence number applied, and a
   * name for this build of the index. An index that does not fit, or fails its checksums, is treated
   * as empty, and the next writer replaces it. A process that was already reading keeps its reader
   * until the replacement is committed. The lock is held only while writing, so any process may be
   * the one that catches up.
   */

  private static final String LOCK = "catch-up.lock";
  private static final String ORIGIN = "origin";
  private static final String FORMAT = "format";
  private static final String SEQUENCE = "sequence";
  private static final String BUILD = "build";

  private static final int GRAPH_LINKS = 16;
  private static final int GRAPH_BEAM = 64;
  private static final double BUFFER_MEGABYTES = 48;

  private final Path folder;
  private final String format;
  private final MailSource store;
  private final String origin;
  private final Directory directory;

  private Snapshot current;
  private long versions;

  /** The build that was found damaged, or that the operator wants redone. */
  private String distrusted = "";

  /** A reader and what its commit says. Whoever acquires one closes it. */
  record Snapshot(IndexReader reader, String build, long sequence, long version)
      implements Closeable {
    @Override
    public void close() throws IOException {
      reader.decRef();
    }
  }

  Derived(Path folder, String format, MailSource store) throws IOException {
    this.folder = folder;
    this.format = format;
    this.store = store;
    origin = store.identity();
    directory = FSDirectory.open(folder);
    current = new Snapshot(new MultiReader(), "", 0, 0);
    refresh();
  }

  synchronized Snapshot acquire() {
    current.reader().incRef();
    return current;
  }

  synchronized void distrust() {
    distrusted = commitData().getOrDefault(BUILD, "");
  }

  /** Whether the latest commit is sound and reflects every change to the store. */
  boolean isCurrent() {
    Map<String, String> data = commitData();
    return fits(data) && sequenceOf(data) == store.sequence();
  }

  /** Moves on to the latest commit, if it is sound. */
  synchronized void refresh() {
    Map<String, String> data = commitData();
    if (!fits(data)) {
      return;
    }
    try {
      DirectoryReader next =
          current.build().equals(data.get(BUILD))
              ? DirectoryReader.openIfChanged((DirectoryReader) current.reader())
              : openVerified();
      if (next != null) {
        Map<String, String> read = next.getIndexCommit().getUserData();
        Snapshot previous = current;
        current = new Snapshot(next, read.getOrDefault(BUILD, ""), sequenceOf(read), ++versions);
        previous.close();
      }
    } catch (IOException | RuntimeException e) {
      // Damage can surface as nearly any exception, since checksums are read last.
      LoggerFactory.getLogger(Derived.class)
          .warn("The search index in {} is damaged and will be rebuilt", folder);
      distrusted = data.getOrDefault(BUILD, "");
    }
  }

  private DirectoryReader openVerified() throws IOException {
    DirectoryReader reader = DirectoryReader.open(directory);
    try {
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
      return reader;
    } catch (IOException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  private Map<String, String> commitData() {
    try {
      return SegmentInfos.readLatestCommit(directory).getUserData();
    } catch (IOException | RuntimeException missingOrDamaged) {
      return Map.of();
    }
  }

  /** An index ahead of its store belongs to the time before a backup was restored. */
  private synchronized boolean fits(Map<String, String> data) {
    return format.equals(data.get(FORMAT))
        && origin.equals(data.get(ORIGIN))
        && !distrusted.equals(data.get(BUILD))
        && sequenceOf(data) <= store.sequence();
  }

  private static long sequenceOf(Map<String, String> data) {
    return Long.parseLong(data.getOrDefault(SEQUENCE, "0"));
  }

  static String idOf(MailSource.Change change) {
    return change instanceof MailSource.Change.Stored stored
        ? stored.message().id()
        : ((MailSource.Change.Removed) change).id();
  }

  /** Takes the write lock, or returns null if another writer has it. */
  @Nullable Writer tryWrite() throws IOException {
    Files.createDirectories(folder);
    Lock lock;
    try {
      lock = directory.obtainLock(LOCK);
    } catch (LockObtainFailedException held) {
      return null;
    }
    try {
      refresh();
      return new Writer(lock);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(lock);
      throw e;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(current, directory);
  }

  private static IndexWriterConfig configuration() {
    return new IndexWriterConfig(null)
        .setCommitOnClose(true)
        .setUseCompoundFile(false)
        .setRAMBufferSizeMB(BUFFER_MEGABYTES)
        .setMergePolicy(new TieredMergePolicy().setForceMergeDeletesPctAllowed(0))
        .setCodec(
            new Lucene912Codec() {
              @Override
              public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
                return new Lucene99HnswVectorsFormat(GRAPH_LINKS, GRAPH_BEAM);
              }
            });
  }

  /** The holder of the write lock. Closing it without {@link #finish} drops what is uncommitted. */
  final class Writer implements Closeable {
    private final Lock lock;
    private final IndexWriter lucene;
    private final String build;
    private final int inherited;
    private long sequence;
    private boolean erased;

    private Writer(Lock lock) throws IOException {
      this.lock = lock;
      Map<String, String> data = commitData();
      boolean resume = fits(data);
      if (!resume) {
        for (String file : directory.listAll()) {
          if (!file.equals(LOCK)) {
            directory.deleteFile(file);
          }
        }
      }
      build = resume ? data.getOrDefault(BUILD, "") : UUID.randomUUID().toString();
      sequence = resume ? sequenceOf(data) : 0;
      lucene = new IndexWriter(directory, configuration());
      inherited = lucene.getDocStats().numDocs;
    }

    /** The last change that was applied. */
    long sequence() {
      return sequence;
    }

    /** Makes these the documents of a changed message. */
    void apply(MailSource.Change change, List<Document> documents) throws IOException {
      if (change instanceof MailSource.Change.Removed removed) {
        erase(removed.id());
      } else if (change instanceof MailSource.Change.Stored stored) {
        lucene.updateDocuments(idTerm(stored.message().id()), documents);
      }
      sequence = change.sequence();
    }

    /** Deletes a message's documents, and has {@link #finish} wipe them from the files. */
    void erase(String message) throws IOException {
      lucene.deleteDocuments(idTerm(message));
      erased = true;
    }

    /** Notes that there is nothing to apply up to a sequence number. */
    void reach(long latest) {
      sequence = Math.max(sequence, latest);
    }

    void commit() throws IOException {
      lucene.setLiveCommitData(
          Map.of(FORMAT, format, ORIGIN, origin, BUILD, build, SEQUENCE, Long.toString(sequence))
              .entrySet());
      lucene.commit();
      refresh();
    }

    /**
     * Merges all into one segment, if most of it is this writer's work. Each segment has a vector
     * graph of its own, and a search has to walk them all.
     */
    void consolidate() throws IOException {
      if (lucene.getDocStats().numDocs > 2 * inherited) {
        commit();
        lucene.forceMerge(1);
      }
    }

    /** Commits, and then lets merges end. */
    void finish() throws IOException {
      commit();
      if (erased) {
        lucene.forceMergeDeletes();
      }
      lucene.close();
      refresh();
    }

    private static Term idTerm(String message) {
      return new Term(Query.Key.MESSAGE.name(), message);
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(lucene::rollback, lock);
    }
  }
}
