package org.listlore.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** What buttons and menus stand for, where that is too long for their ids. */
public final class ControlStore {
  private final Database database;

  public ControlStore(Database database) {
    this.database = database;
  }

  /** Keeps states under their keys for a time, and drops those whose time is up. */
  public void put(Map<String, String> states, Instant now, Duration life) {
    database.write(
        connection -> {
          try (PreparedStatement insert =
                  connection.prepareStatement("REPLACE INTO control_state VALUES (?, ?, ?)");
              PreparedStatement expire =
                  connection.prepareStatement("DELETE FROM control_state WHERE expires <= ?")) {
            for (Map.Entry<String, String> state : states.entrySet()) {
              insert.setString(1, state.getKey());
              insert.setString(2, state.getValue());
              insert.setLong(3, now.plus(life).getEpochSecond());
              insert.executeUpdate();
            }
            expire.setLong(1, now.getEpochSecond());
            return expire.executeUpdate();
          }
        });
  }

  /** The state under a key, unless there is none or it has expired. */
  public Optional<String> get(String key, Instant now) {
    return database.read(
        connection -> {
          try (PreparedStatement select =
              connection.prepareStatement(
                  "SELECT state FROM control_state WHERE key = ? AND expires > ?")) {
            select.setString(1, key);
            select.setLong(2, now.getEpochSecond());
            try (ResultSet row = select.executeQuery()) {
              return row.next() ? Optional.of(row.getString(1)) : Optional.empty();
            }
          }
        });
  }
}
