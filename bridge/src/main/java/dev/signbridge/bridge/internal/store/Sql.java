package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.HandleState;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Statements with their values, on one connection. */
record Sql(Connection connection) {
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Returns how many rows changed. */
  int update(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      return statement.executeUpdate();
    }
  }

  <T> List<T> query(String sql, Row<T> reader, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      try (ResultSet rows = statement.executeQuery()) {
        List<T> found = new ArrayList<>();
        while (rows.next()) {
          found.add(read(reader, rows));
        }
        return found;
      }
    }
  }

  /** A damaged value can fail its parser in any way. */
  private static <T> T read(Row<T> reader, ResultSet row) throws SQLException {
    try {
      return reader.read(row);
    } catch (RuntimeException e) {
      throw new SQLException(
          "a row of %s is damaged".formatted(row.getMetaData().getTableName(1)), e);
    }
  }

  private static void bind(PreparedStatement statement, Object... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, stored(values[i]));
    }
  }

  private static @Nullable Object stored(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    if (value instanceof Optional<?> optional) {
      return optional.map(Sql::stored).orElse(null);
    }
    if (value instanceof Instant time) {
      return time.toEpochMilli();
    }
    if (value instanceof Bytes bytes) {
      return bytes.toArray();
    }
    if (value instanceof HandleState state) {
      return state.id();
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }
}
