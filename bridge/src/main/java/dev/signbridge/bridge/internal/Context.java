package dev.signbridge.bridge.internal;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.store.Home;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a review may draw on besides the transaction's bytes.
 *
 * @param paired the paired accounts of the transaction's family that may belong to the chosen
 *     device, the latest pairing first
 * @param config read only when a service is needed
 */
public record Context(
    SignOptions options, List<Account> paired, Instant now, Supplier<Config> config, Home home) {

  /**
   * Refuses a device whose key at this path is not the one that was paired. Several seeds may be
   * paired, and any of them will do. The test seed and real seeds never answer for each other.
   */
  public void requirePairedIfAny(Account onDevice) {
    List<Account> expected =
        paired.stream()
            .filter(account -> account.path().equals(onDevice.path()))
            .filter(account -> account.isTestSeed() == onDevice.isTestSeed())
            .toList();
    if (!expected.isEmpty() && expected.stream().noneMatch(account -> sameKey(account, onDevice))) {
      throw new SignBridgeException(
          ErrorCode.WRONG_ACCOUNT,
          "At %s this device has %s, but the paired account is %s."
              .formatted(onDevice.path(), onDevice.address(), expected.get(0).address()),
          "Connect the paired Ledger and check its passphrase, or pair this one too with `signbridge pair %s`."
              .formatted(onDevice.family().id()));
    }
  }

  private static boolean sameKey(Account one, Account other) {
    return one.xpub().isPresent()
        ? one.xpub().equals(other.xpub())
        : one.address().equals(other.address());
  }
}
