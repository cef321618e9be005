package org.listlore.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The statements of one transaction over the mail, each prepared once. */
final class Statements implements AutoCloseable {
  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();
  private final Set<PreparedStatement> queued = new LinkedHashSet<>();

  /** Takes in one row of a result. */
  @FunctionalInterface
  interface Row {
    void accept(ResultSet row) throws SQLException;
  }

  Statements(Connection connection) {
    this.connection = connection;
  }

  /** Numbers as one parameter, which a query unfolds with {@code json_each}. */
  static String array(Collection<Long> numbers) {
    StringBuilder json = new StringBuilder(numbers.size() * 20 + 2).append('[');
    for (long number : numbers) {
      (json.length() > 1 ? json.append(',') : json).append(number);
    }
    return json.append(']').toString();
  }

  void each(String sql, Row action, Object... values) throws SQLException {
    try (ResultSet row = bind(sql, values).executeQuery()) {
      while (row.next()) {
        action.accept(row);
      }
    }
  }

  /** The first column of every row. */
  List<Long> numbers(String sql, Object... values) throws SQLException {
    List<Long> numbers = new ArrayList<>();
    each(sql, row -> numbers.add(row.getLong(1)), values);
    return numbers;
  }

  void run(String sql, @Nullable Object... values) throws SQLException {
    bind(sql, values).executeUpdate();
  }

  /** Holds a change back until {@link #flush}, which runs all that share a statement together. */
  void queue(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = bind(sql, values);
    statement.addBatch();
    queued.add(statement);
  }

  void flush() throws SQLException {
    for (PreparedStatement statement : queued) {
      statement.executeBatch();
    }
    queued.clear();
  }

  private PreparedStatement bind(String sql, @Nullable Object[] values) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  @Override
  public void close() throws SQLException {
    for (PreparedStatement statement : prepared.values()) {
      statement.close();
    }
  }
}
