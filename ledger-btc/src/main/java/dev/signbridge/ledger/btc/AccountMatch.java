package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.internal.Taproot;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.PsbtInput;
import java.util.List;
import java.util.Optional;

/**
 * A key of a standard account that a PSBT names for a script, and that does give that script.
 *
 * @param publicKey compressed; for taproot, the x-only internal key
 * @param proven whether the key was derived from the account's xpub, and is not only the PSBT's
 *     word
 */
record AccountMatch(KeyPath account, int branch, int index, Bytes publicKey, boolean proven)
    implements KeyMatch {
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
  static Optional<AccountMatch> claimed(Derivation claim, Bytes script) {
    KeyPath path = claim.path();
    return accountOf(path)
        .map(
            account ->
                new AccountMatch(account, path.step(3), path.step(4), claim.publicKey(), false))
        .map(match -> match.withKey(claim.publicKey(), false))
        .filter(match -> match.gives(script));
  }

  /** Returns this match as proven, or nothing if the account has another key at this place. */
  Optional<AccountMatch> provenBy(AccountKey key) {
    return Optional.of(withKey(key.xpub().derive(branch, index), true))
        .filter(derived -> derived.publicKey.equals(publicKey));
  }

  @Override
  public boolean isChange() {
    return branch == AccountKey.CHANGE && index <= BitcoinApp.MAX_ADDRESS_INDEX;
  }

  @Override
  public AddressType type() {
    return AddressType.ofPath(account).orElseThrow();
  }

  @Override
  public Optional<PolicyAccount> policy() {
    return Optional.empty();
  }

  @Override
  public List<SigningKey> keys() {
    Bytes signsAs = type() == AddressType.TAPROOT ? Taproot.outputKey(publicKey) : publicKey;
    return List.of(new SigningKey(path(), publicKey, signsAs, Bytes.EMPTY));
  }

  @Override
  public KeyPath path() {
    return account.append(branch, index);
  }

  @Override
  public PsbtInput withScripts(PsbtInput input) {
    return type() == AddressType.NESTED_SEGWIT
        ? input.withRedeemScript(AddressType.SEGWIT.script(publicKey))
        : input;
  }

  /** Some wallets describe a taproot key in the older field, with its parity byte. */
  private AccountMatch withKey(Bytes key, boolean isProven) {
    boolean dropParity = type() == AddressType.TAPROOT && key.size() == COMPRESSED_BYTES;
    return new AccountMatch(account, branch, index, dropParity ? key.slice(1) : key, isProven);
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
