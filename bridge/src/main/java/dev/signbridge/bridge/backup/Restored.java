package dev.signbridge.bridge.backup;

import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.policies.Policy;
import java.util.List;

/**
 * What restoring a file did.
 *
 * @param policiesAdded the policies that were new, or gained a proof
 * @param unchanged how many entries were there already
 */
public record Restored(List<Account> accountsAdded, List<Policy> policiesAdded, int unchanged) {}
