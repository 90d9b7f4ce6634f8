package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What a State Chain node reports. Amounts are in base units, and accounts in SS58. */
public final class Chainflip {
  static final int MAX_TICK = 887_272;

  private Chainflip() {}

  /** An asset as the RPC spells it, such as {@code Arbitrum} and {@code USDC}. */
  public record AssetId(String chain, String asset) {
    /** The asset that every pool quotes its prices in. */
    public static final AssetId USDC = new AssetId("Ethereum", "USDC");

    /** Takes the names in any case. */
    public AssetId {
      chain = chainName(chain);
      asset = asset.toUpperCase(Locale.ROOT);
    }
  }

  /**
   * The network's limits for one asset.
   *
   * @param channelIngressFee for a deposit channel: a vault swap's is in {@link SwapRate}. A fee is
   *     empty if the node cannot price it
   * @param minimumEgress a smaller payout or refund is not sent
   * @param maximumSwap the network keeps whatever a swap has above it
   * @param networkFeePpm in millionths
   */
  public record AssetLimits(
      BigInteger minimumDeposit,
      Optional<BigInteger> channelIngressFee,
      Optional<BigInteger> egressFee,
      BigInteger minimumEgress,
      Optional<BigInteger> maximumSwap,
      BigInteger minimumChunk,
      long networkFeePpm) {}

  /**
   * Limits that all swaps share. Durations are in State Chain blocks.
   *
   * @param minimumNetworkFee in USDC
   */
  public record SwapLimits(
      long maxRetryBlocks, long maxDurationBlocks, BigInteger minimumNetworkFee) {}

  /** What safe mode leaves switched on, for the network and for one chain. */
  public record Enabled(
      boolean swaps,
      boolean vaultDeposits,
      boolean channelDeposits,
      boolean newChannels,
      boolean boost,
      boolean liquidityDeposits,
      boolean liquidityWithdrawals,
      boolean rangeOrders,
      boolean limitOrders) {}

  public enum Role {
    UNREGISTERED,
    BROKER,
    LIQUIDITY_PROVIDER,
    VALIDATOR,
    OPERATOR
  }

  /**
   * An account of the State Chain.
   *
   * @param flipBalance pays the account's own fees
   * @param balances the free balances that are not zero
   * @param refundAddresses by the RPC's name of the chain
   */
  public record Account(
      Role role,
      BigInteger flipBalance,
      Map<AssetId, BigInteger> balances,
      Map<String, String> refundAddresses,
      List<Affiliate> affiliates,
      Optional<String> bitcoinDepositAddress) {
    public Optional<String> refundAddress(String chain) {
      return Optional.ofNullable(refundAddresses.get(chainName(chain)));
    }
  }

  public record Affiliate(String account, int shortId) {}

  /**
   * Where vault swaps are paid in.
   *
   * @param contracts the 20 bytes of each Vault, by the RPC's name of the chain
   * @param bitcoinKey the present x-only key
   * @param brokersByAddress whose private Bitcoin channel each address is, under that key
   */
  public record Vaults(
      Map<String, Bytes> contracts,
      Optional<Bytes> bitcoinKey,
      Map<String, String> brokersByAddress,
      Optional<Duration> untilRotation) {
    public Optional<Bytes> contract(String chain) {
      return Optional.ofNullable(contracts.get(chainName(chain)));
    }
  }

  /**
   * An open deposit channel.
   *
   * @param purpose {@code Swap}, {@code LiquidityProvision}, {@code Refund} or {@code Unrefundable}
   * @param address raw, except on Bitcoin, where it is the text in ASCII
   */
  public record Channel(String account, String purpose, AssetId asset, Bytes address) {
    public boolean isForLiquidity() {
      return purpose.equals("LiquidityProvision");
    }
  }

  /**
   * What a liquidity channel's own record says.
   *
   * @param creditedAccount its 32 bytes, which need not be those of the account that opened it
   * @param expiryBlock the last block of the asset's chain in which a deposit is seen
   */
  public record LiquidityChannel(Bytes creditedAccount, long expiryBlock) {}

  public record Amount(AssetId asset, BigInteger units) {}

  /**
   * A simulated swap.
   *
   * @param output what is paid out, after all four fees
   */
  public record SwapRate(
      BigInteger output,
      Amount ingressFee,
      Amount networkFee,
      Amount brokerCommission,
      Amount egressFee) {}

  /**
   * Square roots of prices, times 2^96.
   *
   * @param sell the best that a seller of the base asset gets, if anyone bids
   * @param buy the best that a buyer gets, if anyone asks
   * @param rangeOrders the price that decides what a range order holds
   */
  public record PoolPrice(
      Optional<BigInteger> sell, Optional<BigInteger> buy, BigInteger rangeOrders) {}

  public record Orders(List<LimitOrder> asks, List<LimitOrder> bids, List<RangeOrder> ranges) {}

  public record LimitOrder(
      String account,
      BigInteger id,
      int tick,
      BigInteger sellAmount,
      BigInteger originalSellAmount) {}

  public record RangeOrder(
      String account, BigInteger id, int startTick, int endTick, BigInteger liquidity, Pair fees) {}

  public record Pair(BigInteger base, BigInteger quote) {}

  public record BoostPool(int feeBps, BigInteger available) {}

  /**
   * An asset's general lending pool.
   *
   * @param utilisationCapPpm the millionths of the total that may be out on loan
   */
  public record LendingPool(BigInteger total, BigInteger available, long utilisationCapPpm) {}

  /**
   * How governance has set up boosting.
   *
   * @param networkFeePercent what the network keeps of a boost fee
   * @param minimumLendingPercent the least part of a boost that the lending pool funds, if it can
   */
  public record BoostSettings(int networkFeePercent, int minimumLendingPercent) {}

  static String chainName(String anyCase) {
    return anyCase.isEmpty()
        ? anyCase
        : anyCase.substring(0, 1).toUpperCase(Locale.ROOT)
            + anyCase.substring(1).toLowerCase(Locale.ROOT);
  }
}
