package dev.signbridge.bridge.internal.backup;

import dev.signbridge.bridge.Account;
import java.util.List;

/** What a backup holds. The accounts come latest pairing first, which decides the defaults. */
public record Backup(List<Account> accounts) {
  public boolean isEmpty() {
    return accounts.isEmpty();
  }
}
