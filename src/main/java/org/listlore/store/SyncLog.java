package org.listlore.store;

import java.net.URI;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** When each list was last brought up to date, and what was fetched for it. */
public final class SyncLog {
  private final Database database;

  /**
   * The last fetch of a URL whose content was imported, or that had none.
   *
   * @param etag the server's ETag header
   * @param lastModified the server's Last-Modified header
   */
  public record Fetch(Instant at, @Nullable String etag, @Nullable String lastModified) {}

  public SyncLog(Database database) {
    this.database = database;
  }

  /** When the last sync of a list that succeeded began. */
  public Optional<Instant> lastSync(String list) {
    return Optional.ofNullable(lastSyncs().get(list));
  }

  /** {@link #lastSync} for every list that has one, by name in any case. */
  public Map<String, Instant> lastSyncs() {
    return database.read(
        connection -> {
          Map<String, Instant> times = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
          try (Statement query = connection.createStatement();
              ResultSet row = query.executeQuery("SELECT list, at FROM last_sync")) {
            while (row.next()) {
              times.put(row.getString(1), Instant.ofEpochSecond(row.getLong(2)));
            }
          }
          return times;
        });
  }

  public void recordSync(String list, Instant at) {
    database.write(
        connection -> {
          try (PreparedStatement insert =
              connection.prepareStatement("INSERT OR REPLACE INTO last_sync VALUES (?, ?)")) {
            insert.setString(1, list);
            insert.setLong(2, at.getEpochSecond());
            return insert.executeUpdate();
          }
        });
  }

  public Optional<Fetch> lastFetch(String list, URI url) {
    String sql = "SELECT at, etag, last_modified FROM last_fetch WHERE list = ? AND url = ?";
    return database.read(
        connection -> {
          try (PreparedStatement query = connection.prepareStatement(sql)) {
            query.setString(1, list);
            query.setString(2, url.toString());
            try (ResultSet row = query.executeQuery()) {
              return row.next()
                  ? Optional.of(
                      new Fetch(
                          Instant.ofEpochSecond(row.getLong(1)),
                          row.getString(2),
                          row.getString(3)))
                  : Optional.empty();
            }
          }
        });
  }

  public void recordFetch(String list, URI url, Fetch fetch) {
    String sql = "INSERT OR REPLACE INTO last_fetch VALUES (?, ?, ?, ?, ?)";
    database.write(
        connection -> {
          try (PreparedStatement insert = connection.prepareStatement(sql)) {
            insert.setString(1, list);
            insert.setString(2, url.toString());
            insert.setLong(3, fetch.at.getEpochSecond());
            insert.setString(4, fetch.etag);
            insert.setString(5, fetch.lastModified);
            return insert.executeUpdate();
          }
        });
  }
}
