package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The paired accounts. */
public final class AccountStore {
  private static final String UPSERT =
      """
      INSERT INTO account (family, wallet, network, path, address_type, xpub, address, pairing, paired_at)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
      ON CONFLICT (family, wallet, network, path) DO UPDATE SET
        xpub = excluded.xpub, address = excluded.address,
        pairing = excluded.pairing, paired_at = excluded.paired_at
      """;

  private final Database database;

  public AccountStore(Database database) {
    this.database = database;
  }

  /** Stores all of the accounts or none. Pairing an account again only makes it the latest. */
  public void save(List<Account> accounts, Instant now) {
    database.write(
        connection -> {
          long pairing = nextPairing(connection);
          try (PreparedStatement upsert = connection.prepareStatement(UPSERT)) {
            for (Account account : accounts) {
              upsert.setString(1, account.family().id());
              upsert.setString(2, account.wallet());
              upsert.setString(3, account.network().orElse("")); // UNIQUE does not hold for NULL.
              upsert.setString(4, account.path().toString());
              upsert.setString(5, account.addressType().orElse(null));
              upsert.setString(6, account.xpub().orElse(null));
              upsert.setString(7, account.address());
              upsert.setLong(8, pairing);
              upsert.setLong(9, now.toEpochMilli());
              upsert.addBatch();
            }
            return upsert.executeBatch();
          }
        });
  }

  /** Returns every account, the latest pairing first. */
  public List<Account> all() {
    return database.read(
        connection -> {
          try (Statement statement = connection.createStatement();
              ResultSet rows =
                  statement.executeQuery("SELECT * FROM account ORDER BY pairing DESC, id")) {
            List<Account> accounts = new ArrayList<>();
            while (rows.next()) {
              accounts.add(account(rows, "network"));
            }
            return List.copyOf(accounts);
          }
        },
        List.of());
  }

  /** Pairings are counted, since the clock may jump. */
  private static long nextPairing(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery("SELECT coalesce(max(pairing), 0) + 1 FROM account")) {
      row.next();
      return row.getLong(1);
    }
  }

  static Account account(ResultSet row, String networkColumn) throws SQLException {
    try {
      return new Account(
          ChainFamily.parse(row.getString("family")),
          row.getString("wallet"),
          Optional.of(row.getString(networkColumn)).filter(network -> !network.isEmpty()),
          KeyPath.parse(row.getString("path")),
          Optional.ofNullable(row.getString("address_type")),
          Optional.ofNullable(row.getString("xpub")),
          row.getString("address"));
    } catch (SignBridgeException e) {
      throw new SQLException("account %d is damaged".formatted(row.getLong("id")), e);
    }
  }
}
