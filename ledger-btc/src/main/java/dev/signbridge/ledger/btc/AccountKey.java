package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import java.util.List;

/**
 * The public key of a single-key account, from which all its scripts follow.
 *
 * @param fingerprint the four bytes that name the device's seed
 * @param path purpose, coin type and account number, as {@link #isStandard} asks
 */
public record AccountKey(Bytes fingerprint, KeyPath path, Xpub xpub) {
  public static final int RECEIVE = 0;
  public static final int CHANGE = 1;

  /** The app treats a higher account as a policy that has to be registered. */
  public static final int MAX_ACCOUNT = 100;

  public AccountKey {
    requireStandard(path);
  }

  /** Returns whether the app signs for this account without a registered policy. */
  public static boolean isStandard(KeyPath path) {
    return path.size() == 3
        && AddressType.ofPath(path).isPresent()
        && Network.ofPath(path).isPresent()
        && path.isHardened(2)
        && path.index(2) <= MAX_ACCOUNT;
  }

  /** Throws {@code invalid_path} unless the path {@linkplain #isStandard is standard}. */
  public static void requireStandard(KeyPath path) {
    if (!isStandard(path)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_PATH,
          "%s is not an account that the Bitcoin app uses without a registered policy."
              .formatted(path),
          "Use m/44', m/49', m/84' or m/86', then 0' (1' on a test network), then an account"
              + " from 0' to %d'.".formatted(MAX_ACCOUNT));
    }
  }

  public AddressType type() {
    return AddressType.ofPath(path).orElseThrow();
  }

  /** Returns the output script at an index of the {@link #RECEIVE} or {@link #CHANGE} branch. */
  public Bytes script(int branch, int index) {
    return type().script(xpub.derive(branch, index));
  }

  public String address(Network network, int branch, int index) {
    return network.address(script(branch, index)).orElseThrow();
  }

  /** Returns the account as the app takes it. */
  public WalletPolicy policy() {
    String key = "[%s%s]%s".formatted(fingerprint.toHex(), path.toString().substring(1), xpub);
    return new WalletPolicy("", type().template(), List.of(key));
  }
}
