package dev.signbridge.bridge.internal.backup;

import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.policies.Policy;
import java.util.List;

/** What a backup holds. The accounts come latest pairing first, which decides the defaults. */
public record Backup(List<Account> accounts, List<Policy> policies) {
  public boolean isEmpty() {
    return accounts.isEmpty() && policies.isEmpty();
  }
}
