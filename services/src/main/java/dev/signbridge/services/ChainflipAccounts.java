package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Asks a node about brokers and liquidity providers. */
public final class ChainflipAccounts {
  private final JsonRpc rpc;

  ChainflipAccounts(JsonRpc rpc) {
    this.rpc = rpc;
  }

  /** An account that does not exist is reported as unregistered. */
  public Chainflip.Account info(String account) {
    ChainflipValue info = ChainflipValue.ask(rpc, "cf_account_info", account);
    Map<String, String> refundAddresses = new LinkedHashMap<>();
    info.optional("refund_addresses")
        .map(ChainflipValue::fields)
        .orElse(Map.of())
        .forEach((chain, address) -> refundAddresses.put(chain, address.word()));
    return new Chainflip.Account(
        info.field("role").oneOf(Chainflip.Role.class),
        info.field("flip_balance").amount(),
        balances(info.field("asset_balances")),
        Collections.unmodifiableMap(refundAddresses),
        info.optional("affiliates").map(ChainflipValue::items).orElse(List.of()).stream()
            .map(
                affiliate ->
                    new Chainflip.Affiliate(
                        affiliate.field("account_id").word(),
                        (int) affiliate.field("short_id").count(0xff)))
            .toList(),
        info.optional("btc_vault_deposit_address").map(ChainflipValue::word));
  }

  /**
   * Returns what the network raises a vault swap's commission to, for a broker's 32 bytes, or
   * nothing if the node does not list its storage.
   */
  public Optional<Integer> minimumCommissionBps(Bytes broker) {
    return new ChainflipStorage(rpc).minimumCommissionBps(broker);
  }

  /** Returns the id that the Bitcoin deposit address of a broker's 32 bytes is derived from. */
  public Optional<Long> privateBitcoinChannel(Bytes broker) {
    return new ChainflipStorage(rpc).privateBitcoinChannel(broker);
  }

  private static Map<Chainflip.AssetId, BigInteger> balances(ChainflipValue byChain) {
    Map<Chainflip.AssetId, BigInteger> balances = new LinkedHashMap<>();
    byChain
        .fields()
        .forEach(
            (chain, assets) ->
                assets
                    .fields()
                    .forEach(
                        (symbol, held) ->
                            balances.put(new Chainflip.AssetId(chain, symbol), held.amount())));
    balances.values().removeIf(amount -> amount.signum() == 0);
    return Collections.unmodifiableMap(balances);
  }
}
