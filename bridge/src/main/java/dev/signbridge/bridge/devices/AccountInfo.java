package dev.signbridge.bridge.devices;

import dev.signbridge.bridge.Account;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A paired account as tools report it.
 *
 * @param path without its {@code m/}
 * @param address for Bitcoin, the first receive address
 * @param testSeed whether it is of the public test seed, so that anything sent to it is lost
 * @param restored whether it came from a backup, and the device has not given it since
 */
public record AccountInfo(
    String chain,
    OptionalInt accountIndex,
    Optional<String> network,
    Optional<String> addressType,
    Optional<String> fingerprint,
    Optional<String> xpub,
    String path,
    String address,
    boolean testSeed,
    boolean restored) {

  public static AccountInfo of(Account account) {
    return new AccountInfo(
        account.family().id(),
        account.index(),
        account.network(),
        account.addressType(),
        account.xpub().map(xpub -> account.wallet()),
        account.xpub(),
        account.path().toString().substring("m/".length()),
        account.address(),
        account.isTestSeed(),
        account.restored());
  }
}
