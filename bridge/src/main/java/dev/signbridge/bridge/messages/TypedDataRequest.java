package dev.signbridge.bridge.messages;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** Typed data, and the account that signs it. By default that is the first EVM account. */
public final class TypedDataRequest {
  @Argument(
      "The JSON of eth_signTypedData_v4 as text, with types, primaryType, domain and message.")
  final String typedData;

  @Argument("The address that signs, of a paired account.")
  @Nullable String wallet;

  @Argument(
      value = "Ledger Live's account number, in place of the address. Default: 0.",
      min = 0,
      flag = "--account")
  @Nullable Integer accountIndex;

  @Argument("A derivation path, in place of the address or the account number.")
  @Nullable String path;

  @Argument("Give the device only the domain hash and the message hash, which it then shows.")
  boolean byHash;

  @Argument(
      "Consent to the device's warning of blind signing, and to the review's. Over MCP the owner's rules decide instead.")
  boolean acceptRisk;

  public TypedDataRequest(String typedData) {
    this.typedData = typedData;
  }

  public TypedDataRequest wallet(@Nullable String wallet) {
    this.wallet = wallet;
    return this;
  }

  public TypedDataRequest accountIndex(@Nullable Integer accountIndex) {
    this.accountIndex = accountIndex;
    return this;
  }

  public TypedDataRequest path(@Nullable String path) {
    this.path = path;
    return this;
  }

  public TypedDataRequest byHash(boolean byHash) {
    this.byHash = byHash;
    return this;
  }

  public TypedDataRequest acceptRisk(boolean acceptRisk) {
    this.acceptRisk = acceptRisk;
    return this;
  }
}
