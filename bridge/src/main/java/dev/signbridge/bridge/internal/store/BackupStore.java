package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.backup.Restored;
import dev.signbridge.bridge.internal.backup.Backup;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Reads what a backup holds, and adds one in a single transaction. */
public record BackupStore(Database database) {
  public Backup read() {
    return new Backup(new AccountStore(database).all());
  }

  /** Adds all or nothing. An entry that is there already must be the same, and is left alone. */
  public Restored restore(Backup backup, Instant now) {
    return database.write(
        connection -> {
          Sql sql = new Sql(connection);
          List<Account> added = new ArrayList<>();
          for (Account account : backup.accounts()) {
            if (add(sql, account, now)) {
              added.add(account.asRestored());
            }
          }
          return new Restored(List.copyOf(added), backup.accounts().size() - added.size());
        });
  }

  private static boolean add(Sql sql, Account account, Instant now) throws SQLException {
    List<Account> there =
        sql.query(
            "SELECT * FROM account WHERE family = ? AND wallet = ? AND network = ? AND path = ?",
            row -> AccountStore.account(row, "network"),
            account.family().id(),
            account.wallet(),
            account.network().orElse(""),
            account.path());
    if (there.isEmpty()) {
      AccountStore.insert(sql, account, AccountStore.RESTORED, now);
    } else if (!there.get(0).asRestored().equals(account.asRestored())) {
      throw conflict(
          "At %s the wallet %s already has the key of %s, and the backup has another, of %s."
              .formatted(
                  account.path(), account.wallet(), there.get(0).address(), account.address()),
          "Pair the Ledger to learn which is right, and take a wrong entry out of the file.");
    }
    return there.isEmpty();
  }

  private static SignBridgeException conflict(String problem, String fix) {
    return new SignBridgeException(
        ErrorCode.BACKUP_CONFLICT, problem, "Nothing was restored. " + fix);
  }
}
