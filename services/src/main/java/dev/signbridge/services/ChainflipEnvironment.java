package dev.signbridge.services;

import java.math.BigInteger;
import java.util.Optional;

/** The network's fees and limits, as a node gave them at one moment. */
public final class ChainflipEnvironment {
  private final ChainflipValue deposits;
  private final ChainflipValue swapping;
  private final ChainflipValue funding;

  ChainflipEnvironment(ChainflipValue reply) {
    deposits = reply.field("ingress_egress");
    swapping = reply.field("swapping");
    funding = reply.field("funding");
  }

  /** Returns nothing for an asset that the network does not have. */
  public Optional<Chainflip.AssetLimits> limits(Chainflip.AssetId asset) {
    return amount(deposits, "minimum_deposit_amounts", asset)
        .map(
            minimum ->
                new Chainflip.AssetLimits(
                    minimum,
                    amount(deposits, "ingress_fees", asset),
                    amount(deposits, "egress_fees", asset),
                    amount(deposits, "egress_dust_limits", asset).orElse(BigInteger.ZERO),
                    amount(swapping, "maximum_swap_amounts", asset),
                    amount(swapping, "minimum_chunk_size", asset).orElse(BigInteger.ZERO),
                    regularFee()
                        .flatMap(fee -> fee.field("rates").of(asset))
                        .orElseGet(() -> swapping.field("network_fee_hundredth_pips"))
                        .u32()));
  }

  public Chainflip.SwapLimits swapLimits() {
    return new Chainflip.SwapLimits(
        swapping.field("max_swap_retry_duration_blocks").u32(),
        swapping.field("max_swap_request_duration_blocks").u32(),
        regularFee()
            .map(fee -> fee.field("standard_rate_and_minimum").field("minimum").amount())
            .orElse(BigInteger.ZERO));
  }

  /** Returns the least FLIP that the gateway takes. */
  public BigInteger minimumFunding() {
    return funding.field("minimum_funding_amount").amount();
  }

  /** Returns the FLIP that an account pays for a deposit channel. */
  public BigInteger channelOpeningFee(String chain) {
    return ofChain("channel_opening_fees", chain)
        .map(ChainflipValue::amount)
        .orElse(BigInteger.ZERO);
  }

  /** Returns the State Chain blocks that a deposit waits before it is boosted. */
  public long boostDelayBlocks(String chain) {
    return ofChain("boost_delays", chain).map(ChainflipValue::u32).orElse(0L);
  }

  private Optional<ChainflipValue> ofChain(String setting, String chain) {
    return deposits.optional(setting).flatMap(all -> all.optional(Chainflip.chainName(chain)));
  }

  private Optional<ChainflipValue> regularFee() {
    return swapping.optional("network_fees").map(fees -> fees.field("regular_network_fee"));
  }

  private static Optional<BigInteger> amount(
      ChainflipValue part, String setting, Chainflip.AssetId asset) {
    return part.field(setting).of(asset).map(ChainflipValue::amount);
  }
}
