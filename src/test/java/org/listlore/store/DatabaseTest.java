package org.listlore.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
  @TempDir Path folder;

  @Test
  void failedWorkStoresNothing() {
    try (Database database = Database.open(folder)) {
      assertThatThrownBy(
              () ->
                  database.write(
                      connection -> {
                        update(connection, "INSERT INTO vector VALUES ('m', 1, x'00')");
                        return update(connection, "INSERT INTO nowhere VALUES (1)");
                      }))
          .isInstanceOf(StoreException.class);

      int deleted = database.write(connection -> update(connection, "DELETE FROM vector"));
      assertThat(deleted).isZero();
    }
  }

  @Test
  void refusesDataFromANewerRelease() {
    try (Database database = Database.open(folder)) {
      database.write(connection -> update(connection, "PRAGMA user_version = 99"));
    }
    assertThatThrownBy(() -> Database.open(folder)).hasMessageContaining("newer listlore");
  }

  private static int update(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.executeUpdate(sql);
    }
  }
}
