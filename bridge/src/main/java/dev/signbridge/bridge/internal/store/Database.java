package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.sql.Connection;
import java.sql.SQLException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/**
 * Runs work in SQLite transactions, on a connection each, so threads and processes can share it.
 */
public final class Database {
  private static final int BUSY_MILLIS = 30_000;

  /** Work that is committed if it returns, and undone if it throws. */
  @FunctionalInterface
  interface Work<T> {
    T run(Connection connection) throws SQLException;
  }

  private final Home home;

  public Database(Home home) {
    this.home = home;
  }

  /** One that is out of reach is not absent: signing would skip the paired account's check. */
  public boolean exists() {
    return !Files.notExists(home.databaseFile(), LinkOption.NOFOLLOW_LINKS);
  }

  /** Reads, or gives {@code whenAbsent} without making a database or loading SQLite. */
  <T> T read(Work<T> work, T whenAbsent) {
    if (!exists()) {
      return whenAbsent;
    }
    try (Connection connection = open(SQLiteConfig.TransactionMode.DEFERRED)) {
      int version = Schema.version(connection, home.databaseFile());
      if (version == 0) {
        return whenAbsent;
      }
      if (version == Schema.VERSION) {
        return work.run(connection);
      }
    } catch (SQLException e) {
      throw failed(e);
    }
    return write(work);
  }

  /** Takes the write lock first, so what the work reads still holds when it commits. */
  <T> T write(Work<T> work) {
    if (!Files.exists(home.databaseFile())) {
      home.create();
    }
    try (Connection connection = open(SQLiteConfig.TransactionMode.IMMEDIATE)) {
      Schema.migrate(connection, home.databaseFile());
      T result = work.run(connection);
      connection.setAutoCommit(true); // Commits, where commit() would also begin again.
      return result;
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  private Connection open(SQLiteConfig.TransactionMode mode) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_MILLIS);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.enforceForeignKeys(true);
    config.setTransactionMode(mode);
    config.resetOpenMode(SQLiteOpenMode.CREATE); // Home makes the file, for the owner alone.
    // As a URI, so that a ? in the folder's name is not taken for the start of parameters.
    Connection connection = config.createConnection("jdbc:sqlite:" + home.databaseFile().toUri());
    try {
      connection.setAutoCommit(false);
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  private SignBridgeException failed(SQLException cause) {
    return new SignBridgeException(
        ErrorCode.STORAGE_FAILED,
        "The database %s cannot be used: %s.".formatted(home.databaseFile(), cause.getMessage()),
        "Check the disk's free space and the file's permissions. If it is damaged, move it away and pair again, but keep it: it holds signed transactions and the day's totals.",
        cause);
  }
}
