package org.listlore.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the managers of each server have set. */
public final class SettingsStore {
  private final Database database;

  /**
   * One server's settings.
   *
   * @param defaultList the list that is searched unless another is named; null for all
   * @param channels the ids of the channels where the bot may be used; empty for all
   */
  public record Settings(
      @Nullable String defaultList, boolean privateByDefault, List<String> channels) {
    public static final Settings DEFAULT = new Settings(null, false, List.of());

    public Settings {
      channels = List.copyOf(channels);
    }
  }

  public SettingsStore(Database database) {
    this.database = database;
  }

  /** The settings of every server that has some, by its id. */
  public Map<String, Settings> all() {
    return database.read(
        connection -> {
          Map<String, Settings> all = new HashMap<>();
          try (Statement select = connection.createStatement();
              ResultSet row =
                  select.executeQuery(
                      "SELECT server, default_list, private, channels FROM server_settings")) {
            while (row.next()) {
              String ids = row.getString(4);
              List<String> channels = ids.isEmpty() ? List.of() : List.of(ids.split(" ", -1));
              all.put(
                  row.getString(1), new Settings(row.getString(2), row.getBoolean(3), channels));
            }
          }
          return all;
        });
  }

  public void put(String server, Settings settings) {
    database.write(
        connection -> {
          try (PreparedStatement insert =
              connection.prepareStatement("REPLACE INTO server_settings VALUES (?, ?, ?, ?)")) {
            insert.setString(1, server);
            insert.setString(2, settings.defaultList());
            insert.setBoolean(3, settings.privateByDefault());
            insert.setString(4, String.join(" ", settings.channels()));
            return insert.executeUpdate();
          }
        });
  }
}
