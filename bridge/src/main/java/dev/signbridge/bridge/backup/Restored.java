package dev.signbridge.bridge.backup;

import dev.signbridge.bridge.Account;
import java.util.List;

/**
 * What restoring a file did.
 *
 * @param accountsAdded the accounts that were not there before
 * @param accountsKnown how many were there already, and were left as they were
 */
public record Restored(List<Account> accountsAdded, int accountsKnown) {}
