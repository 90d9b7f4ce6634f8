package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link HandleTools#status}: a handle, or a txid and its chain. */
public final class StatusRequest {
  @Argument("A handle, in place of chain and txHash.")
  @Nullable String handle;

  @Argument("bitcoin, tron or an EVM chain. Not needed for a transaction that was sent from here.")
  @Nullable String chain;

  @Argument("The txid: 64 hex digits, with or without 0x.")
  @Nullable String txHash;

  @Argument("For bitcoin: mainnet (default), testnet, testnet4, signet or regtest.")
  @Nullable String network;

  @Argument(
      value = "Who to ask about a swap's payout, if it is not recognised.",
      choices = {LifiTracking.NAME, ChainflipTracking.NAME})
  @Nullable String via;

  public StatusRequest handle(String handle) {
    this.handle = handle;
    return this;
  }

  public StatusRequest chain(String chain) {
    this.chain = chain;
    return this;
  }

  public StatusRequest txHash(String txHash) {
    this.txHash = txHash;
    return this;
  }

  public StatusRequest network(String network) {
    this.network = network;
    return this;
  }

  public StatusRequest via(String via) {
    this.via = via;
    return this;
  }
}
