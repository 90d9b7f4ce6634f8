package dev.signbridge.bridge;

import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The public side of one account on a Ledger.
 *
 * @param wallet what tells one seed from another: the master fingerprint for Bitcoin, and the
 *     address of account 0 for the apps that give no fingerprint
 * @param network the Bitcoin network; the other families' addresses hold on all their networks
 * @param path of the xpub for Bitcoin, of the address otherwise
 * @param addressType for Bitcoin: {@code legacy}, {@code p2sh-segwit}, {@code segwit} or {@code
 *     taproot}
 * @param address for Bitcoin, the first receive address
 * @param restored whether it came from a backup, and has not been paired since: its addresses then
 *     rest on the word of that file
 */
public record Account(
    ChainFamily family,
    String wallet,
    Optional<String> network,
    KeyPath path,
    Optional<String> addressType,
    Optional<String> xpub,
    String address,
    boolean restored) {

  private static final Set<String> TEST_WALLETS =
      Set.of(TestSeed.FINGERPRINT, TestSeed.FIRST_EVM_ADDRESS, TestSeed.FIRST_TRON_ADDRESS);

  /** Makes an account as the device gives it. */
  public Account(
      ChainFamily family,
      String wallet,
      Optional<String> network,
      KeyPath path,
      Optional<String> addressType,
      Optional<String> xpub,
      String address) {
    this(family, wallet, network, path, addressType, xpub, address, false);
  }

  /** Returns the same account, as one that rests on the word of a file. */
  public Account asRestored() {
    return new Account(family, wallet, network, path, addressType, xpub, address, true);
  }

  /** Returns an EVM or TRON account, which is one address. */
  public static Account ofAddress(ChainFamily family, String wallet, KeyPath path, String address) {
    return new Account(
        family, wallet, Optional.empty(), path, Optional.empty(), Optional.empty(), address);
  }

  /** Returns the number that Ledger Live gives this account, unless its path is a custom one. */
  public OptionalInt index() {
    if (path.size() < 3 || !path.isHardened(2)) {
      return OptionalInt.empty();
    }
    KeyPath standard = xpub.isPresent() ? path.prefix(3) : path.prefix(3).append(0, 0);
    return path.equals(standard) ? OptionalInt.of(path.index(2)) : OptionalInt.empty();
  }

  /** Returns whether this comes from the public test seed, whose funds anyone can take. */
  public boolean isTestSeed() {
    return TEST_WALLETS.contains(wallet);
  }
}
