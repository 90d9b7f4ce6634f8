package dev.signbridge.services;

import java.util.Locale;

/** Asks a node for the network's settings and state. */
public final class ChainflipNetwork {
  private final JsonRpc rpc;

  ChainflipNetwork(JsonRpc rpc) {
    this.rpc = rpc;
  }

  /** Fetches the fees and limits of all assets at once. */
  public ChainflipEnvironment environment() {
    return new ChainflipEnvironment(ChainflipValue.ask(rpc, "cf_environment"));
  }

  public Chainflip.Enabled enabled(String chain) {
    ChainflipValue modes = ChainflipValue.ask(rpc, "cf_safe_mode_statuses");
    ChainflipValue deposits = modes.field("ingress_egress_" + chain.toLowerCase(Locale.ROOT));
    ChainflipValue liquidity = modes.field("liquidity_provider");
    boolean witnessing = witnesses(modes.field("witnesser"), chain);
    return new Chainflip.Enabled(
        modes.field("swapping").field("swaps_enabled").flag(),
        witnessing && deposits.field("vault_deposit_witnessing_enabled").flag(),
        witnessing && deposits.field("deposit_channel_witnessing_enabled").flag(),
        deposits.field("deposit_channel_creation_enabled").flag(),
        deposits.field("boost_deposits_enabled").flag(),
        liquidity.field("deposit_enabled").flag(),
        liquidity.field("withdrawal_enabled").flag(),
        modes.field("pools").field("range_order_update_enabled").flag(),
        modes.field("pools").field("limit_order_update_enabled").flag());
  }

  /** Returns the height that the network has seen a chain reach, by which channels expire. */
  public long trackedHeight(String chain) {
    return ChainflipValue.ask(rpc, "cf_monitoring_external_chains_block_height")
        .field(chain.toLowerCase(Locale.ROOT))
        .count(Long.MAX_VALUE);
  }

  /** Code red overrules every chain's own switches, and code amber lists whose it leaves alone. */
  private static boolean witnesses(ChainflipValue mode, String chain) {
    if (mode.json().isTextual()) {
      return mode.word().equals("CodeGreen");
    }
    return mode.field("CodeAmber")
        .optional(chain.toLowerCase(Locale.ROOT) + "_ingress_egress")
        .map(ChainflipValue::flag)
        .orElse(true);
  }
}
