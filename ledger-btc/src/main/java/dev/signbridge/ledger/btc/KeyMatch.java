package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.psbt.Derivation;
import java.util.Optional;

/**
 * A key of a standard account that a PSBT names for a script, and that does give that script.
 *
 * @param publicKey compressed; for taproot, the x-only internal key
 * @param proven whether the key was derived from the account's xpub, and is not only the PSBT's
 *     word
 */
public record KeyMatch(KeyPath account, int branch, int index, Bytes publicKey, boolean proven) {
  private static final int ACCOUNT_STEPS = 3;
  private static final int COMPRESSED_BYTES = 33;

  /** Returns the account of a path that goes on with a receive or change branch and an index. */
  static Optional<KeyPath> accountOf(KeyPath path) {
    if (path.size() != ACCOUNT_STEPS + 2 || path.isHardened(4)) {
      return Optional.empty();
    }
    return Optional.of(path.prefix(ACCOUNT_STEPS))
        .filter(AccountKey::isStandard)
        .filter(account -> path.step(3) == AccountKey.RECEIVE || path.step(3) == AccountKey.CHANGE);
  }

  /** Takes a derivation at its word, as far as its own public key bears it out. */
  static Optional<KeyMatch> claimed(Derivation claim, Bytes script) {
    KeyPath path = claim.path();
    return accountOf(path)
        .map(account -> new KeyMatch(account, path.step(3), path.step(4), claim.publicKey(), false))
        .map(match -> match.withKey(claim.publicKey(), false))
        .filter(match -> match.gives(script));
  }

  /** Returns this match as proven, or nothing if the account has another key at this place. */
  Optional<KeyMatch> provenBy(AccountKey key) {
    return Optional.of(withKey(key.xpub().derive(branch, index), true))
        .filter(derived -> derived.publicKey.equals(publicKey));
  }

  /** Change further out than wallets look is not treated as change, so that the device lists it. */
  public boolean isChange() {
    return branch == AccountKey.CHANGE && index <= BitcoinApp.MAX_ADDRESS_INDEX;
  }

  public AddressType type() {
    return AddressType.ofPath(account).orElseThrow();
  }

  public KeyPath path() {
    return account.append(branch, index);
  }

  /** Returns the script that a nested segwit coin hides behind its hash. */
  public Optional<Bytes> redeemScript() {
    return type() == AddressType.NESTED_SEGWIT
        ? Optional.of(AddressType.SEGWIT.script(publicKey))
        : Optional.empty();
  }

  /** Some wallets describe a taproot key in the older field, with its parity byte. */
  private KeyMatch withKey(Bytes key, boolean isProven) {
    boolean dropParity = type() == AddressType.TAPROOT && key.size() == COMPRESSED_BYTES;
    return new KeyMatch(account, branch, index, dropParity ? key.slice(1) : key, isProven);
  }

  private boolean gives(Bytes script) {
    Bytes key = type() == AddressType.TAPROOT ? Bytes.concat(Bytes.of(2), publicKey) : publicKey;
    try {
      return key.size() == COMPRESSED_BYTES && type().script(key).equals(script);
    } catch (IllegalArgumentException notOnTheCurve) {
      return false;
    }
  }
}
