package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.sql.Connection;
import java.sql.SQLException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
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

  /** Reads every page, since a damaged index can hide rows without any error. */
  public void requireSound() {
    read(
        connection -> {
          String verdict =
              new Sql(connection)
                  .query("PRAGMA integrity_check(1)", row -> row.getString(1))
                  .get(0);
          if (!verdict.equals("ok")) {
            throw new SQLException("it is damaged (%s)".formatted(SafeText.escape(verdict)));
          }
          return true;
        },
        true);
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
        fix(cause),
        cause);
  }

  /**
   * Only a damaged database may be moved away: a new one knows no limits' totals and no handles.
   */
  private static String fix(SQLException cause) {
    return switch (SQLiteErrorCode.getErrorCode(cause.getErrorCode() & 0xff)) {
      case SQLITE_FULL -> "Free some space on that disk and retry. Nothing stored was lost.";
      case SQLITE_READONLY, SQLITE_PERM, SQLITE_CANTOPEN ->
          "Check that the file is there, that you may write to it and to its folder, and that the disk has space. Nothing stored was lost.";
      case SQLITE_BUSY, SQLITE_LOCKED -> "Close the program that holds it open, and retry.";
      case SQLITE_IOERR ->
          "Check the disk and its free space, and retry. Keep the file and any journal beside it.";
      default ->
          "Run `signbridge doctor`. If it is damaged, move it away and pair again, but keep it: it holds signed transactions and the day's totals.";
    };
  }
}
