package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.backup.Restored;
import dev.signbridge.bridge.internal.backup.Backup;
import dev.signbridge.bridge.policies.Policy;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads what a backup holds, and adds one in a single transaction. */
public record BackupStore(Database database) {
  public Backup read() {
    return new Backup(new AccountStore(database).all(), new PolicyStore(database).all());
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
          List<Policy> gained = new ArrayList<>();
          for (Policy policy : backup.policies()) {
            if (add(sql, policy, now)) {
              gained.add(policy);
            }
          }
          int entries = backup.accounts().size() + backup.policies().size();
          return new Restored(
              List.copyOf(added), List.copyOf(gained), entries - added.size() - gained.size());
        });
  }

  /**
   * Removes the restored accounts that have this first address, with their unsigned handles, and
   * returns them. One that has signed is the device's own, and its history needs it.
   */
  public List<Account> forget(String address) {
    String chosen = "FROM account WHERE address = ? AND pairing = " + AccountStore.RESTORED;
    String handles = "FROM handle WHERE account IN (SELECT id " + chosen + ")";
    return database.write(
        connection -> {
          Sql sql = new Sql(connection);
          List<Account> accounts =
              sql.query("SELECT * " + chosen, row -> AccountStore.account(row, "network"), address);
          List<String> used =
              sql.query(
                  "SELECT id " + handles + " AND (signed IS NOT NULL OR state = ?)",
                  row -> row.getString(1),
                  address,
                  HandleState.SIGNING);
          if (!used.isEmpty()) {
            throw new SignBridgeException(
                ErrorCode.HANDLE_USED,
                "The Ledger has signed or is signing the handle %s for that account, so the history needs it."
                    .formatted(used.get(0)),
                "Keep it, and confirm it with `signbridge pair`.");
          }
          sql.update(
              "DELETE FROM reservation WHERE handle IN (SELECT id " + handles + ")", address);
          sql.update("DELETE " + handles, address);
          sql.update("DELETE " + chosen, address);
          return List.copyOf(accounts);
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

  private static boolean add(Sql sql, Policy policy, Instant now) throws SQLException {
    Optional<Policy> there = PolicyStore.find(sql, policy.name());
    there.ifPresent(known -> requireSame(known, policy));
    PolicyStore.save(sql, policy, now);
    return there
        .filter(known -> known.proofs().keySet().containsAll(policy.proofs().keySet()))
        .isEmpty();
  }

  /** A seed always gives a policy the same proof, so one of two that differ is false. */
  private static void requireSame(Policy known, Policy policy) {
    String name = SafeText.quote(policy.name(), 64);
    String fix =
        "Take the entry out of the file, or first remove the stored one with `signbridge policy remove`.";
    if (!known.id().equals(policy.id()) || !known.network().equals(policy.network())) {
      throw conflict("Another wallet policy is already called %s.".formatted(name), fix);
    }
    policy
        .proofs()
        .forEach(
            (seed, hmac) -> {
              if (!known.proofs().getOrDefault(seed, hmac).equals(hmac)) {
                throw conflict(
                    "The policy %s already has another proof from %s.".formatted(name, seed), fix);
              }
            });
  }

  private static SignBridgeException conflict(String problem, String fix) {
    return new SignBridgeException(
        ErrorCode.BACKUP_CONFLICT, problem, "Nothing was restored. " + fix);
  }
}
