package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** The database's format. Its version is SQLite's {@code user_version}. */
final class Schema {
  /** "SgnB", in SQLite's {@code application_id}. */
  private static final int APPLICATION_ID = 0x53676e42;

  /** Entry n takes format n to n + 1. A released entry is never changed. */
  private static final List<String> MIGRATIONS =
      List.of(
          """
          CREATE TABLE account (
            id INTEGER PRIMARY KEY,
            family TEXT NOT NULL,
            wallet TEXT NOT NULL,
            network TEXT NOT NULL,
            path TEXT NOT NULL,
            address_type TEXT,
            xpub TEXT,
            address TEXT NOT NULL,
            pairing INTEGER NOT NULL,
            paired_at INTEGER NOT NULL,
            UNIQUE (family, wallet, network, path)
          ) STRICT;
          """,
          """
          CREATE TABLE handle (
            number INTEGER PRIMARY KEY,
            id TEXT NOT NULL UNIQUE,
            tool TEXT NOT NULL,
            account INTEGER NOT NULL REFERENCES account (id),
            network TEXT NOT NULL,
            description TEXT NOT NULL,
            unsigned BLOB NOT NULL,
            by_hash INTEGER NOT NULL,
            claims TEXT NOT NULL,
            review TEXT NOT NULL,
            payment TEXT NOT NULL,
            previous TEXT,
            replaces_txid TEXT,
            created_at INTEGER NOT NULL,
            expires_at INTEGER NOT NULL,
            state TEXT NOT NULL,
            successor TEXT,
            signed TEXT,
            txid TEXT,
            psbt TEXT,
            signature TEXT,
            broadcasts INTEGER NOT NULL DEFAULT 0,
            accepted INTEGER NOT NULL DEFAULT 0,
            note TEXT
          ) STRICT;
          CREATE INDEX handle_by_state ON handle (state, expires_at);
          CREATE INDEX handle_by_txid ON handle (txid);
          CREATE INDEX handle_by_payment ON handle (payment);
          CREATE INDEX handle_by_replaced ON handle (replaces_txid);
          CREATE INDEX handle_by_previous ON handle (previous);
          CREATE TABLE reservation (
            resource TEXT PRIMARY KEY,
            handle TEXT NOT NULL REFERENCES handle (id)
          ) STRICT;
          CREATE INDEX reservation_by_handle ON reservation (handle);
          CREATE TABLE outflow (
            attempt TEXT NOT NULL,
            payment TEXT NOT NULL,
            test_seed INTEGER NOT NULL,
            asset TEXT NOT NULL,
            amount TEXT NOT NULL,
            signed_at INTEGER NOT NULL,
            PRIMARY KEY (attempt, asset)
          ) STRICT;
          CREATE INDEX outflow_by_time ON outflow (asset, signed_at);
          CREATE TABLE recipient (
            likeness TEXT NOT NULL,
            address TEXT NOT NULL,
            PRIMARY KEY (likeness, address)
          ) STRICT;
          """,
          // A handle's kind says what its bytes are. Its signer is a paired account, or else is
          // spelt out in a way that the kind defines.
          """
          ALTER TABLE handle RENAME TO old_handle;
          ALTER TABLE reservation RENAME TO old_reservation;
          CREATE TABLE handle (
            number INTEGER PRIMARY KEY,
            id TEXT NOT NULL UNIQUE,
            tool TEXT NOT NULL,
            account INTEGER REFERENCES account (id),
            network TEXT NOT NULL,
            description TEXT NOT NULL,
            unsigned BLOB NOT NULL,
            by_hash INTEGER NOT NULL,
            claims TEXT NOT NULL,
            review TEXT NOT NULL,
            payment TEXT NOT NULL,
            previous TEXT,
            replaces_txid TEXT,
            created_at INTEGER NOT NULL,
            expires_at INTEGER NOT NULL,
            state TEXT NOT NULL,
            successor TEXT,
            signed TEXT,
            txid TEXT,
            psbt TEXT,
            signature TEXT,
            broadcasts INTEGER NOT NULL DEFAULT 0,
            accepted INTEGER NOT NULL DEFAULT 0,
            note TEXT,
            kind TEXT NOT NULL,
            signer TEXT,
            reply TEXT,
            CHECK (account IS NOT NULL OR signer IS NOT NULL)
          ) STRICT;
          INSERT INTO handle SELECT *, 'transaction', NULL, NULL FROM old_handle;
          CREATE TABLE reservation (
            resource TEXT PRIMARY KEY,
            handle TEXT NOT NULL REFERENCES handle (id)
          ) STRICT;
          INSERT INTO reservation SELECT * FROM old_reservation;
          DROP TABLE old_reservation;
          DROP TABLE old_handle;
          CREATE INDEX handle_by_state ON handle (state, expires_at);
          CREATE INDEX handle_by_txid ON handle (txid);
          CREATE INDEX handle_by_payment ON handle (payment);
          CREATE INDEX handle_by_replaced ON handle (replaces_txid);
          CREATE INDEX handle_by_previous ON handle (previous);
          CREATE INDEX reservation_by_handle ON reservation (handle);
          """,
          // What was put to the device. `handle` is the row's own id, or a prepared handle's.
          """
          CREATE TABLE request (
            number INTEGER PRIMARY KEY,
            id TEXT NOT NULL UNIQUE,
            handle TEXT NOT NULL,
            front_end TEXT NOT NULL,
            caller TEXT NOT NULL,
            description TEXT NOT NULL,
            review TEXT NOT NULL,
            test_seed INTEGER NOT NULL,
            asked_at INTEGER NOT NULL,
            state TEXT NOT NULL,
            ended_at INTEGER,
            txid TEXT,
            note TEXT
          ) STRICT;
          CREATE INDEX request_by_state ON request (state);
          """,
          // A policy's keys are joined by spaces. It has a proof from each seed that registered it.
          """
          CREATE TABLE policy (
            name TEXT PRIMARY KEY,
            network TEXT NOT NULL,
            template TEXT NOT NULL,
            keys TEXT NOT NULL,
            added_at INTEGER NOT NULL
          ) STRICT;
          CREATE TABLE policy_proof (
            policy TEXT NOT NULL REFERENCES policy (name),
            wallet TEXT NOT NULL,
            hmac TEXT NOT NULL,
            PRIMARY KEY (policy, wallet)
          ) STRICT;
          """,
          // For the history of one state. Every index ends in the row's number, which is its order.
          """
          CREATE INDEX handle_history ON handle (state);
          CREATE INDEX request_history ON request (state, caller) WHERE handle = id;
          """,
          // The computer's run and its uptime in milliseconds, which show a jump of the clock.
          """
          ALTER TABLE handle ADD COLUMN boot TEXT;
          ALTER TABLE handle ADD COLUMN uptime INTEGER;
          ALTER TABLE outflow ADD COLUMN boot TEXT;
          ALTER TABLE outflow ADD COLUMN uptime INTEGER;
          CREATE INDEX outflow_by_uptime ON outflow (asset, boot, uptime);
          """);

  static final int VERSION = MIGRATIONS.size();

  private Schema() {}

  /** Returns the format of the open database, 0 for an empty one, and refuses what is not ours. */
  static int version(Connection connection, Path file) throws SQLException {
    int version = number(connection, "PRAGMA user_version");
    boolean empty = version == 0 && number(connection, "SELECT count(*) FROM sqlite_schema") == 0;
    if (!empty && number(connection, "PRAGMA application_id") != APPLICATION_ID) {
      throw new SignBridgeException(
          ErrorCode.STORAGE_FAILED,
          "%s is another program's database.".formatted(file),
          "Move it away, or choose another folder with --home.");
    }
    if (version < 0) {
      throw new SQLException("its format number is " + version);
    }
    if (version > VERSION) {
      throw new SignBridgeException(
          ErrorCode.STORAGE_TOO_NEW,
          "%s has format %d, and this release reads up to %d.".formatted(file, version, VERSION),
          "Update SignBridge. The database was left as it is.");
    }
    return version;
  }

  /** Brings the database up to date, inside the caller's transaction. */
  static void migrate(Connection connection, Path file) throws SQLException {
    int version = version(connection, file);
    if (version == VERSION) {
      return;
    }
    try (Statement statement = connection.createStatement()) {
      for (String migration : MIGRATIONS.subList(version, VERSION)) {
        statement.executeUpdate(migration);
      }
      statement.executeUpdate("PRAGMA application_id = " + APPLICATION_ID);
      statement.executeUpdate("PRAGMA user_version = " + VERSION);
    }
  }

  private static int number(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      row.next();
      return row.getInt(1);
    }
  }
}
