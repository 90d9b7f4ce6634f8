package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The paired accounts. */
public final class AccountStore {
  /** Pairings count from 1, so a restored account never goes before one that the device gave. */
  static final long RESTORED = 0;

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
          Sql sql = new Sql(connection);
          // Pairings are counted, since the clock may jump.
          long pairing =
              sql.query("SELECT coalesce(max(pairing), 0) + 1 FROM account", row -> row.getLong(1))
                  .get(0);
          for (Account account : accounts) {
            insert(sql, account, pairing, now);
          }
          return pairing;
        });
  }

  static void insert(Sql sql, Account account, long pairing, Instant now) throws SQLException {
    sql.update(
        UPSERT,
        account.family().id(),
        account.wallet(),
        account.network().orElse(""), // UNIQUE does not hold for NULL.
        account.path(),
        account.addressType(),
        account.xpub(),
        account.address(),
        pairing,
        now);
  }

  /** Returns every account, the latest pairing first. */
  public List<Account> all() {
    return database.read(
        connection ->
            List.copyOf(
                new Sql(connection)
                    .query(
                        "SELECT * FROM account ORDER BY pairing DESC, id",
                        row -> account(row, "network"))),
        List.of());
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
          row.getString("address"),
          row.getLong("pairing") == RESTORED);
    } catch (SignBridgeException e) {
      throw new SQLException("account %d is damaged".formatted(row.getLong("id")), e);
    }
  }
}
