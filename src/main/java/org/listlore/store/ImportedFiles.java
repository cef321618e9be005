package org.listlore.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The files whose mail is all in the store, so that importing them again costs next to nothing. */
public final class ImportedFiles {
  private final Database database;

  /**
   * One file.
   *
   * @param fingerprint covers its bytes and whatever else decides what is read from it
   * @param lists where its messages went
   */
  public record Entry(String fingerprint, long messages, Set<String> lists) {}

  public ImportedFiles(Database database) {
    this.database = database;
  }

  public Optional<Entry> find(String fingerprint) {
    String sql = "SELECT messages, lists FROM imported_file WHERE fingerprint = ?";
    return database.read(
        connection -> {
          try (PreparedStatement query = connection.prepareStatement(sql)) {
            query.setString(1, fingerprint);
            try (ResultSet row = query.executeQuery()) {
              return row.next()
                  ? Optional.of(
                      new Entry(
                          fingerprint,
                          row.getLong(1),
                          row.getString(2).lines().collect(Collectors.toSet())))
                  : Optional.empty();
            }
          }
        });
  }

  /** Records files. Call it only once their mail is committed. */
  public void add(List<Entry> files) {
    String sql = "INSERT OR REPLACE INTO imported_file VALUES (?, ?, ?)";
    database.write(
        connection -> {
          try (PreparedStatement insert = connection.prepareStatement(sql)) {
            for (Entry file : files) {
              insert.setString(1, file.fingerprint);
              insert.setLong(2, file.messages);
              insert.setString(3, String.join("\n", file.lists));
              insert.addBatch();
            }
            return insert.executeBatch();
          }
        });
  }
}
