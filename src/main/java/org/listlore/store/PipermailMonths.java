package org.listlore.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The stored {@link PipermailMonth}s of every list. */
public final class PipermailMonths {
  private final Database database;

  public PipermailMonths(Database database) {
    this.database = database;
  }

  /**
   * Stores months. A month only grows, so of two files of one kind the longer is kept, whichever
   * came first.
   */
  public void add(String list, List<PipermailMonth> months) {
    String sql =
        """
        INSERT INTO pipermail_month (list, month, kind, revision, entries)
        VALUES (?, ?, ?, (SELECT coalesce(max(revision), 0) + 1 FROM pipermail_month), ?)
        ON CONFLICT DO UPDATE SET revision = excluded.revision, entries = excluded.entries
        WHERE (length(excluded.entries), excluded.entries) > (length(entries), entries)""";
    database.write(
        connection -> {
          try (PreparedStatement insert = connection.prepareStatement(sql)) {
            for (PipermailMonth month : months) {
              insert.setString(1, list);
              insert.setString(2, month.month().toString());
              insert.setString(3, month.kind().name());
              insert.setBytes(4, month.pack());
              insert.addBatch();
            }
            return insert.executeBatch();
          }
        });
  }

  /** A number that changes whenever any month does. */
  public long revision() {
    return database.read(
        connection -> {
          try (Statement query = connection.createStatement();
              ResultSet row = query.executeQuery("SELECT max(revision) FROM pipermail_month")) {
            row.next();
            return row.getLong(1);
          }
        });
  }

  /** The months of a list, oldest first. */
  public List<PipermailMonth> of(String list) {
    String sql =
        "SELECT month, kind, entries FROM pipermail_month WHERE list = ? ORDER BY month, kind";
    return database.read(
        connection -> {
          try (PreparedStatement query = connection.prepareStatement(sql)) {
            query.setString(1, list);
            List<PipermailMonth> months = new ArrayList<>();
            try (ResultSet row = query.executeQuery()) {
              while (row.next()) {
                months.add(
                    PipermailMonth.unpack(
                        YearMonth.parse(row.getString(1)),
                        PipermailMonth.Kind.valueOf(row.getString(2)),
                        Objects.requireNonNullElse(row.getBytes(3), new byte[0])));
              }
            }
            return months;
          }
        });
  }
}
