package org.listlore.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Vectors that were computed before, by a digest of the model and the text. */
public final class VectorCache {
  private final Database database;

  /** The vector of one text of one message. */
  @SuppressWarnings("ArrayRecordComponent") // Passed straight to SQLite and Lucene; never compared.
  public record Entry(String message, long digest, byte[] vector) {}

  public VectorCache(Database database) {
    this.database = database;
  }

  /** The vectors that are known for these digests. */
  public Map<Long, byte[]> find(Collection<Long> digests) {
    return database.read(
        connection -> {
          Map<Long, byte[]> found = new HashMap<>();
          try (PreparedStatement select =
              connection.prepareStatement("SELECT bytes FROM vector WHERE digest = ? LIMIT 1")) {
            for (long digest : digests) {
              select.setLong(1, digest);
              try (ResultSet row = select.executeQuery()) {
                if (row.next()) {
                  found.put(digest, row.getBytes(1));
                }
              }
            }
          }
          return found;
        });
  }

  /** Makes these entries the only ones of these messages. */
  public void replace(Collection<String> messages, List<Entry> entries) {
    database.write(
        connection -> {
          try (PreparedStatement delete =
                  connection.prepareStatement("DELETE FROM vector WHERE message = ?");
              PreparedStatement insert =
                  connection.prepareStatement("INSERT OR IGNORE INTO vector VALUES (?, ?, ?)")) {
            for (String message : messages) {
              delete.setString(1, message);
              delete.executeUpdate();
            }
            for (Entry entry : entries) {
              insert.setString(1, entry.message());
              insert.setLong(2, entry.digest());
              insert.setBytes(3, entry.vector());
              insert.executeUpdate();
            }
          }
          return entries.size();
        });
  }
}
