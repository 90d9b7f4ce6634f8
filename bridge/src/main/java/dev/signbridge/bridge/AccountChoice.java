package dev.signbridge.bridge;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Narrows down which account is meant. What is left open takes its default. */
public final class AccountChoice {
  private static final AccountChoice DEFAULT = new AccountChoice(null, null, null, null);

  private final @Nullable Integer index;
  private final @Nullable KeyPath path;
  private final @Nullable String network;
  private final @Nullable String addressType;

  private AccountChoice(
      @Nullable Integer index,
      @Nullable KeyPath path,
      @Nullable String network,
      @Nullable String addressType) {
    if (index != null && path != null) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "Both an account number and a path were given.",
          "Give only one of --account and --path.");
    }
    this.index = index;
    this.path = path;
    this.network = network;
    this.addressType = addressType;
  }

  /** Leaves everything open. */
  public static AccountChoice defaults() {
    return DEFAULT;
  }

  /** Chooses by Ledger Live's account number, which counts from 0. */
  public AccountChoice withIndex(int index) {
    if (index < 0) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "The account number %d is negative.".formatted(index),
          "Accounts count from 0.");
    }
    return new AccountChoice(index, path, network, addressType);
  }

  /** Chooses by derivation path, in place of an account number. */
  public AccountChoice withPath(KeyPath path) {
    return new AccountChoice(index, path, network, addressType);
  }

  /** Chooses a Bitcoin network, such as {@code testnet}. */
  public AccountChoice withNetwork(String network) {
    return new AccountChoice(index, path, network.toLowerCase(Locale.ROOT), addressType);
  }

  /** Chooses a Bitcoin address type, as {@link Account#addressType()} names them. */
  public AccountChoice withAddressType(String addressType) {
    return new AccountChoice(index, path, network, addressType.toLowerCase(Locale.ROOT));
  }

  public Optional<Integer> index() {
    return Optional.ofNullable(index);
  }

  public Optional<KeyPath> path() {
    return Optional.ofNullable(path);
  }

  public Optional<String> network() {
    return Optional.ofNullable(network);
  }

  public Optional<String> addressType() {
    return Optional.ofNullable(addressType);
  }
}
