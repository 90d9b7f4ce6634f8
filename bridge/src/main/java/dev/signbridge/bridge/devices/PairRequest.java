package dev.signbridge.bridge.devices;

import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link DeviceTools#pair}. */
public final class PairRequest {
  @Argument(value = "btc, eth or tron.", positional = true)
  final String chain;

  @Argument(
      value = "Ledger Live's account number (default 0).",
      min = 0,
      max = 100,
      flag = "--account")
  @Nullable Integer accountIndex;

  @Argument("A derivation path, in place of accountIndex.")
  @Nullable String path;

  @Argument("For btc: mainnet (default), testnet, testnet4, signet or regtest.")
  @Nullable String network;

  @Argument(value = "For btc: pair only segwit, taproot, p2sh-segwit or legacy.", flag = "--type")
  @Nullable String addressType;

  @Argument(PairAccountRequest.SHOW)
  boolean show;

  public PairRequest(String chain) {
    this.chain = chain;
  }

  public PairRequest accountIndex(int accountIndex) {
    this.accountIndex = accountIndex;
    return this;
  }

  public PairRequest path(String path) {
    this.path = path;
    return this;
  }

  public PairRequest network(String network) {
    this.network = network;
    return this;
  }

  public PairRequest addressType(String addressType) {
    this.addressType = addressType;
    return this;
  }

  public PairRequest show(boolean show) {
    this.show = show;
    return this;
  }

  AccountChoice choice() {
    AccountChoice choice = AccountChoice.defaults();
    choice = accountIndex == null ? choice : choice.withIndex(accountIndex);
    choice = path == null ? choice : choice.withPath(KeyPath.parse(path));
    choice = network == null ? choice : choice.withNetwork(network);
    return addressType == null ? choice : choice.withAddressType(addressType);
  }
}
